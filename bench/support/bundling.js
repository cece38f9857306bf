// Bundles a project's `src/main.ts` with esbuild.
import path from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { BENCH, ROOT } from "./workspace.js";

/** NestJS loads these only for features that are not used here. */
const OPTIONAL = [
  "@nestjs/microservices",
  "@nestjs/platform-express",
  "@nestjs/websockets",
  "class-transformer",
  "class-validator",
];

/** Makes `beanwire/esbuild`, which writes the module and erases the markers. */
export async function beanwirePlugin() {
  const { default: plugin } = await import(pathToFileURL(path.join(ROOT, "dist/esm/bundler/esbuild.js")).href);
  return plugin();
}

/** Writes `out/main.js` and its chunks. @param {string} folder @param {import("esbuild").BuildOptions} [options] */
export async function bundle(folder, options) {
  const { metafile } = await build({
    absWorkingDir: folder,
    entryPoints: ["src/main.ts"],
    outdir: "out",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "es2022",
    nodePaths: [path.join(BENCH, "node_modules")],
    external: OPTIONAL,
    metafile: true,
    logLevel: "error",
    ...options,
  });
  return { entry: path.join(folder, "out/main.js"), outputs: metafile.outputs };
}
