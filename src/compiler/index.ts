// `beanwire/compiler`. Nothing here prints or exits, and TypeScript is loaded only when a project has to be read.
import { Cache } from "./cache.js";
import { traced, type Trace } from "./disk.js";
import type { ConfigResult, GraphResult, Result } from "./results.js";
import type { Run } from "./run.js";
import type { Options } from "./settings.js";

export type { ConfigKey } from "./config-keys.js";
export type { JsonSchema } from "./config-schema.js";
export * from "./extension-api.js";
export type * from "./model/account.js";
export type { Code } from "./model/codes.js";
export type { Diagnostic, Place, Related, Selection } from "./model/diagnostic.js";
export type * from "./results.js";
export { Session } from "./session.js";
export type { Options } from "./settings.js";
export { watch, type Watcher } from "./watch.js";

async function begin(options: Options): Promise<Run> {
  const { Memory, Run } = await import("./run.js");
  return new Run(options, new Memory());
}

async function cachedRun(command: "generate" | "check", options: Options): Promise<Result> {
  if (options.cache === false) return (await begin(options))[command]();
  const cache = new Cache(command, options);
  const trace: Trace = new Map();
  return (
    cache.read() ??
    traced(trace, async () => {
      const run = await begin(options);
      const result = await run[command]();
      if (!run.isVolatile) cache.write(trace, result);
      return result;
    })
  );
}

/** Proves the wiring, and writes each module whose code would change. */
export function generate(options: Options = {}): Promise<Result> {
  return cachedRun("generate", options);
}

/** Proves the wiring, and fails if a module or a library's manifest is stale. It changes no file of the project. */
export function check(options: Options = {}): Promise<Result> {
  return cachedRun("check", options);
}

/** Writes the manifest of a library. The beans of the files that `excludeFromAuto` matches are only for `@Import`. */
export async function library(
  options: Options & { readonly excludeFromAuto?: readonly string[] | undefined } = {},
): Promise<Result> {
  return (await begin(options)).library(options.excludeFromAuto);
}

/** The resolved graph of each context. Writes nothing. */
export async function graph(options: Options = {}): Promise<GraphResult> {
  return (await begin(options)).graph();
}

/** The properties of each context, for the pinned or else the default selection, under the variables `env`. */
export async function config(
  options: Options & { readonly env?: Readonly<Record<string, string | undefined>> | undefined } = {},
): Promise<ConfigResult> {
  return (await begin(options)).config(options.env ?? {});
}
