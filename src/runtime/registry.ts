import type { Class } from "../markers/index.js";
import { nearest } from "../properties/nearest.js";
import { quoteAll } from "../properties/selection.js";
import { SCOPE, type ScopeLifetime } from "./scope.js";

/** Who asks for a bean that is made on demand: a scope, or the making of another such bean. */
export interface Asker {
  readonly scope: ScopeLifetime | undefined;
}

/** Gives a bean that is made on demand. `Args` are its `Assisted` parameters. */
export type Handle<T, Args extends unknown[] = []> = (asker?: Asker, ...args: Args) => T;

export interface Demanded {
  readonly handle: Handle<unknown>;
  /** Whether it is of a class, which must be answered without making it. */
  readonly isOf: (type: Class) => boolean;
  /** A lazy singleton, if it is made. */
  readonly peek: () => unknown;
  /** In whose `beans` it stands: a scope's, with `""` the context's, and with none nobody's. */
  readonly home: string | undefined;
}

/** What `get` looks in: the wired beans, those registered at run time, and then the parent's. */
export class Registry {
  readonly beans = Object.create(null) as Record<string, unknown>;
  readonly demanded = new Map<string, Demanded>();
  readonly registered = new Map<string, unknown>();
  /** By name, for the beans that are `@Primary` or `@Fallback`. */
  readonly standings = new Map<string, readonly [rank: number, isFallback: boolean]>();
  /** By prototype, how to fill the classes that have `@Inject()` members and are no beans. */
  readonly injectors = new Map<unknown, (instance: never) => unknown>();
  parent: Registry | undefined;
  private others: readonly string[] = [];
  private readonly slots = new Map<string, number>();

  /** A place among the values of a scope, or with `""` of the context. A child's scopes hold its parent's beans too. */
  takeSlot(home: string): number {
    const slot = this.slotCount(home);
    this.slots.set(home, slot + 1);
    return slot;
  }

  complete(beans: object, others: readonly string[], overridden: Iterable<string>): void {
    this.others = others;
    if (beans !== this.beans) Object.assign(this.beans, beans);
    for (const name of overridden) if (!this.names().includes(name)) throw this.unknown(name, "cannot start: ");
    // One that is off must not hide the parent's bean of its name.
    for (const name of this.parent ? Object.keys(this.beans) : [])
      if (this.beans[name] === undefined && name in this.parent!.beans) delete this.beans[name];
    for (const name of this.demanded.keys()) delete this.beans[name];
    this.expose(this.beans, "");
    if (this.parent) Object.setPrototypeOf(this.beans, this.parent.beans);
  }

  /** Gives an object a getter for each bean of one home that is made on demand. */
  expose(target: object, scope: string, hidden: (name: string) => boolean = () => false): void {
    for (const [name, { handle, home }] of this.demanded) {
      if (home !== scope || Object.hasOwn(target, name) || hidden(name)) continue;
      const get = function (this: { [SCOPE]?: ScopeLifetime }): unknown {
        return handle(this[SCOPE]);
      };
      Object.defineProperty(target, name, { get, enumerable: true });
    }
    if (scope)
      this.parent?.expose(
        target,
        scope,
        (name) => hidden(name) || this.demanded.has(name) || this.made(name) !== undefined,
      );
  }

  get(key: string | Class): unknown {
    const name = typeof key === "string" ? key : this.nameOf(key);
    const demanded = this.demanded.get(name!);
    if (demanded && demanded.home === undefined)
      throw new Error(`bean "${name}" needs arguments, so ask for a Factory`);
    const bean = name === undefined ? name : demanded ? demanded.handle() : this.made(name);
    if (bean !== undefined) return bean;
    if (this.parent && (name === undefined || !this.names().includes(name) || name in this.parent.beans))
      return this.parent.get(key);
    if (name === undefined) throw new Error("no active bean is known to be of that class, so ask by name");
    throw this.names().includes(name) ? new Error(`bean "${name}" is not active`) : this.unknown(name);
  }

  /** The bean, if it is neither off nor made on demand. */
  made(name: string): unknown {
    return Object.getOwnPropertyDescriptor(this.beans, name)?.value ?? this.registered.get(name);
  }

  /** The nearest such class fills the members of its bases too. */
  inject<T extends object>(instance: T): T {
    for (let prototype: unknown = instance; (prototype = Object.getPrototypeOf(prototype));) {
      const fill = this.injectors.get(prototype);
      if (fill) return (fill(instance as never), instance);
    }
    if (this.parent) return this.parent.inject(instance);
    throw new Error("cannot inject: the object is of no class that has @Inject() members and is not a bean");
  }

  register(name: string, instance: unknown): void {
    if (this.names().includes(name) || name in this.beans) throw new Error(`there is already a bean named "${name}"`);
    if (instance === undefined) throw new TypeError(`the bean "${name}" must be a value`);
    this.registered.set(name, instance);
  }

  /** Gives the instance, unless another registered name still stands for it. */
  unregister(name: string): unknown {
    const instance = this.registered.get(name);
    if (!this.registered.delete(name)) throw new Error(`no bean was registered as "${name}"`);
    return [...this.registered.values()].includes(instance) ? undefined : instance;
  }

  /** Whether the instance is a wired bean that was made at start. */
  has(instance: unknown): boolean {
    return Object.keys(this.beans).some((name) => this.made(name) === instance);
  }

  private slotCount(home: string): number {
    return this.slots.get(home) ?? (home ? this.parent?.slotCount(home) : 0) ?? 0;
  }

  private names(): string[] {
    return [
      ...new Set([...Object.keys(this.beans), ...this.others, ...this.demanded.keys(), ...this.registered.keys()]),
    ];
  }

  private unknown(name: string, prefix = ""): Error {
    const near = nearest(name, this.names());
    return new Error(`${prefix}no bean is named "${name}"${near ? `; did you mean "${near}"?` : ""}`);
  }

  private nameOf(type: Class): string | undefined {
    const rankOf = (name: string): number => this.standings.get(name)?.[0] ?? -Infinity;
    const all = this.names().filter((name) => this.demanded.get(name)?.isOf(type) ?? this.made(name) instanceof type);
    const top = all.reduce((most, name) => Math.max(most, rankOf(name)), -Infinity);
    const best = all.filter((name) => rankOf(name) === top);
    const preferred = best.filter((name) => !this.standings.get(name)?.[1]);
    const found = preferred.length > 0 ? preferred : best;
    if (new Set(found.map((name) => this.made(name) ?? name)).size <= 1) return found[0];
    throw new Error(`several beans are of that class, so ask by name: ${quoteAll(found)}`);
  }
}
