/// <reference lib="esnext.disposable" preserve="true" />
import type { Class } from "./decorators.js";

/** The profiles and properties of a context. Any bean can ask for it. */
export interface Environment {
  /** The active profiles, with groups expanded. */
  readonly profiles: readonly string[];
  /** Whether an expression such as `"prod & !eu"` holds. */
  accepts(profileExpression: string): boolean;
  /** A key's text from the highest source that has it, with its placeholders filled. */
  get(key: string): string | undefined;
  /** As `get`, but throws if no source has the key. */
  require(key: string): string;
  /** Every key that has a value. A key that only a variable sets is among them only under an `envPrefix`. */
  keys(): string[];
  /**
   * Reads the start-time files and the added sources again, then publishes `EnvironmentChanged`.
   * If a file is broken or a value is bad, it rejects and the old values stay. It never rewires.
   */
  refresh(): Promise<void>;
}

/** Keys with dots, nested objects, or both. */
export type Properties = Readonly<Record<string, unknown>>;

/** What an `@Initializer()` method is given. It can be changed only while the initializers run. */
export interface MutableEnvironment extends Environment {
  addProfile(name: string): void;
  /** Adds a source above all others. A function is called now and on each refresh. */
  addFirst(sourceName: string, source: Properties | (() => Properties | Promise<Properties>)): Promise<void>;
  /** Adds a source below all others. A function is called now and on each refresh. */
  addLast(sourceName: string, source: Properties | (() => Properties | Promise<Properties>)): Promise<void>;
}

/** Any bean can ask for it. */
export interface EventPublisher {
  /** Awaits the listeners of the event's class and of its base classes, in `@Order`, except the `async` ones. */
  publish(event: object): Promise<void>;
}

/** An application. Any bean can ask for it, though until all beans are made it can only publish. */
export interface ApplicationContext extends EventPublisher, AsyncDisposable {
  readonly environment: Environment;
  /** The one active bean that is an instance of the class, or that wins by `@Primary` or `@Fallback`. */
  get<T>(type: Class<T>): T;
  /** The active bean of this name. */
  get(name: string): unknown;
  /** Fills the `@Inject()` members of an object that someone else made. Its class needs no stereotype. */
  inject<T extends object>(instance: T): T;
  /** Adds a bean that `get` sees and `close` disposes. It cannot take the name of another. */
  register(name: string, instance: unknown): void;
  /** Removes a registered bean, and disposes it. */
  unregister(name: string): Promise<void>;
  /** Closes the context on SIGINT or SIGTERM. A second signal ends the process at once. */
  closeOnSignals(): void;
  /** Closes the beans in reverse order of making. Rejects with an `AggregateError` if any of them throws. */
  close(): Promise<void>;
}

/** One call of a method that has `@Around`. */
export interface Invocation {
  readonly bean: string;
  readonly method: string;
  readonly args: readonly unknown[];
  /** Calls the next interceptor, or the method. It may be called again, as for a retry. */
  proceed(): unknown;
}

/** What it returns is what the intercepted method returns. */
export interface Interceptor {
  intercept(invocation: Invocation): unknown;
}
