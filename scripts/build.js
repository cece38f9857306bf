// Builds everything as ES modules, and what applications load at run time as CommonJS too.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { declarations } from "./standalone.js";

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
process.chdir(fileURLToPath(new URL("..", import.meta.url)));
fs.rmSync("dist", { recursive: true, force: true });

const builds = ["tsconfig.json", "scripts/tsconfig.cjs.json"].map((project) =>
  once(spawn(process.execPath, [tsc, "--project", project], { stdio: "inherit" }), "exit"),
);
if ((await Promise.all(builds)).some(([status]) => status !== 0)) process.exit(1);

// A package.json makes dist/cjs CommonJS, and so cuts it off from the `imports` of the root. There the files for Node are
// required by their paths, and bundlers for a browser go by the `browser` field.
const { imports, exports } = JSON.parse(fs.readFileSync("package.json", "utf8"));
const targets = Object.entries(imports);
const inCjs = (file) => file.replace("./dist/esm/", "./");
for (const name of fs.readdirSync("dist/cjs", { recursive: true }).filter((one) => one.endsWith(".js"))) {
  const pathTo = ({ node }) => `./${path.relative(path.dirname(name), inCjs(node)).replaceAll(path.sep, "/")}`;
  const text = fs.readFileSync(`dist/cjs/${name}`, "utf8");
  fs.writeFileSync(
    `dist/cjs/${name}`,
    targets.reduce((all, [key, to]) => all.replaceAll(`"${key}"`, `"${pathTo(to)}"`), text),
  );
}
const browser = Object.fromEntries(targets.map(([, to]) => [inCjs(to.node), inCjs(to.default)]));
fs.writeFileSync("dist/cjs/package.json", JSON.stringify({ type: "commonjs", sideEffects: false, browser }, null, 2));

// The build-time entries exist once, as ES modules, which Node can require since 20.19.
for (const name of ["compiler", "vite", "rollup", "esbuild", "webpack"]) {
  const from = JSON.stringify(exports[`./${name}`].import.replace("./dist/", "../"));
  const [code, types] =
    name === "compiler"
      ? [`module.exports = require(${from});`, `export * from ${from};`]
      : [
          `module.exports = require(${from}).default;\nmodule.exports.default = module.exports;`,
          `declare const plugin: typeof import(${from}, { with: { "resolution-mode": "import" } }).default;\nexport = plugin;`,
        ];
  fs.writeFileSync(`dist/cjs/${name}.js`, `${code}\n`);
  fs.writeFileSync(`dist/cjs/${name}.d.ts`, `${types}\n`);
}

fs.writeFileSync("dist/standalone.json", JSON.stringify(declarations()));
