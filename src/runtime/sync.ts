// What a module calls in place of the steps that await, under the setting `sync`.
import { isPromise } from "./closers.js";
import type { Lifecycle } from "./lifecycle.js";

/** Ends the making, and runs what follows it. The build has seen to it that only listeners of early events can await. */
export function startedSync<Context extends { readonly beans: object }>(
  life: Lifecycle,
  beans: Partial<Context["beans"]>,
  others?: readonly string[],
): Context {
  const context = life.finished<Context>(beans, others);
  for (const step of life.lifetime.dispatcher?.opening() ?? []) {
    const result = step();
    if (isPromise(result)) result.then(undefined, life.lifetime.report);
  }
  return context;
}

/** Closes what was made, as far as that goes without waiting; the rest follows. Gives the error to throw. */
export function failedSync(life: Lifecycle, cause: unknown): Error {
  const error = life.errorOf(cause);
  life.lifetime.close(true).catch(life.lifetime.report);
  return error;
}
