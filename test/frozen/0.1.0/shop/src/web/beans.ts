import { Component, EventListener, Inject, Lazy, PostConstruct, PreDestroy, Scope } from "beanwire";
import type { Assisted, AsyncProvider, EventPublisher, Externals, Factory, Provider, Value } from "beanwire";
import type { Inspector, Mailer, Ordered } from "../core/beans.js";

export const log: string[] = [];

export interface User {
  readonly id: string;
}

export interface SessionInputs extends Externals<"session"> {
  user: User;
}

@Component()
@Scope("session")
export class Cart {
  constructor(readonly user: User) {}

  @PreDestroy()
  end() {
    log.push("cart closed");
  }
}

@Component()
@Scope("request")
export class Visit {
  constructor(readonly cart: Cart) {}

  [Symbol.dispose]() {
    log.push("visit closed");
  }
}

@Component()
@Lazy()
export class Catalogue {
  @PostConstruct()
  async load() {
    log.push("catalogue loaded");
  }
}

@Component()
@Scope("prototype")
export class Draft {}

@Component()
@Scope("prototype")
export class Receipt {
  constructor(
    readonly total: Assisted<number>,
    readonly mailer: Mailer,
  ) {}
}

export class Widget {
  @Inject() mailer!: Mailer;
}

@Component()
export class Front {
  constructor(
    readonly title: Value<"web.title">,
    readonly visit: Provider<Visit>,
    readonly catalogue: AsyncProvider<Catalogue>,
    readonly draft: Provider<Draft>,
    readonly receipt: Factory<Receipt, [number]>,
    readonly events: EventPublisher,
    readonly inspector?: Inspector,
  ) {}

  @EventListener({ fromParent: true })
  ordered(_event: Ordered) {
    log.push("front heard");
  }
}
