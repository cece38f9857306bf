import type { Options } from "../compiler/index.js";

/** `cwd` defaults to the bundler's root. */
export interface PluginOptions extends Omit<Options, "cache" | "onProgress"> {
  /** Whether to take beanwire's decorators out of the code. Default: yes. */
  readonly erase?: boolean;
}
