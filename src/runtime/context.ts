import type { ApplicationContext, Class, Environment } from "../markers/index.js";
import { ASYNC_DISPOSE, disposerOf } from "./closers.js";
import type { Registry } from "./registry.js";

const SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** What a context asks of its start. */
export interface Owner {
  readonly state: "making" | "open" | "closing" | "closed";
  readonly registry: Registry;
  readonly publish: (event: object) => Promise<void>;
  readonly close: () => Promise<void>;
  /** Has something called once the context is closed. */
  readonly afterClose: (action: () => void) => void;
  readonly report: (error: unknown) => void;
}

/** The face that applications see. */
export function contextOf(owner: Owner, environment: Environment): ApplicationContext {
  const { registry } = owner;
  let hearsSignals = false;

  function allow(what: string, ...states: Owner["state"][]): void {
    if (states.includes(owner.state)) return;
    throw new Error(
      `cannot ${what}: the context is ${owner.state === "making" ? "still making its beans" : owner.state}`,
    );
  }

  async function close(): Promise<void> {
    allow("close", "open", "closing", "closed");
    await owner.close();
  }

  return {
    environment,
    get: (key: string | Class) => (allow("get a bean", "open", "closing"), registry.get(key)),
    inject: (instance) => (allow("inject", "open", "closing"), registry.inject(instance)),
    register: (name, instance) => (allow("register a bean", "open"), registry.register(name, instance)),
    async unregister(name) {
      allow("unregister a bean", "open");
      await disposerOf(registry.unregister(name))?.();
    },
    async publish(event) {
      allow("publish", "making", "open", "closing");
      await owner.publish(event);
    },
    closeOnSignals() {
      allow("listen for signals", "open");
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
      owner.afterClose(stop);
    },
    close,
    [ASYNC_DISPOSE]: close,
  };
}
