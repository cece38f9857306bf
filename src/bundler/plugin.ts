import { createUnplugin } from "unplugin";
import { esbuildHooks, rollupHooks, viteHooks, webpackHooks } from "./hooks.js";
import type { PluginOptions } from "./options.js";
import { Wiring } from "./wiring.js";

const SOURCE = /\.([cm]?ts|tsx)(\?.*)?$/;

export const plugin = createUnplugin<PluginOptions | undefined, false>((options = {}) => {
  const wiring = new Wiring(options);
  return {
    name: "beanwire",
    enforce: "pre",
    transform: { filter: { id: SOURCE }, handler: (code, id) => wiring.erase(code, id) },
    rollup: rollupHooks(wiring),
    vite: viteHooks(wiring),
    esbuild: esbuildHooks(wiring),
    webpack: webpackHooks(wiring),
  };
});
