import { Component, Initializer } from "beanwire";
import type { MutableEnvironment, Value } from "beanwire";
import type { Counter } from "./sync.js";

@Component()
export class Defaults {
  @Initializer()
  add(environment: MutableEnvironment) {
    void environment.addLast("defaults", { port: "81" });
  }
}

@Component()
export class Server {
  constructor(
    readonly counter: Counter,
    readonly port: Value<"port", number> = 80,
  ) {}
}
