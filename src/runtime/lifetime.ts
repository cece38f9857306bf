import { runAll, type Step } from "./closers.js";

// The states of a context or a scope, in the order in which it passes them.
export const MAKING = 0;
export const OPEN = 1;
/** `ContextClosed` is being heard. */
export const CLOSING = 2;
/** Work in progress may finish. */
export const DRAINING = 3;
/** Children and scopes close, and no more open. */
export const ENDING = 4;
/** The beans close, and no more are made. */
export const SEALED = 5;
export const CLOSED = 6;

/** The longest that `setTimeout` waits; beyond it, it fires at once. */
export const MAX_TIMEOUT = 2 ** 31 - 1;

/** How one instance closes. `dispose` is called only if no bean names a step for it. */
export interface Closer {
  readonly name: string;
  /** The highest closes first. */
  readonly rank: number;
  readonly steps: (() => unknown)[];
  dispose?: (() => unknown) | undefined;
  isDone?: boolean;
}

/** Work that a close waits for, each with what to call it if it is late. */
export type Work = Map<Promise<unknown>, string>;

/** What a context and a scope have in common: the beans that they made, and the lifetimes inside them. */
export abstract class Lifetime {
  // Scopes come by the thousand, so these are made on first use.
  /** By instance. */
  declare closers: Map<unknown, Closer> | undefined;
  /** The lifecycle calls that each instance has been promised. Two beans may be one instance. */
  declare claims: Map<unknown, Set<unknown>> | undefined;
  /** The makings on demand that have yet to finish. */
  declare pending: Work | undefined;
  declare outer: Lifetime | undefined;
  /** What the caller has handed in, and will close itself. */
  declare externals: Readonly<Record<string, unknown>> | undefined;
  declare state: number;
  /** The open lifetimes inside this one form a list, which is cheaper to join and leave than a set. */
  declare protected lastInner: Lifetime | undefined;
  declare private before: Lifetime | undefined;
  declare private after: Lifetime | undefined;

  abstract close(): Promise<void>;

  /** From now on, `outer` closes this before its own beans. */
  enter(outer: Lifetime): void {
    this.outer = outer;
    this.after = undefined;
    if ((this.before = outer.lastInner)) this.before.after = this;
    outer.lastInner = this;
  }

  /** Whether this lifetime, or one around it, passes the test. */
  some(test: (lifetime: Lifetime) => unknown): boolean {
    return !!test(this) || !!this.outer?.some(test);
  }

  /** The steps that close the beans, less those that have been taken. */
  *closeBeans(): Iterable<Step> {
    for (const closer of [...(this.closers?.values() ?? [])].sort((a, b) => a.rank - b.rank).reverse()) {
      const { name, steps, dispose, isDone } = closer;
      closer.isDone = true;
      for (const step of isDone ? [] : steps.length === 0 && dispose ? [dispose] : steps) yield [name, step];
    }
  }

  protected leave(): void {
    const { outer, before, after } = this;
    this.state = CLOSED;
    if (before) before.after = after;
    if (after) after.before = before;
    else if (outer) outer.lastInner = before;
    this.before = this.after = undefined;
  }

  protected async end(gracePeriod: number, first: Iterable<Step> = [], atOnce = false): Promise<void> {
    try {
      // The caller must have noted that a close is under way before any user's code runs.
      if (!atOnce) await Promise.resolve();
      await runAll(this.steps(gracePeriod, first));
    } finally {
      this.leave();
    }
  }

  private *steps(gracePeriod: number, first: Iterable<Step>): Iterable<Step> {
    yield* first;
    this.state = ENDING;
    for (let inner: Lifetime | undefined; (inner = this.lastInner);) yield ["", () => inner.close()];
    if (this.pending?.size) yield ["", () => drain(this.pending!, gracePeriod)];
    this.state = SEALED;
    yield* this.closeBeans();
  }
}

/** Waits for the work, and for what that starts. Throws if any outlasts the grace period. */
export async function drain(work: Work, gracePeriod: number): Promise<void> {
  let timeout: ReturnType<typeof setTimeout> | undefined;
  const expiry = new Promise((resolve) => (timeout = setTimeout(resolve, Math.min(gracePeriod, MAX_TIMEOUT), true)));
  while (work.size > 0 && (await Promise.race([Promise.all(work.keys()), expiry])) !== true);
  clearTimeout(timeout);
  if (work.size > 0)
    throw new Error(`${[...new Set(work.values())].join(" and ")} outlasted the grace period of ${gracePeriod} ms`);
}

/** Counts something as work until the result is called. */
export function begin(work: Work, what: string): () => void {
  let finish!: () => void;
  const done: Promise<void> = new Promise((resolve) => (finish = () => (work.delete(done), resolve())));
  work.set(done, what);
  return finish;
}
