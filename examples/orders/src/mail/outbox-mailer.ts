import fs from "node:fs/promises";
import { Component, Profile } from "beanwire";
import type { Mailer } from "./mailer.js";

/** Leaves each mail in a file, for another process to deliver. */
@Component()
@Profile("prod")
export class OutboxMailer implements Mailer {
  async send(to: string, text: string): Promise<void> {
    await fs.mkdir("data", { recursive: true });
    await fs.appendFile("data/outbox.jsonl", `${JSON.stringify({ to, text })}\n`);
  }
}
