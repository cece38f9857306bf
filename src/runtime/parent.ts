import { lifetimeOf } from "./context.js";
import type { Lifecycle } from "./lifecycle.js";
import { begin, OPEN } from "./lifetime.js";
import type { Handle, Registry } from "./registry.js";

/** Puts a child context inside its parent, and finds the beans that it takes from there. */
export class Parent {
  private readonly registry: Registry;

  constructor({ lifetime }: Lifecycle, context: unknown) {
    const outer = lifetimeOf(context, "the parent option");
    outer.allow("start a child", OPEN);
    lifetime.enter(outer);
    lifetime.lastActions.push((lifetime.afterMaking = begin(outer.work, "the start of a child")));
    this.registry = lifetime.registry.parent = outer.registry;
    for (const [name, kind] of outer.kinds) lifetime.kinds.set(name, { ...kind, view: undefined });
  }

  /** `depth` counts the steps up to the context that holds the bean. */
  bean<T>(name: string, depth = 1): T {
    return this.find(name, depth, (registry) => registry.made(name)) as T;
  }

  handle<H extends Handle<unknown, never>>(name: string, depth = 1): H {
    return this.find(name, depth, (registry) => registry.demanded.get(name)?.handle) as H;
  }

  private find(name: string, depth: number, look: (registry: Registry) => unknown): unknown {
    let registry: Registry | undefined = this.registry;
    while (--depth > 0) registry = registry?.parent;
    const found = registry && look(registry);
    if (found !== undefined) return found;
    throw new Error(`cannot start: the parent has no bean "${name}"; it is of another module, or the wiring is stale`);
  }
}
