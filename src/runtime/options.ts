import type { Properties } from "../markers/index.js";
import { fromArguments, fromObject, fromVariables, variableEntries } from "../properties/sources.js";
import type { Entry, Source } from "../properties/tree.js";

/** The options of `createContext`. */
export interface StartOptions {
  /** The profiles to activate. They beat `profiles.active` from any source. */
  readonly profiles?: readonly string[] | undefined;
  /** Properties that beat `args`, `env` and all files. */
  readonly properties?: Properties | undefined;
  /** Arguments such as `--db.url=…`, usually `process.argv.slice(2)`. Default: none. */
  readonly args?: readonly string[] | undefined;
  /** Environment variables. Default: `process.env`, where there is one. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
  /** Instances by bean name. The real bean is not made, and the one given gets no lifecycle calls. */
  readonly overrides?: object | undefined;
  /** How many milliseconds `close` waits for timers, async listeners and the runs of scopes. Default: 30,000. */
  readonly gracePeriod?: number | undefined;
  /**
   * Gets the errors that nobody awaits: those of timers, async listeners and a close on a signal. Default:
   * `console.error`.
   */
  readonly onError?: ((error: unknown) => void) | undefined;
}

export interface Given {
  readonly profiles: readonly string[];
  /** Highest first. */
  readonly sources: readonly [properties: Source, args: Source, env: Source];
  /** By their exact names. */
  readonly variables: readonly Entry[];
}

export function readOptions(options: StartOptions, envPrefix?: string): Given {
  const { profiles = [], properties = {}, args = [], env = globalThis.process?.env ?? {} } = options;
  if (![profiles, args].every(Array.isArray)) throw new TypeError("the options profiles and args must be arrays");
  const variables = variableEntries(env);
  return {
    profiles,
    variables,
    sources: [
      fromObject(properties, "the properties option"),
      fromArguments(args),
      fromVariables(variables, envPrefix),
    ],
  };
}
