// Weighs what beanwire adds to a minified, gzipped bundle.
import fs from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { configured, plain } from "../projects/small.js";
import { beanwirePlugin, bundle } from "../support/bundling.js";
import { short, table, verdict, whole } from "../support/figures.js";
import { node, saying } from "../support/processes.js";

const CASES = [
  { name: "plain", title: "no properties", application: plain, limit: 2500 },
  { name: "configured", title: "profiles and bound properties", application: configured, limit: 7000 },
];

/**
 * Runs the bundle, and gives the gzipped bytes of the entry with the chunks that it imports statically, and of the rest.
 * @param {string} folder @param {string} greeting @param {import("esbuild").BuildOptions} options
 */
async function weigh(folder, greeting, options) {
  const { entry, outputs } = await bundle(folder, { minify: true, ...options });
  saying(node(folder, entry), greeting);
  const loaded = new Set(["out/main.js"]);
  for (const file of loaded) {
    for (const one of outputs[file].imports) if (one.kind === "import-statement" && !one.external) loaded.add(one.path);
  }
  const bytes = (files) =>
    files.reduce((sum, file) => sum + gzipSync(fs.readFileSync(path.join(folder, file)), { level: 9 }).length, 0);
  return { atLoad: bytes([...loaded]), onDemand: bytes(Object.keys(outputs).filter((file) => !loaded.has(file))) };
}

/** @param {import("../main.js").Options} options */
export async function run({ workspace }) {
  const rows = [];
  for (const { name, title, application, limit } of CASES) {
    for (const platform of ["node", "browser"]) {
      const project = (kind) => workspace.project(`size-${name}-${platform}-${kind}`, application[kind]);
      const wired = await weigh(project("wired"), application.greeting, {
        platform,
        plugins: [await beanwirePlugin()],
      });
      const byHand = await weigh(project("byHand"), application.greeting, { platform });
      const added = wired.atLoad - byHand.atLoad;
      const weights = [wired.atLoad, byHand.atLoad, wired.onDemand].map((bytes) => `${whole(bytes)} B`);
      rows.push([
        title,
        platform,
        ...weights,
        `${short(added / 1000)} KB`,
        `≤ ${limit / 1000} KB`,
        verdict(added <= limit),
      ]);
    }
  }
  return `The bundle less the same application wired by hand, without the chunks that are loaded on demand. A KB is 1,000 bytes. Sizes have no spread.

${table(["Application", "Platform", "beanwire", "By hand", "On demand", "Figure", "Target", "Result"], rows)}`;
}
