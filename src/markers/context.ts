/// <reference lib="esnext.disposable" preserve="true" />

/** What a context was started with. */
export interface Environment {
  /** The active profiles, with groups expanded. */
  readonly profiles: readonly string[];
}

/** A started application. */
export interface ApplicationContext extends AsyncDisposable {
  readonly environment: Environment;
  /** Closes the beans in reverse order of making. Rejects with an `AggregateError` if any of them throws. */
  close(): Promise<void>;
}
