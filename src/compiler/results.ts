// What the compiler's functions give. All of it is plain data, with paths relative to `cwd`.
import type { ConfigKey } from "./config-keys.js";
import type { JsonSchema } from "./config-schema.js";
import type { BeanGraph } from "./model/account.js";
import type { Diagnostic } from "./model/diagnostic.js";

/** A file that a run has written, or found to be up to date. */
export interface Output {
  readonly file: string;
  /** `null` for the helpers of a standalone module. */
  readonly beanCount: number | null;
  readonly isWritten: boolean;
}

/** What a run found and did. */
export interface Result {
  /** `unusable`: the settings could not be read, so the project was not looked at. */
  readonly status: "written" | "fresh" | "faulty" | "unusable";
  readonly diagnostics: readonly Diagnostic[];
  readonly outputs: readonly Output[];
}

export interface ContextProperties {
  readonly context: string | null;
  /** The selection that the values are for. */
  readonly profiles: readonly string[];
  readonly keys: readonly ConfigKey[];
  readonly schema: JsonSchema;
}

export interface GraphResult extends Result {
  /** One for each context, also if it has faults. */
  readonly graphs: readonly BeanGraph[];
}

export interface ConfigResult extends Result {
  readonly contexts: readonly ContextProperties[];
}
