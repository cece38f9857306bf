// An ESLint rule that keeps data flowing one way. docs/architecture.md gives the reasons.
import path from "node:path";
import { fileURLToPath } from "node:url";

const SOURCE = fileURLToPath(new URL("../src", import.meta.url));

/** What each folder may import besides itself: folders and files under src, and packages. The first match counts. */
const ALLOWED = {
  markers: [],
  "properties/formats": ["properties", "yaml", "jsonc-parser"],
  properties: [],
  "runtime/config/files.ts": ["properties", "tinyglobby", "node:"],
  "runtime/storage.ts": ["node:"],
  runtime: ["markers", "properties", "#async-storage", "#config-files"],
  http: ["markers", "runtime", "node:"],
  "compiler/model": [],
  "compiler/scan": [
    "compiler/model",
    "compiler/disk.js",
    "properties/nearest.js",
    "ts-morph",
    "@ts-morph/common",
    "tinyglobby",
    "node:",
  ],
  "compiler/resolve": ["compiler/model", "properties"],
  "compiler/plan": ["compiler/model"],
  "compiler/emit": ["compiler/model", "prettier", "node:"],
  compiler: ["properties", "diff", "ignore", "jiti", "node:"],
  reporters: ["compiler/index.js", "properties/text.js", "node:"],
  cli: ["compiler/index.js", "reporters", "properties/nearest.js", "commander", "node:"],
  bundler: ["compiler/index.js", "reporters", "unplugin", "magic-string", "node:"],
};

const isWithin = (name, prefix) => name === prefix || name.startsWith(prefix.endsWith(":") ? prefix : `${prefix}/`);
const fromSource = (file) => path.relative(SOURCE, file).replaceAll(path.sep, "/");

export const importDirections = {
  meta: { type: "problem", schema: [] },
  create(context) {
    const folder = Object.keys(ALLOWED).find((name) => isWithin(fromSource(context.filename), name));
    const allowed = folder === undefined ? [] : [folder, ...ALLOWED[folder]];
    const check = ({ source }) => {
      if (typeof source?.value !== "string") return;
      const isLocal = source.value.startsWith(".");
      const target = isLocal ? fromSource(path.resolve(path.dirname(context.filename), source.value)) : source.value;
      if (allowed.some((prefix) => isWithin(target, prefix))) return;
      context.report({ node: source, message: `src/${folder ?? ""} may not import ${target}.` });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
