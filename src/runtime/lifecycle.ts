import type { ApplicationContext, Environment } from "../markers/index.js";

// Where the symbols are missing, compilers that lower `using` fall back on these registered ones.
const ASYNC_DISPOSE: typeof Symbol.asyncDispose = Symbol.asyncDispose ?? Symbol.for("Symbol.asyncDispose");
const DISPOSE: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for("Symbol.dispose");

type Methods = Record<PropertyKey, (() => unknown) | undefined>;

interface Closer {
  readonly name: string;
  readonly steps: (() => unknown)[];
  dispose?: () => unknown;
}

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : typeof error === "string" ? error : "a value that is no Error was thrown";

/** Follows one start: which bean is being made, and what to close, in which order. */
export class Lifecycle {
  private current = "";
  /** By instance, in the order of making. `dispose` is called only if no bean names a step for the instance. */
  private readonly closers = new Map<unknown, Closer>();
  /** The lifecycle methods that each instance has been promised. Two beans may be one instance. */
  private readonly claims = new Map<unknown, Set<unknown>>();
  private closing: Promise<void> | undefined;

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
    const symbol = [ASYNC_DISPOSE, DISPOSE].find((key) => typeof (bean as Methods | undefined)?.[key] === "function");
    if (symbol && !this.closers.has(bean)) this.closerOf(bean).dispose = () => (bean as Methods)[symbol]!();
  }

  /** Keeps this bean, and later ones of the same instance, from calling its dispose symbols. */
  keepOpen(bean: unknown): void {
    this.closerOf(bean);
  }

  /** Ends the start. */
  started<Beans>(environment: Environment, beans: Beans): ApplicationContext & { readonly beans: Beans } {
    const close = (): Promise<void> => (this.closing ??= Promise.resolve().then(() => this.closeAll()));
    return { beans, environment, close, [ASYNC_DISPOSE]: close };
  }

  /** Closes what was made, and gives the error for the start to throw. */
  async failed(cause: unknown): Promise<Error> {
    const isOwn = this.current === "" && cause instanceof Error;
    const error = isOwn ? cause : new Error(`bean "${this.current}" failed to start: ${messageOf(cause)}`, { cause });
    await this.closeAll().catch((closeError: unknown) => Object.assign(error, { closeError }));
    return error;
  }

  private closerOf(bean: unknown): Closer {
    if (!this.closers.has(bean)) this.closers.set(bean, { name: this.current, steps: [] });
    return this.closers.get(bean)!;
  }

  private async closeAll(): Promise<void> {
    const errors: unknown[] = [];
    const messages: string[] = [];
    for (const { name, steps, dispose } of [...this.closers.values()].reverse()) {
      for (const step of steps.length === 0 && dispose ? [dispose] : steps) {
        try {
          await step();
        } catch (error) {
          errors.push(error);
          messages.push(`bean "${name}" failed to close: ${messageOf(error)}`);
        }
      }
    }
    if (errors.length > 0) throw new AggregateError(errors, messages.join("; "));
  }
}
