import fs from "node:fs/promises";
import { dirname } from "node:path";
import { Component, ConditionalOnProperty, type Value } from "beanwire";
import type { Mailer } from "./mailer.js";

/** Leaves each mail in a file, for another process to deliver. */
@Component()
@ConditionalOnProperty("mail.adapter", { havingValue: "outbox" })
export class OutboxMailer implements Mailer {
  constructor(private readonly path: Value<"mail.outbox">) {}

  async send(to: string, text: string): Promise<void> {
    await fs.mkdir(dirname(this.path), { recursive: true });
    await fs.appendFile(this.path, `${JSON.stringify({ to, text })}\n`);
  }
}
