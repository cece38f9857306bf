import type { ApplicationContext, Environment } from "../markers/index.js";
import { disposerOf, messageOf, runAll, type Closer, type Methods } from "./closers.js";
import { contextOf, type Owner } from "./context.js";
import type { Dispatcher } from "./dispatcher.js";
import type { StartOptions } from "./options.js";
import { Registry } from "./registry.js";

/** Follows one start: which bean is being made, and what to close, in which order. */
export class Lifecycle implements Owner {
  readonly context: ApplicationContext;
  readonly registry = new Registry((instance) => this.closers.has(instance));
  state: Owner["state"] = "making";
  current = "";
  dispatcher: Dispatcher | undefined;
  /** By instance, in the order of making. */
  private readonly closers = new Map<unknown, Closer>();
  /** The lifecycle methods that each instance has been promised. Two beans may be one instance. */
  private readonly claims = new Map<unknown, Set<unknown>>();
  private closing: Promise<void> | undefined;
  private readonly lastActions: (() => void)[] = [];

  constructor(
    environment: Environment,
    private readonly options: StartOptions,
  ) {
    this.context = contextOf(this, environment);
  }

  readonly report = (error: unknown): void => {
    try {
      (this.options.onError ?? console.error)(error);
    } catch (failure) {
      console.error(error, failure);
    }
  };

  /** Names the bean that the following lines make. */
  making(name: string, entry?: string): void {
    this.current = entry === undefined ? name : `${name}[${entry}]`;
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
    return Object.create(null) as Beans;
  }

  /** What a provider on a cycle gives, unless it is called too early. */
  ready<T>(bean: T | undefined, name: string, asker: string): T {
    if (bean !== undefined) return bean;
    throw new Error(
      `bean "${asker}" called its provider of "${name}" before "${name}" was made; call it after the start`,
    );
  }

  /** Whether this instance has yet to get this call. */
  first(bean: unknown, method: unknown): boolean {
    const claimed = this.claims.get(bean) ?? new Set();
    this.claims.set(bean, claimed);
    return claimed.size < claimed.add(method).size;
  }

  /** Calls a method of the bean on close. A method that is not public comes with a function that calls it. */
  onClose<Name extends PropertyKey>(bean: NoInfer<Record<Name, () => unknown>>, method: Name): void;
  onClose<T>(bean: T, method: PropertyKey, call: (bean: T) => unknown): void;
  onClose(bean: Methods, method: PropertyKey, call = (self: Methods) => self[method]!()): void {
    if (this.first(bean, `close ${String(method)}`)) this.closerOf(bean).steps.push(() => call(bean));
  }

  /** Calls the bean's dispose symbol on close, if it has one and no other bean says how this instance closes. */
  disposeOnClose(bean: unknown): void {
    const dispose = disposerOf(bean);
    if (dispose && !this.closers.has(bean)) this.closerOf(bean).dispose = dispose;
  }

  /** Keeps this bean, and later ones of the same instance, from calling its dispose symbols. */
  keepOpen(bean: unknown): void {
    this.closerOf(bean);
  }

  /** Tells `get` that the bean is `@Primary`. */
  primary(bean: unknown, rank: number): void {
    this.registry.standings.set(bean, [rank, false]);
  }

  /** Tells `get` that the bean is a `@Fallback`. */
  fallback(bean: unknown): void {
    this.registry.standings.set(bean, [this.registry.standings.get(bean)?.[0] ?? -Infinity, true]);
  }

  /** Tells `inject` how to fill the instances of a class. */
  injects<Class extends { readonly prototype: unknown }>(
    type: Class,
    fill: (instance: Class["prototype"]) => unknown,
  ): void {
    this.registry.injectors.set(type.prototype, fill);
  }

  /** Ends the making, and runs what follows it. */
  async started<Beans extends object>(beans: Beans): Promise<ApplicationContext & { readonly beans: Beans }> {
    const context = Object.assign(this.context, { beans });
    this.registry.wired = beans as Record<string, unknown>;
    this.state = "open";
    await this.dispatcher?.start();
    return context;
  }

  async publish(event: object): Promise<void> {
    await this.dispatcher?.publish(event);
  }

  afterClose(action: () => void): void {
    this.lastActions.push(action);
  }

  close(): Promise<void> {
    if (this.closing) return this.closing;
    this.state = "closing";
    const closed = Promise.resolve().then(() => runAll(this.inClosingOrder(), "failed to close"));
    return (this.closing = closed.finally(() => {
      this.state = "closed";
      for (const action of this.lastActions) action();
    }));
  }

  /** Closes what was made, and gives the error for the start to throw. */
  async failed(cause: unknown): Promise<Error> {
    const isOwn = this.current === "" && cause instanceof Error;
    const error = isOwn ? cause : new Error(`bean "${this.current}" failed to start: ${messageOf(cause)}`, { cause });
    await this.close().catch((closeError: unknown) => Object.assign(error, { closeError }));
    return error;
  }

  private closerOf(bean: unknown): Closer {
    if (!this.closers.has(bean)) this.closers.set(bean, { name: this.current, steps: [] });
    return this.closers.get(bean)!;
  }

  /** Registered beans came last, and so close first. */
  private *inClosingOrder(): Iterable<Closer> {
    yield* this.dispatcher?.closers() ?? [];
    for (const [name, bean] of this.registry.registered) {
      if (!this.registry.isWired(bean)) this.closers.set(bean, { name, steps: [], dispose: disposerOf(bean) });
    }
    yield* [...this.closers.values()].reverse();
  }
}
