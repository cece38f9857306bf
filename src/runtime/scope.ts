import { AsyncLocalStorage } from "#async-storage";
import { quoteAll } from "../properties/selection.js";
import { ASYNC_DISPOSE } from "./closers.js";
import type { ApplicationLifetime } from "./context.js";
import { begin, CLOSING, DRAINING, Lifetime, OPEN } from "./lifetime.js";

/** Leads from the `beans` of a scope to the scope. */
export const SCOPE = Symbol();

type BeansClass = new (scope: ScopeLifetime) => object;

/** What a context knows of the scopes of one name. */
export interface ScopeKind {
  readonly within?: string | undefined;
  readonly externals: readonly string[];
  /** The class of their `beans`, once one has been opened. */
  view?: BeansClass | undefined;
}

/** One call of `run`, inside those that were current when it began. */
interface Run {
  readonly scope: ScopeLifetime;
  readonly outer: Run | undefined;
  finish?: () => void;
}

const runs = new AsyncLocalStorage<Run>();
const DONE = Promise.resolve();

/** An open scope. Its beans are made on first use. */
export class ScopeLifetime extends Lifetime {
  declare readonly name: string;
  declare readonly beans: object;
  declare readonly owner: ApplicationLifetime;

  /** By slot, the beans that it has made. */
  declare readonly values: unknown[];
  /** Lets a scope stand where a making does, as the one who asks for a bean. */
  declare readonly scope: ScopeLifetime;
  declare private closing: Promise<void> | undefined;

  constructor(
    owner: ApplicationLifetime,
    outer: Lifetime,
    name: string,
    View: BeansClass,
    externals: object | undefined,
  ) {
    super();
    this.name = name;
    this.owner = owner;
    this.externals = externals as ScopeLifetime["externals"];
    this.values = [];
    this.scope = this;
    this.state = OPEN;
    this.beans = new View(this);
    this.enter(outer);
  }

  run<T>(work: () => T): T {
    this.allow("run");
    const run: Run = { scope: this, outer: runs.getStore() };
    // It begins before the work does, which may close the context at once.
    const finish = (run.finish = begin(this.owner.work, `a run of the scope "${this.name}"`));
    let result: T | undefined;
    try {
      result = runs.run(run, work);
      return result instanceof Promise ? (result.finally(finish) as T) : result;
    } finally {
      if (!(result instanceof Promise)) finish();
    }
  }

  openScope(name: string, externals?: object): ScopeLifetime {
    return openScope(this.owner, this, name, externals);
  }

  close(): Promise<void> {
    if (this.closing) return this.closing;
    if (!this.closers && !this.pending && !this.lastInner) return (this.leave(), (this.closing = DONE));
    this.state = CLOSING;
    return (this.closing = this.end(this.owner.gracePeriod));
  }

  [ASYNC_DISPOSE](): Promise<void> {
    return this.close();
  }

  allow(what: string): void {
    if (this.state !== OPEN) throw new Error(`cannot ${what}: the scope "${this.name}" is closed`);
  }
}

/** The scope of this name that holds the beans of `owner`: `start`, one around it, or else that of a current run. */
export function findScope(owner: Lifetime, name: string, start: ScopeLifetime | undefined): ScopeLifetime | undefined {
  let scope: Lifetime | undefined = start;
  for (let run: Run | undefined | null = null; ; scope = run.scope) {
    for (; scope instanceof ScopeLifetime; scope = scope.outer)
      if (scope.name === name && (scope.owner === owner || scope.owner.some((one) => one === owner))) return scope;
    run = run === null ? runs.getStore() : run.outer;
    if (!run) return undefined;
  }
}

/** A close must not wait for the runs that it is called from. */
export function releaseOwnRuns(closing: Lifetime): void {
  for (let run = runs.getStore(); run; run = run.outer) if (run.scope.some((one) => one === closing)) run.finish?.();
}

export function openScope(
  owner: ApplicationLifetime,
  opener: ScopeLifetime | undefined,
  name: string,
  externals: object | undefined,
): ScopeLifetime {
  owner.allow("open a scope", DRAINING);
  const kind = owner.kinds.get(name) ?? cannotOpen(name, `the scopes are ${quoteAll([...owner.kinds.keys()])}`);
  const { within } = kind;
  const outer = opener ?? (within === undefined ? undefined : findScope(owner, within, undefined));
  if (outer?.name !== within)
    cannotOpen(name, within ? `it lies within "${within}", so open it from one` : "it lies within no other scope");
  outer?.allow("open a scope");
  for (const key of kind.externals)
    if ((externals as ScopeLifetime["externals"])?.[key] == null) cannotOpen(name, `its externals lack ${key}`);
  return new ScopeLifetime(owner, outer ?? owner, name, (kind.view ??= viewOf(owner, name)), externals);
}

function cannotOpen(name: string, why: string): never {
  throw new Error(`cannot open the scope "${name}": ${why}`);
}

/** A scope's `beans` has its own beans, those of the scopes around it, and the context's. */
function viewOf({ kinds, registry }: ApplicationLifetime, name: string): BeansClass {
  class Beans {
    declare [SCOPE]: ScopeLifetime;

    constructor(scope: ScopeLifetime) {
      this[SCOPE] = scope;
    }
  }
  const { prototype } = Beans;
  delete (Object.setPrototypeOf(prototype, registry.beans) as { constructor?: unknown }).constructor;
  for (let one: string | undefined = name; one !== undefined; one = kinds.get(one)?.within)
    registry.expose(prototype, one);
  return Beans;
}
