import { Component, Replaces } from "beanwire";
import type { Mailer } from "../../src/mail/mailer.js";

@Component()
@Replaces<Mailer>()
export class SentMail implements Mailer {
  readonly recipients: string[] = [];

  async send(to: string): Promise<void> {
    this.recipients.push(to);
  }
}
