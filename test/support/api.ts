import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import ts from "typescript";
import { execute, ROOT } from "./project.js";

const load = createRequire(import.meta.url);
const { exports } = JSON.parse(fs.readFileSync(path.join(ROOT, "package.json"), "utf8"));

/** The file behind a key of `exports`, under `import` or `require`. */
function fileOf(entry, condition) {
  const target = exports[entry];
  return path.join(ROOT, typeof target === "string" ? target : target[condition]);
}

export async function valuesOf(entry, condition) {
  const file = fileOf(entry, condition);
  return Object.keys(condition === "require" ? load(file) : await import(pathToFileURL(file).href));
}

/** Every name in the entry's declarations: its values and its types. */
export function declaredBy(entry, condition) {
  const file = fileOf(entry, condition).replace(/\.js$/, ".d.ts");
  const program = ts.createProgram([file], { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  return checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))).map(({ name }) => name);
}

/** The flags and the formats that the help of a command offers. */
export async function optionsOf(...command) {
  const { stdout } = await execute(process.execPath, ["bin/beanwire.js", ...command, "--help"], ROOT);
  const flags = [...stdout.matchAll(/^ {2}(?:(-\w), )?(--[\w-]+)/gm)].flatMap(([, ...names]) => names.filter(Boolean));
  const formats = /--format <format> +([^(]*)/.exec(stdout)?.[1].match(/\w+/g) ?? [];
  return { usage: stdout.split("\n")[0], options: [...flags, ...formats.map((name) => `--format=${name}`)] };
}
