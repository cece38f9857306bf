import { AsyncLocalStorage } from "#async-storage";
import type { Class } from "../markers/index.js";
import { runAll } from "./closers.js";
import type { ApplicationLifetime } from "./context.js";
import type { Lifecycle } from "./lifecycle.js";
import { begin, CLOSED, Lifetime, SEALED } from "./lifetime.js";
import { failureOf, Making, tick } from "./making.js";
import type { Asker, Handle } from "./registry.js";
import { findScope, ScopeLifetime } from "./scope.js";

/** What the build knows of a bean that is made on demand. */
export interface Traits {
  /** Its making gives a promise. */
  readonly awaits?: boolean;
  /** Its class, so that `get` can find it before it is made. */
  readonly type?: { readonly prototype: unknown };
  /** A bean that holds its provider may have been made before it, and must still close first. */
  readonly closesLate?: boolean;
  /** It has `Assisted` parameters. */
  readonly assisted?: boolean;
}

/** The handles of a large module, which its parts share. */
export type Handles<Beans> = {
  -readonly [Name in keyof Beans]: Handle<Exclude<Beans[Name], undefined>> | Extract<Beans[Name], undefined>;
};

type Holder = Lifetime & { values?: unknown[] };

/** Stands in the slot of a bean whose synchronous making is under way. */
const UNDER_WAY = Symbol();

/** The async making that the running code is part of. */
const currentMaking = new AsyncLocalStorage<OwnMaking | undefined>();

/** The making of one instance. It passes itself to the handles that it calls, so that they know its scope. */
export class OwnMaking extends Making implements Asker {
  declare readonly scope: ScopeLifetime | undefined;
  /** While an async making lasts, the others that it has asked for. */
  declare waitsFor: Set<OwnMaking> | undefined;

  constructor(
    life: Lifecycle,
    name: string,
    lifetime: Lifetime,
    scope: ScopeLifetime | undefined,
    rank: number | undefined,
  ) {
    super();
    this.life = life;
    this.current = name;
    this.lifetime = lifetime;
    this.scope = scope;
    this.rank = rank;
  }
}

/** Takes the claims on a prototype, which nothing may keep. */
class Unowned extends Lifetime {
  constructor(outer: Lifetime) {
    super();
    this.outer = outer;
  }

  async close(): Promise<void> {}
}

/** Makes the handles of lazy, prototype and scoped beans. A module has one only if its project has any of these. */
export class OnDemand {
  private readonly context: ApplicationLifetime & Holder;
  /** By the promise of an async making. */
  private readonly makings = new WeakMap<object, OwnMaking>();
  /** By name, the lazy singletons that are made. */
  private readonly made = new Map<string, unknown>();
  /** How many synchronous makings of them are under way. */
  private depth = 0;

  constructor(private readonly life: Lifecycle) {
    this.context = Object.assign(life.lifetime, { values: [] });
    // A listener that is yet to be made may need the bean whose making publishes, so that must not wait for it.
    this.context.detach = (work) =>
      this.depth > 0 || currentMaking.getStore()?.waitsFor ? () => currentMaking.run(undefined, work) : undefined;
  }

  draft<Beans>(): Handles<Beans> {
    return Object.create(null) as Handles<Beans>;
  }

  lazy<T>(name: string, traits: Traits, make: (own: OwnMaking) => T): Handle<T> {
    const keep = <Bean>(bean: Bean): Bean => (this.made.set(name, bean), bean);
    const once = this.once(name, "", traits, (own) => {
      if (traits.awaits) return (make(own) as Promise<unknown>).then(keep) as T;
      this.depth++;
      try {
        return keep(make(own));
      } finally {
        this.depth--;
      }
    });
    return this.add(name, "", traits, (asker) => once(this.context, asker));
  }

  scoped<T>(name: string, scope: string, traits: Traits, make: (own: OwnMaking) => T): Handle<T> {
    const once = this.once(name, scope, traits, make);
    return this.add(name, scope, traits, (asker) => once(this.scopeOf(name, scope, asker), asker));
  }

  prototype<T, Args extends unknown[] = []>(
    name: string,
    traits: Traits,
    make: (own: OwnMaking, ...args: Args) => T,
  ): Handle<T, Args> {
    return this.add(name, traits.assisted ? undefined : "", traits, (asker, ...args: Args) => {
      const scope = asker?.scope;
      if (this.context.state === CLOSED) throw closed(name, this.context);
      const own = new OwnMaking(this.life, name, new Unowned(scope ?? this.context), scope, undefined);
      if (traits.awaits) return this.awaited(own, scope ?? this.context, asker, () => make(own, ...args)) as T;
      try {
        return make(own, ...args);
      } catch (error) {
        throw failureOf(own.current, error);
      }
    });
  }

  /** A bean that the opener of a scope hands in. */
  external<T>(name: string, scope: string): Handle<T> {
    const { kinds } = this.context;
    const kind = kinds.get(scope)!;
    kinds.set(scope, { ...kind, externals: [...kind.externals, name] });
    return this.scoped(name, scope, {}, (own) => own.scope!.externals![name] as T);
  }

  private add<T, Args extends unknown[]>(
    name: string,
    home: string | undefined,
    { awaits, type }: Traits,
    real: Handle<T, Args>,
  ): Handle<T, Args> {
    const given = this.life.given<T>(name);
    const plain: Handle<T, Args> = given === undefined ? real : () => given;
    const handle: Handle<T, Args> = !awaits
      ? plain
      : (asker, ...args) => {
          try {
            return Promise.resolve(plain(asker, ...args)) as T;
          } catch (error) {
            return Promise.reject(error as Error) as T;
          }
        };
    const peek = (): unknown => given ?? this.made.get(name);
    const isOf = (wanted: Class): boolean =>
      peek() instanceof wanted || (!!type && Object.create(type.prototype as object) instanceof wanted);
    this.context.registry.demanded.set(name, { handle, isOf, peek, home });
    return handle;
  }

  private scopeOf(bean: string, name: string, asker: Asker | undefined): ScopeLifetime {
    const scope = findScope(this.context, name, asker?.scope);
    if (scope) return scope;
    throw new Error(
      `bean "${bean}" lives in the scope "${name}", and none is current: ask for it inside the run() of an open scope`,
    );
  }

  /** Gives the holder's one instance, and makes it if there is none. A making that fails leaves nothing behind. */
  private once<T>(
    name: string,
    scope: string,
    { awaits, closesLate }: Traits,
    make: (own: OwnMaking) => T,
  ): (holder: Holder, asker: Asker | undefined) => T {
    const { life } = this;
    const slot = this.context.registry.takeSlot(scope);
    const rank = closesLate ? tick() : undefined;
    return (holder, asker) => {
      const values = holder.values!;
      const known = values[slot];
      if (holder.state >= (known === undefined ? SEALED : CLOSED)) throw closed(name, holder);
      if (known === UNDER_WAY) throw tooEarly(name, asker);
      if (known !== undefined) return (awaits && waitFor(this.makings.get(known as object)!, asker), known as T);

      const own = new OwnMaking(life, name, holder, scope ? (holder as ScopeLifetime) : undefined, rank);
      if (awaits) {
        const made = this.awaited(
          own,
          holder,
          asker,
          () => make(own),
          () => (values[slot] = undefined),
        );
        return (values[slot] = made) as T;
      }
      values[slot] = UNDER_WAY;
      try {
        return (values[slot] = make(own));
      } catch (error) {
        values[slot] = undefined;
        throw failureOf(own.current, error);
      }
    };
  }

  /** The making begins only once its promise is there for others to find. */
  private awaited(
    own: OwnMaking,
    holder: Lifetime,
    asker: Asker | undefined,
    make: () => unknown,
    forget?: () => void,
  ): Promise<unknown> {
    const { lifetime, current: name } = own;
    own.waitsFor = new Set();
    waitFor(own, asker);
    const made = Promise.resolve()
      .then(() => currentMaking.run(own, make))
      .catch((error: unknown) => Promise.reject(failureOf(own.current, error)))
      .finally(async () => {
        own.waitsFor = undefined;
        // It has outlasted the grace period, so the close has gone on without it.
        if (holder.state < SEALED) return;
        await runAll(lifetime.closeBeans());
        throw closed(name, holder);
      });
    const finish = begin((holder.pending ??= new Map<Promise<unknown>, string>()), `the making of bean "${name}"`);
    made.then(finish, () => (forget?.(), finish()));
    this.makings.set(made, own);
    return made;
  }
}

/** Throws where two makings would wait for each other for ever. */
function waitFor(target: OwnMaking, asker: Asker | undefined): void {
  const waiting = (asker as OwnMaking | undefined)?.waitsFor ? (asker as OwnMaking) : currentMaking.getStore();
  if (!waiting?.waitsFor) return;
  const reached = new Set([target]);
  for (const one of reached) for (const next of one.waitsFor ?? []) reached.add(next);
  if (reached.has(waiting)) throw tooEarly(target.current, waiting);
  waiting.waitsFor.add(target);
}

function tooEarly(name: string, asker: Asker | undefined): Error {
  const who = asker instanceof OwnMaking ? `bean "${asker.current}"` : "a provider";
  return new Error(`${who} asked for "${name}" while "${name}" was being made; call the provider later`);
}

function closed(name: string, holder: Lifetime): Error {
  return new Error(
    `cannot get bean "${name}": the ${holder instanceof ScopeLifetime ? `scope "${holder.name}"` : "context"} is closed`,
  );
}
