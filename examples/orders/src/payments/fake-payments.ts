import { Component, Profile } from "beanwire";
import type { Payments } from "./payments.js";

@Component()
@Profile("dev")
export class FakePayments implements Payments {
  async charge(): Promise<string> {
    return "nothing to pay";
  }
}
