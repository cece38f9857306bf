import { Component, Conditional, ConditionalOnProperty, EventListener, Fallback, Order, Profile } from "beanwire";
import { Lazy, Scheduled } from "beanwire";
import type { BeanEntry, Environment, EnvironmentChanged, Named, Provider, Value } from "beanwire";
import type { Pool } from "./properties.js";

export interface Mailer {
  readonly id: string;
}

@Component()
@Profile("audited")
@Order(1)
export class SmtpMailer implements Mailer {
  id = "smtp";
}

@Component()
@Fallback()
@Order(2)
export class ConsoleMailer implements Mailer {
  id = "console";
}

@Component()
@ConditionalOnProperty("cache.kind", { havingValue: "memory" })
export class Cache {}

export const isCloud = (environment: Environment) => environment.get("region") !== undefined;

@Component()
@Conditional(isCloud)
export class Metrics {}

@Component()
@Profile("dev")
@Lazy()
export class Inspector {}

export class Ordered {}

@Component()
export class Desk {
  readonly heard: unknown[] = [];

  constructor(
    readonly mailer: Mailer,
    readonly mailers: Mailer[],
    readonly pools: Pool[],
    readonly poolsByName: ReadonlyMap<string, Pool>,
    readonly poolEntries: BeanEntry<Pool>[],
    readonly acme: Named<Pool, "acme">,
    readonly motto: Provider<Value<"motto", string | undefined>>,
  ) {}

  @EventListener()
  changed(event: EnvironmentChanged) {
    this.heard.push(...event.keys);
  }

  @EventListener()
  ordered(_event: Ordered) {
    this.heard.push("ordered");
  }
}

@Component()
export class Sweeper {
  private finish = () => {};
  readonly swept = new Promise<void>((resolve) => (this.finish = resolve));

  @Scheduled({ every: "${sweep.period}" })
  sweep() {
    this.finish();
  }
}
