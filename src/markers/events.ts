import type { ApplicationContext } from "./context.js";

/** Published by `Environment.refresh()`. */
export class EnvironmentChanged {
  /** The keys whose values changed, appeared or vanished. */
  readonly keys: readonly string[];

  constructor(keys: readonly string[] = []) {
    this.keys = keys;
  }
}

/** Published when all beans are made, before the runners. */
export class ContextRefreshed {
  constructor(readonly context: ApplicationContext) {}
}

/** Published when the runners are done, before the timers start. */
export class ApplicationReady {
  constructor(readonly context: ApplicationContext) {}
}

/** Published when a close begins, while all beans are still open. */
export class ContextClosed {
  constructor(readonly context: ApplicationContext) {}
}
