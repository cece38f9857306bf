// What the helpers of a `standalone` module have in place of packages. Nothing here is imported: scripts/standalone.js
// puts it where the import would be.
import { Malformed, type Pair } from "../properties/formats/syntax.js";
import { fromObject } from "../properties/sources.js";
import { SyncStorage } from "./no-storage.js";

/** No bundler follows this, so the helpers also run where there is no Node. */
function builtIn<Module>(name: string): Module | undefined {
  return (globalThis as Partial<typeof globalThis>).process?.getBuiltinModule?.(name) as Module | undefined;
}

function noFiles(): never {
  throw new Error("a standalone module reads config files at start only under Node 20.16 or later");
}

export const fs = builtIn<object>("node:fs/promises") ?? { stat: noFiles };
export const path = builtIn<object>("node:path");
export const AsyncLocalStorage =
  builtIn<{ AsyncLocalStorage: typeof SyncStorage }>("node:async_hooks")?.AsyncLocalStorage ?? SyncStorage;

export function glob(pattern: string): never {
  throw new Error(`a standalone module cannot expand ${pattern}; name each file, or their folder`);
}

export function parseYaml(): never {
  throw new Malformed("a standalone module has no YAML parser", 0, "use a .json, .properties or .env file");
}

export function parseJson(text: string): Pair[][] {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    value = undefined;
  }
  if (typeof value !== "object" || value === null || Array.isArray(value))
    throw new Malformed("this is not a JSON object", 0, "a standalone module takes no comments or trailing commas");
  return [fromObject(value, "").entries.map((entry) => ({ path: entry.path, text: entry.text, offset: 0 }))];
}
