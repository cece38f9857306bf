import { Bean, Component, compose, ConditionalOnMissingBean, Configuration, ConfigurationProperties } from "beanwire";
import { EventListener, Import, Inject, PostConstruct, Profile, Qualifier } from "beanwire";
import type { Externals, Value } from "beanwire";
import { Audit } from "./audit.js";

export { Audit };
export const EnableAudit = () => compose(Import(Audit));

export interface Transport {
  readonly id: string;
}

export interface Clock {
  readonly now: number;
}

export interface MailInputs extends Externals {
  clock: Clock;
}

export class Sent {}

/** @Bean */
export function signature(): Date {
  return new Date(0);
}

@ConfigurationProperties("mail")
export class MailProperties {
  from!: string;
  retries!: number;
  port = 25;
}

@Configuration()
export class Transports {
  @Bean()
  @ConditionalOnMissingBean()
  transport(): Transport {
    return { id: "default" };
  }
}

@Component()
@Profile("prod")
@Qualifier("outbound")
export class Relay {}

abstract class Started {
  readonly log: string[] = [];

  @PostConstruct()
  protected async open() {
    await Promise.resolve();
    this.log.push("open");
  }
}

@Component()
export class Mail extends Started {
  @Inject() private clock!: Clock;

  constructor(
    readonly transport: Transport,
    readonly properties: MailProperties,
    readonly subject: Value<"subject"> = "none",
  ) {
    super();
  }

  @EventListener()
  sent(_event: Sent) {
    this.log.push(`sent at ${this.clock.now}`);
  }
}
