import { AfterInit, Around, Bean, BeforeInit, Component, Configuration, EventListener, Order } from "beanwire";
import { PostConstruct, PreDestroy, Profile, Runner } from "beanwire";
import type { ApplicationReady, BeanEntry, ContextClosed, ContextRefreshed, Externals } from "beanwire";
import type { Interceptor, Invocation, Provider } from "beanwire";

export interface Journal {
  push(line: string): void;
}

export interface Inputs extends Externals {
  journal: Journal;
}

export interface Rule {
  readonly id: string;
}

export interface Socket {
  open(): void;
  shut(): void;
}

@Configuration()
export class Parts {
  @Bean()
  @Order(1)
  @Profile("strict")
  strictRule(): Rule {
    return { id: "strict" };
  }

  @Bean()
  @Order(2)
  @Profile("!strict")
  looseRule(): Rule {
    return { id: "loose" };
  }

  @Bean({ init: "open", destroy: "shut" })
  async socket(journal: Journal): Promise<Socket> {
    return { open: () => journal.push("open"), shut: () => journal.push("shut") };
  }
}

@Component()
export class Tuner {
  @BeforeInit()
  name(rule: Rule, name: string): Rule {
    return { id: `${name} ${rule.id}` };
  }

  @AfterInit()
  shout(rule: Rule): Rule | undefined {
    return rule.id.includes("strict") ? { id: rule.id.toUpperCase() } : undefined;
  }
}

@Component()
export class Doubling implements Interceptor {
  intercept(call: Invocation) {
    return 2 * Number(call.proceed());
  }
}

@Component()
export class Till {
  constructor(
    readonly journal: Journal,
    readonly socket: Socket,
    readonly rule: Rule,
    readonly set: ReadonlySet<Rule>,
    readonly map: ReadonlyMap<string, Rule>,
    readonly record: Record<string, Rule>,
    readonly entries: BeanEntry<Rule>[],
    readonly later: Provider<Rule>,
  ) {}

  @Around<Doubling>()
  total(price: number): number {
    return price + 1;
  }

  @PostConstruct()
  async start() {
    this.journal.push("start");
  }

  @Runner()
  run(args: readonly string[]) {
    this.journal.push(`run ${args.join()}`);
  }

  @EventListener()
  hear(event: ContextRefreshed | ApplicationReady | ContextClosed) {
    this.journal.push(event.constructor.name);
  }

  @EventListener({ async: true })
  async complain(event: Complaint) {
    throw new Error(event.text);
  }

  @PreDestroy()
  stop() {
    this.journal.push("stop");
  }
}

export class Complaint {
  text = "too late";
}
