import { Component, Profile } from "beanwire";
import type { Clock } from "../system.js";
import type { Payments } from "./payments.js";

const DAY = 24 * 60 * 60 * 1000;

@Component()
@Profile("prod")
export class InvoicePayments implements Payments {
  constructor(private readonly clock: Clock) {}

  async charge(cents: number): Promise<string> {
    const due = new Date(this.clock().getTime() + 30 * DAY);
    return `pay ${(cents / 100).toFixed(2)} by ${due.toISOString().slice(0, 10)}`;
  }
}
