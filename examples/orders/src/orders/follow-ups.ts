import { Component, EventListener, Scheduled } from "beanwire";
import type { Mailer } from "../mail/mailer.js";
import type { OrderPlaced } from "./order.js";

@Component()
export class Confirmations {
  constructor(private readonly mailer: Mailer) {}

  /** The customer's request does not wait for the mail. */
  @EventListener({ async: true })
  async confirm({ order }: OrderPlaced): Promise<void> {
    await this.mailer.send(order.email, `Order ${order.id}: ${order.payment}`);
  }
}

@Component()
export class Takings {
  private cents = 0;

  @EventListener()
  add({ order }: OrderPlaced): void {
    this.cents += order.totalCents;
  }

  @Scheduled({ every: "${orders.report-period:1h}" })
  report(): void {
    console.log(`took ${(this.cents / 100).toFixed(2)} since the last report`);
    this.cents = 0;
  }
}
