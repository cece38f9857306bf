import type { PluginOptions } from "./options.js";
import { plugin } from "./plugin.js";

export type { PluginOptions };

/** Generates the module when esbuild builds and after each change, and erases beanwire's decorators. */
export default function beanwire(options?: PluginOptions): { name: string; setup(build: unknown): void } {
  return plugin.esbuild(options) as ReturnType<typeof beanwire>;
}
