// Times the generator beside `tsc --noEmit` on one project. Usage: npm run bench -- [beans] [rounds]
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const [size = 1000, rounds = 5] = process.argv.slice(2).map(Number);
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "beanwire-bench-"));

/** One service a file, each taking up to three others by interface. */
function service(i, profiles) {
  const needs = [...new Set([i - 1, i >> 1, ((i * 7) % (i || 1)) >> 2].filter((other) => other >= 0 && other < i))];
  const marked = (name, markers) => `@Component() ${markers}
export class ${name} implements Api${i} {
  constructor(${needs.map((n) => `private readonly api${n}: Api${n}`).join(", ")}) {}
  run${i}(input: number): number { return input${needs.map((n) => ` + this.api${n}.run${n}(input)`).join("")}; }
}`;
  const condition = `p${(i / 5) % profiles} & !p${(i * 7 + 1) % profiles}`;
  const isPair = profiles > 0 && i % 5 === 0;
  return `import { Component${isPair ? ", Profile" : ""} } from "beanwire";
${needs.map((n) => `import type { Api${n} } from "./service${n}.js";`).join("\n")}
export interface Api${i} { run${i}(input: number): number }
${isPair ? marked(`Service${i}`, `@Profile("${condition}")`) + marked(`Other${i}`, `@Profile("!(${condition})")`) : marked(`Service${i}`, "")}
`;
}

function writeProject(name, profiles) {
  const folder = path.join(scratch, name);
  fs.mkdirSync(`${folder}/src`, { recursive: true });
  fs.mkdirSync(`${folder}/node_modules`);
  fs.symlinkSync(root, `${folder}/node_modules/beanwire`, "junction");
  fs.symlinkSync(`${root}/node_modules/@types`, `${folder}/node_modules/@types`, "junction");
  const compilerOptions = {
    target: "es2022",
    module: "nodenext",
    lib: ["es2022"],
    types: ["node"],
    strict: true,
    skipLibCheck: true,
  };
  fs.writeFileSync(`${folder}/package.json`, '{ "type": "module" }');
  fs.writeFileSync(`${folder}/tsconfig.json`, JSON.stringify({ compilerOptions, include: ["src"] }));
  for (let i = 0; i < size; i++) fs.writeFileSync(`${folder}/src/service${i}.ts`, service(i, profiles));
  return folder;
}

function seconds(cwd, script, ...args) {
  const start = performance.now();
  const { status, stdout } = spawnSync(process.execPath, [path.join(root, script), ...args], { cwd, encoding: "utf8" });
  if (status !== 0) throw new Error(`${script} failed:\n${stdout}`);
  return (performance.now() - start) / 1000;
}

try {
  for (const [name, profiles] of [
    ["no conditions", 0],
    ["100 profiles", 100],
  ]) {
    const folder = writeProject(name, profiles);
    const times = { generate: [], check: [], tsc: [] };
    for (let round = 0; round < rounds; round++) {
      fs.rmSync(`${folder}/src/wiring.gen.ts`, { force: true });
      times.generate.push(seconds(folder, "bin/beanwire.js", "generate"));
      times.check.push(seconds(folder, "bin/beanwire.js", "check"));
      times.tsc.push(seconds(folder, "node_modules/typescript/bin/tsc", "--noEmit"));
    }
    const median = (tool) => times[tool].sort((a, b) => a - b)[rounds >> 1];
    const figures = Object.keys(times).map(
      (tool) => `${tool} ${median(tool).toFixed(2)} s (${(median(tool) / median("tsc")).toFixed(2)} × tsc)`,
    );
    console.log(`${size} services, ${name}: ${figures.join(", ")}`);
  }
} finally {
  fs.rmSync(scratch, { recursive: true });
}
