import { disposerOf, messageOf, type Methods } from "./closers.js";
import type { Lifecycle } from "./lifecycle.js";
import type { Closer, Lifetime } from "./lifetime.js";

/** The failure of a bean's making. It keeps that bean's name on its way out through the beans that needed it. */
class MakingError extends Error {}

export function failureOf(bean: string, cause: unknown): Error {
  return cause instanceof MakingError
    ? cause
    : new MakingError(`bean "${bean}" failed to start: ${messageOf(cause)}`, { cause });
}

let ticks = 0;

/** Counts across contexts, since the scope of a child also holds beans of its parent. */
export const tick = (): number => ++ticks;

/** Tells a lifetime of the bean that is being made: which calls it has had, and how it closes. */
export abstract class Making {
  /** The bean's name. */
  declare current: string;
  declare lifetime: Lifetime;
  /** Its place in the closing order, if that is not the moment at which it is made. */
  declare rank: number | undefined;
  declare life: Lifecycle;

  /** Names the bean that the following lines make. */
  making(name: string, entry?: string): void {
    this.current = entry === undefined ? name : `${name}[${entry}]`;
  }

  /** Whether this instance has yet to get this call. */
  first(bean: unknown, call: unknown): boolean {
    if (this.lifetime.some(({ claims }) => claims?.get(bean)?.has(call))) return false;
    const claims = (this.lifetime.claims ??= new Map<unknown, Set<unknown>>());
    claims.set(bean, (claims.get(bean) ?? new Set()).add(call));
    return true;
  }

  /** Calls a method of the bean on close. A method that is not public comes with a function that calls it. */
  onClose<Name extends PropertyKey>(bean: NoInfer<Record<Name, () => unknown>>, method: Name): void;
  onClose<T>(bean: T, method: PropertyKey, call: (bean: T) => unknown): void;
  onClose(bean: Methods, method: PropertyKey, call = (self: Methods) => self[method]!()): void {
    if (this.life.owns(bean) && this.first(bean, `close ${String(method)}`))
      this.keepOpen(bean).steps.push(() => call(bean));
  }

  /** Calls the bean's dispose symbol on close, if it has one and no other bean says how this instance closes. */
  disposeOnClose(bean: unknown): void {
    const dispose = disposerOf(bean);
    if (
      dispose &&
      this.life.owns(bean) &&
      !this.lifetime.some(
        ({ closers, externals = {} }) => closers?.has(bean) || Object.values(externals).includes(bean),
      )
    )
      this.keepOpen(bean).dispose = dispose;
  }

  /** Keeps this bean, and later ones of the same instance, from calling its dispose symbols. */
  keepOpen(bean: unknown): Closer {
    const closers = (this.lifetime.closers ??= new Map<unknown, Closer>());
    if (!closers.has(bean)) closers.set(bean, { name: this.current, rank: this.rank ?? tick(), steps: [] });
    return closers.get(bean)!;
  }
}
