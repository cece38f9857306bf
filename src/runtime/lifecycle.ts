import type { Environment } from "../markers/index.js";
import { ApplicationLifetime } from "./context.js";
import { MAKING, OPEN } from "./lifetime.js";
import { failureOf, Making } from "./making.js";
import type { StartOptions } from "./options.js";

/** Follows one start: which bean is being made, which the caller has given, and what the context is to know. */
export class Lifecycle extends Making {
  declare lifetime: ApplicationLifetime;
  readonly overrides: ReadonlyMap<string, unknown>;
  private readonly foreign: ReadonlySet<unknown>;
  /** Ends the makings that overlap, before a failed start closes what they have made. */
  whenIdle: ((error: Error) => Promise<void>) | undefined;

  constructor(environment: Environment, options: StartOptions) {
    super();
    this.current = "";
    this.life = this;
    this.lifetime = new ApplicationLifetime(this, environment, options);
    this.overrides = new Map(Object.entries(options.overrides ?? {}).filter(([, bean]) => bean != null));
    this.foreign = new Set([...this.overrides.values()].filter((bean) => Object(bean) === bean));
  }

  /** What beans get as their `ApplicationContext`. */
  get context(): ApplicationLifetime["context"] {
    return this.lifetime.context;
  }

  /** The same, for a bean that asks for the module's own `Context`. */
  wired<Context>(): Context {
    return this.context as Context;
  }

  /**
   * Names the bean that is made next, and gives the caller's override of it. This is the module's one cast: an override
   * has only the type that the bean's consumers need, and passes for the real one.
   */
  given<T = never>(name: string): T | undefined {
    return this.overrides.get((this.current = name)) as T | undefined;
  }

  /** As {@link given}, for a large module: the override goes straight into the draft, under the name that is returned. */
  next<Name extends string>(name: Name): Name {
    this.lifetime.registry.beans[name] = this.given(name);
    return name;
  }

  /** Whether the instance is the context's to start and close. The caller's overrides are not. */
  owns(bean: unknown): boolean {
    return !this.foreign.has(bean);
  }

  /** Whether the bean at hand is the real one, and not an override or another name for one. */
  isReal(bean?: unknown): boolean {
    return !this.overrides.has(this.current) && this.owns(bean);
  }

  /** Says that the following lines make no bean, so that an error of theirs is thrown as it is. */
  checking(): void {
    this.current = "";
  }

  /** Runs one part of a large module. */
  part<T>(steps: () => T): T {
    return steps();
  }

  /** The object that the parts of a large module fill. */
  draft<Beans>(): { -readonly [Name in keyof Beans]: Beans[Name] } {
    return this.lifetime.registry.beans as Beans;
  }

  /** What a provider on a cycle gives, unless it is called too early. */
  ready<T>(bean: T | undefined, name: string, asker: string): T {
    if (bean !== undefined) return bean;
    throw new Error(
      `bean "${asker}" called its provider of "${name}" before "${name}" was made; call it after the start`,
    );
  }

  /** Tells `get` that the bean is `@Primary`, with its rank, or a `@Fallback`. */
  prefer(name: string, rank: number | null, isFallback = false): void {
    this.lifetime.registry.standings.set(name, [rank ?? -Infinity, isFallback]);
  }

  /** Tells `inject` how to fill the instances of a class. */
  injects<Class extends { readonly prototype: unknown }>(
    type: Class,
    fill: (instance: Class["prototype"]) => unknown,
  ): void {
    this.lifetime.registry.injectors.set(type.prototype, fill);
  }

  /** Lets `openScope` open a scope of this name. */
  declareScope(name: string, within?: string): void {
    const { kinds } = this.lifetime;
    kinds.set(name, { externals: [], ...kinds.get(name), within });
  }

  /** Ends the making. `others` are the names that can be off and are not among `beans`. */
  finished<Context extends { readonly beans: object }>(
    beans: Partial<Context["beans"]>,
    others: readonly string[] = [],
  ): Context {
    const { lifetime } = this;
    this.current = "";
    lifetime.registry.complete(beans, others, this.overrides.keys());
    lifetime.allow("start", MAKING, MAKING);
    lifetime.state = OPEN;
    lifetime.afterMaking?.();
    return this.wired();
  }

  /** Ends the making, and runs what follows it. */
  async started<Context extends { readonly beans: object }>(
    beans: Partial<Context["beans"]>,
    others?: readonly string[],
  ): Promise<Context> {
    const context = this.finished<Context>(beans, others);
    await this.lifetime.dispatcher?.start();
    return context;
  }

  /** Closes what was made, and gives the error for the start to throw. */
  async failed(cause: unknown): Promise<Error> {
    const error = this.errorOf(cause);
    await this.whenIdle?.(error);
    await this.lifetime.close().catch((closeError: unknown) => Object.assign(error, { closeError }));
    return error;
  }

  errorOf(cause: unknown): Error {
    return this.current === "" && cause instanceof Error ? cause : failureOf(this.current, cause);
  }
}
