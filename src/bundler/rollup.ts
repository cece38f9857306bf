import type { PluginOptions } from "./options.js";
import { plugin } from "./plugin.js";

export type { PluginOptions };

/** Generates the module when Rollup builds and after each change, and erases beanwire's decorators. */
export default function beanwire(options?: PluginOptions): { name: string } {
  return plugin.rollup(options) as ReturnType<typeof beanwire>;
}
