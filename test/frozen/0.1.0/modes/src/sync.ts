import { Component, PostConstruct, Profile } from "beanwire";

@Component()
export class Counter {
  count = 0;

  @PostConstruct()
  start() {
    this.count++;
  }
}

@Component()
@Profile("broken")
export class Broken {
  constructor(readonly counter: Counter) {
    throw new Error("out of order");
  }
}
