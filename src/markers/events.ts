/** Published by `Environment.refresh()`. */
export class EnvironmentChanged {
  /** The keys whose values changed, appeared or vanished. */
  readonly keys: readonly string[];

  constructor(keys: readonly string[] = []) {
    this.keys = keys;
  }
}
