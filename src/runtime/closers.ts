// Where the symbols are missing, compilers that lower `using` fall back on these registered ones.
export const ASYNC_DISPOSE: typeof Symbol.asyncDispose = Symbol.asyncDispose ?? Symbol.for("Symbol.asyncDispose");
const DISPOSE: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for("Symbol.dispose");

export type Methods = Record<PropertyKey, (() => unknown) | undefined>;

/** One thing to do, with the bean that a failure is put down to. With none, the step reports for itself. */
export type Step = readonly [bean: string, run: () => unknown];

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : typeof error === "string" ? error : "a value that is no Error was thrown";

export const isPromise = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as Methods | undefined)?.["then"] === "function";

export function disposerOf(bean: unknown): (() => unknown) | undefined {
  const symbol = [ASYNC_DISPOSE, DISPOSE].find((key) => typeof (bean as Methods | undefined)?.[key] === "function");
  return symbol && (() => (bean as Methods)[symbol]!());
}

/** Runs every step though one throws, and then throws all the errors together. */
export async function runAll(steps: Iterable<Step>, failure = "failed to close"): Promise<void> {
  const errors: unknown[] = [];
  const messages: string[] = [];
  for (const [bean, run] of steps) {
    try {
      const result = run();
      if (isPromise(result)) await result;
    } catch (error) {
      errors.push(...(!bean && error instanceof AggregateError ? (error.errors as unknown[]) : [error]));
      messages.push((bean && `bean "${bean}" ${failure}: `) + messageOf(error));
    }
  }
  if (errors.length > 0) throw new AggregateError(errors, messages.join("; "));
}
