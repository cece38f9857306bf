// Where the symbols are missing, compilers that lower `using` fall back on these registered ones.
export const ASYNC_DISPOSE: typeof Symbol.asyncDispose = Symbol.asyncDispose ?? Symbol.for("Symbol.asyncDispose");
const DISPOSE: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for("Symbol.dispose");

export type Methods = Record<PropertyKey, (() => unknown) | undefined>;

/** How one instance closes. `dispose` is called only if no bean names a step for it. */
export interface Closer {
  readonly name: string;
  readonly steps: (() => unknown)[];
  dispose?: (() => unknown) | undefined;
}

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : typeof error === "string" ? error : "a value that is no Error was thrown";

export function disposerOf(bean: unknown): (() => unknown) | undefined {
  const symbol = [ASYNC_DISPOSE, DISPOSE].find((key) => typeof (bean as Methods | undefined)?.[key] === "function");
  return symbol && (() => (bean as Methods)[symbol]!());
}

/** Runs every step though one throws, and then throws all the errors together. */
export async function runAll(closers: Iterable<Closer>, failure: string): Promise<void> {
  const errors: unknown[] = [];
  const messages: string[] = [];
  for (const { name, steps, dispose } of closers) {
    for (const step of steps.length === 0 && dispose ? [dispose] : steps) {
      try {
        await step();
      } catch (error) {
        errors.push(error);
        messages.push(`bean "${name}" ${failure}: ${messageOf(error)}`);
      }
    }
  }
  if (errors.length > 0) throw new AggregateError(errors, messages.join("; "));
}
