// The sources that a start is handed: arguments, variables and objects.
import { parseKey, type Path } from "./keys.js";
import { MAX_NESTING } from "./limits.js";
import { Source, type Entry } from "./tree.js";

/** `--key=value`, and `--flag` for `true`, up to `--`. A repeated key is a list, and as a single value its last. */
export function fromArguments(args: readonly string[]): Source {
  const entries: Entry[] = [];
  const counts = new Map<string, Entry[]>();
  for (const arg of args) {
    if (arg === "--") break;
    const [, key, text = "true"] = /^--([^=]+)(?:=(.*))?$/s.exec(arg) ?? [];
    if (key === undefined) continue;
    const entry = { path: parseKey(key), text, origin: `the argument --${key}`, literal: true };
    entries.push(entry);
    counts.set(key, [...(counts.get(key) ?? []), entry]);
  }
  const repeated = [...counts.values()].filter((all) => all.length > 1);
  return new Source([
    ...entries,
    ...repeated.flatMap((all) => all.map((entry, i) => ({ ...entry, path: [...entry.path, `${i}`] }))),
  ]);
}

/** Variables, each with its name as its whole path. */
export function variableEntries(env: Readonly<Record<string, string | undefined>>): Entry[] {
  // Where `path` and `PATH` are both set, the upper-case one is to come last and win.
  const names = Object.keys(env).sort().reverse();
  return names.flatMap((name) =>
    env[name] === undefined
      ? []
      : { path: [name], text: String(env[name]), origin: `the variable ${name}`, literal: true },
  );
}

/** The keys that variables set: those whose names begin with the prefix, less that prefix. */
export function fromVariables(variables: readonly Entry[], prefix = ""): Source {
  const words = (name: string): string[] => name.toLowerCase().split(/[-_.]/).filter(Boolean);
  const start = words(prefix);
  const entries = variables.flatMap((entry) => {
    const path = words(entry.path[0]!);
    // `_` and `__PORT` belong to shells and tools, and name no key.
    return /^[-_.]/.test(entry.path[0]!) || start.some((word, i) => path[i] !== word)
      ? []
      : { ...entry, path: path.slice(start.length) };
  });
  return new Source(entries, true);
}

/** Nested objects, arrays and maps, or keys with dots. `undefined` and `null` set nothing. */
export function fromObject(values: object, origin: string): Source {
  const entries: Entry[] = [];
  const add = (path: Path, value: unknown): void => {
    if (value === undefined || value === null) return;
    if (path.length > MAX_NESTING || typeof value === "function") {
      throw new TypeError(
        `${origin} has ${path.length > MAX_NESTING ? `more than ${MAX_NESTING} levels` : "a function"} under ${path[0]}`,
      );
    }
    if (typeof value !== "object" || value instanceof URL || value instanceof Date) {
      return void entries.push({
        path,
        origin,
        text: value instanceof Date ? value.toISOString() : (value as URL).toString(),
      });
    }
    const children =
      value instanceof Map
        ? [...(value as Map<unknown, unknown>)]
        : Object.entries(value instanceof Set ? [...value] : value);
    if (children.length === 0 && path.length > 0) entries.push({ path, origin, text: "" });
    for (const [key, child] of children) add([...path, ...parseKey(String(key))], child);
  };
  add([], values);
  return new Source(entries);
}
