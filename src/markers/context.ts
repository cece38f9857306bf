/// <reference lib="esnext.disposable" preserve="true" />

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

/** A started application. */
export interface ApplicationContext extends AsyncDisposable {
  readonly environment: Environment;
  /** Closes the beans in reverse order of making. Rejects with an `AggregateError` if any of them throws. */
  close(): Promise<void>;
}
