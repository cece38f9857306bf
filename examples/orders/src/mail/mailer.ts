import { Component, ConditionalOnProperty } from "beanwire";

export interface Mailer {
  send(to: string, text: string): Promise<void>;
}

@Component()
@ConditionalOnProperty("mail.adapter", { havingValue: "console" })
export class ConsoleMailer implements Mailer {
  async send(to: string, text: string): Promise<void> {
    console.log(`mail to ${to}: ${text}`);
  }
}
