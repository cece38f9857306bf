// Builds everything as ES modules, and what applications load at run time as CommonJS too.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { declarations } from "./standalone.js";

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
process.chdir(fileURLToPath(new URL("..", import.meta.url)));
fs.rmSync("dist", { recursive: true, force: true });

const builds = ["tsconfig.json", "scripts/tsconfig.cjs.json"].map((project) =>
  once(spawn(process.execPath, [tsc, "--project", project], { stdio: "inherit" }), "exit"),
);
if ((await Promise.all(builds)).some(([status]) => status !== 0)) process.exit(1);

// This file makes dist/cjs a package of its own, which therefore needs its own `imports`.
const { imports } = JSON.parse(fs.readFileSync("package.json", "utf8"));
const manifest = JSON.stringify({ type: "commonjs", sideEffects: false, imports }, null, 2);
fs.writeFileSync("dist/cjs/package.json", `${manifest.replaceAll("./dist/esm/", "./")}\n`);
fs.writeFileSync("dist/standalone.json", JSON.stringify(declarations()));
