import type { Class } from "../markers/index.js";
import { nearest } from "../properties/nearest.js";
import { quoteAll } from "../properties/selection.js";

/** What `get` looks in: the wired beans, and those registered at run time. */
export class Registry {
  wired: Readonly<Record<string, unknown>> = {};
  readonly registered = new Map<string, unknown>();
  /** For the beans that are `@Primary` or `@Fallback`. */
  readonly standings = new Map<unknown, readonly [rank: number, isFallback: boolean]>();

  /** By prototype, how to fill the classes that have `@Inject()` members and are no beans. */
  readonly injectors = new Map<unknown, (instance: never) => unknown>();

  /** `isClosedWithContext` knows the instances of per-entry beans too. */
  constructor(private readonly isClosedWithContext: (instance: unknown) => boolean) {}

  get(key: string | Class): unknown {
    const all = [...Object.entries(this.wired), ...this.registered];
    if (typeof key === "string") {
      const [name, bean] = all.find(([other]) => other === key) ?? [];
      if (bean !== undefined) return bean;
      const near = nearest(
        key,
        all.map(([other]) => other),
      );
      throw new Error(
        name === key
          ? `bean "${key}" is not active`
          : `no bean is named "${key}"${near ? `; did you mean "${near}"?` : ""}`,
      );
    }
    const rankOf = (bean: unknown): number => this.standings.get(bean)?.[0] ?? -Infinity;
    const instances = all.filter(([, bean]) => bean instanceof key);
    const top = instances.reduce((most, [, bean]) => Math.max(most, rankOf(bean)), -Infinity);
    const best = instances.filter(([, bean]) => rankOf(bean) === top);
    const preferred = best.filter(([, bean]) => !this.standings.get(bean)?.[1]);
    const found = preferred.length > 0 ? preferred : best;
    if (new Set(found.map(([, bean]) => bean)).size === 1) return found[0]![1];
    const names = quoteAll(found.map(([name]) => name));
    throw new Error(
      names
        ? `several beans are of that class, so ask by name: ${names}`
        : "no active bean is an instance of that class; per-entry beans go by the name of their map",
    );
  }

  /** The nearest such class fills the members of its bases too. */
  inject<T extends object>(instance: T): T {
    for (let prototype: unknown = instance; (prototype = Object.getPrototypeOf(prototype));) {
      const fill = this.injectors.get(prototype);
      if (fill) return (fill(instance as never), instance);
    }
    throw new Error("cannot inject: the object is of no class that has @Inject() members and is not a bean");
  }

  register(name: string, instance: unknown): void {
    if (Object.hasOwn(this.wired, name) || this.registered.has(name))
      throw new Error(`there is already a bean named "${name}"`);
    if (instance === undefined) throw new TypeError(`the bean "${name}" must be a value`);
    this.registered.set(name, instance);
  }

  /** Gives the instance, unless another name still stands for it. */
  unregister(name: string): unknown {
    const instance = this.registered.get(name);
    if (!this.registered.delete(name)) throw new Error(`no bean was registered as "${name}"`);
    return this.isWired(instance) || [...this.registered.values()].includes(instance) ? undefined : instance;
  }

  isWired(instance: unknown): boolean {
    return this.isClosedWithContext(instance) || Object.values(this.wired).includes(instance);
  }
}
