import type { PluginOptions } from "./options.js";
import { plugin } from "./plugin.js";

export type { PluginOptions };

/** Generates the module when webpack builds and after each change, and erases beanwire's decorators. */
export default function beanwire(options?: PluginOptions): { apply(compiler: unknown): void } {
  return plugin.webpack(options) as ReturnType<typeof beanwire>;
}
