import type { ApplicationContext, Class, Environment } from "../markers/index.js";
import { ASYNC_DISPOSE, disposerOf, type Step } from "./closers.js";
import type { Dispatcher } from "./dispatcher.js";
import type { Lifecycle } from "./lifecycle.js";
import { CLOSED, CLOSING, drain, DRAINING, Lifetime, MAKING, OPEN, SEALED, type Work } from "./lifetime.js";
import type { StartOptions } from "./options.js";
import { Registry } from "./registry.js";
import { openScope, releaseOwnRuns, type ScopeKind } from "./scope.js";

const SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** Leads from a context to what is behind it. It is a registered symbol, as the package can be loaded in two formats. */
const LIFETIME: unique symbol = Symbol.for("beanwire.lifetime");

/** A context, from within. */
export class ApplicationLifetime extends Lifetime {
  declare outer: ApplicationLifetime | undefined;
  readonly context: ApplicationContext;
  readonly registry = new Registry();
  readonly kinds = new Map<string, ScopeKind>([["request", { externals: [] }]]);
  /** Timers, async listeners and the runs of scopes. */
  readonly work: Work = new Map();
  readonly gracePeriod: number;
  /** Called once the context is closed. */
  readonly lastActions: (() => void)[] = [];
  dispatcher: Dispatcher | undefined;
  /** Inside a making on demand, gives the work in a form that is no part of that making. */
  detach: ((work: () => unknown) => (() => unknown) | undefined) | undefined;
  /** Lets the close of a parent go on, which waits while its child makes its beans. */
  afterMaking: (() => void) | undefined;
  private closing: Promise<void> | undefined;

  constructor(
    readonly life: Lifecycle,
    environment: Environment,
    readonly options: StartOptions,
  ) {
    super();
    this.state = MAKING;
    this.externals = (options as Pick<Lifetime, "externals">).externals;
    this.gracePeriod = options.gracePeriod ?? 30_000;
    this.context = contextOf(this, environment);
  }

  readonly report = (error: unknown): void => {
    try {
      (this.options.onError ?? console.error)(error);
    } catch (failure) {
      console.error(error, failure);
    }
  };

  /** Throws unless the state lies between the two. */
  allow(what: string, last: number, first = OPEN): void {
    const { state } = this;
    if (state >= first && state <= last) return;
    throw new Error(
      `cannot ${what}: the context is ${state === MAKING ? "still making its beans" : state === CLOSED ? "closed" : "closing"}`,
    );
  }

  close(atOnce = false): Promise<void> {
    releaseOwnRuns(this);
    if (this.closing) return this.closing;
    this.state = CLOSING;
    return (this.closing = this.end(this.gracePeriod, this.wind(), atOnce).finally(() => {
      for (const action of this.lastActions) action();
    }));
  }

  /** Whether the instance is closed as, or is, one of the wired beans. */
  holds(instance: unknown): boolean {
    return !!this.closers?.has(instance) || this.registry.has(instance) || !!this.outer?.holds(instance);
  }

  private *wind(): Iterable<Step> {
    const { life, registry } = this;
    yield* this.dispatcher?.stop() ?? [];
    this.state = DRAINING;
    if (this.work.size > 0) yield ["", () => drain(this.work, this.gracePeriod)];
    // Registered beans came last, and so close first.
    for (const [name, bean] of registry.registered) {
      life.making(name);
      if (!this.holds(bean)) life.disposeOnClose(bean);
    }
  }
}

/** The face that applications see. */
function contextOf(owner: ApplicationLifetime, environment: Environment): ApplicationContext {
  const { registry } = owner;
  let hearsSignals = false;

  async function close(): Promise<void> {
    owner.allow("close", CLOSED);
    await owner.close();
  }

  const context: ApplicationContext = {
    environment,
    get: (key: string | Class) => (owner.allow("get a bean", SEALED), registry.get(key)),
    inject: (instance) => (owner.allow("inject", SEALED), registry.inject(instance)),
    register: (name, instance) => (owner.allow("register a bean", OPEN), registry.register(name, instance)),
    async unregister(name) {
      owner.allow("unregister a bean", OPEN);
      const instance = registry.unregister(name);
      if (!owner.holds(instance)) await disposerOf(instance)?.();
    },
    async publish(event) {
      owner.allow("publish", SEALED, MAKING);
      await owner.dispatcher?.publish(event);
    },
    closeOnSignals() {
      owner.allow("listen for signals", OPEN);
      const { process } = globalThis as Partial<typeof globalThis>;
      if (hearsSignals || !process?.on) return;
      hearsSignals = true;
      // With the listeners gone, a second signal ends a close that hangs.
      const stop = (): void => SIGNALS.forEach((signal) => process.off(signal, onSignal));
      const onSignal = (): void => {
        stop();
        close().catch((error: unknown) => ((process.exitCode = 1), owner.report(error)));
      };
      for (const signal of SIGNALS) process.on(signal, onSignal);
      owner.lastActions.push(stop);
    },
    close,
    [ASYNC_DISPOSE]: close,
  };
  return Object.assign(Object.defineProperty(context, LIFETIME, { value: owner }), {
    openScope: (name: string, externals?: object) => openScope(owner, undefined, name, externals),
    beans: registry.beans,
  });
}

/** What is behind a context that a caller hands in. */
export function lifetimeOf(context: unknown, what: string): ApplicationLifetime {
  const lifetime = (context as { [LIFETIME]?: ApplicationLifetime } | undefined)?.[LIFETIME];
  if (!lifetime) throw new TypeError(`${what} must be a context that createContext has made`);
  return lifetime;
}
