import { showKey, variableOf, type Path } from "./keys.js";
import { expand, PlaceholderError, type Expanded, type Lookup } from "./placeholders.js";
import { showValue } from "./secrets.js";
import type { Entry } from "./tree.js";

export type Fault =
  /** No source has the key. */
  | { readonly kind: "missing"; readonly path: Path }
  | { readonly kind: "placeholder"; readonly path: Path; readonly entry: Entry; readonly error: PlaceholderError }
  | {
      readonly kind: "value";
      readonly path: Path;
      readonly entry: Entry;
      readonly value: Expanded;
      readonly wanted: string;
    }
  /** The keys at and below this one do not have the form of its type. */
  | { readonly kind: "form"; readonly path: Path; readonly entry: Entry; readonly problem: string };

/** One pass of a binder over the properties: it gathers every fault, and stops at none. */
export class Reading {
  readonly faults: Fault[] = [];
  /** By key, what was read. */
  readonly texts = new Map<string, string>();

  constructor(private readonly lookup: Lookup) {}

  /** `undefined` if a placeholder cannot be filled. */
  expand(entry: Entry, path: Path): Expanded | undefined {
    try {
      const value = expand(entry, this.lookup);
      this.texts.set(showKey(path), value.text);
      return value;
    } catch (error) {
      if (!(error instanceof PlaceholderError)) throw error;
      return void this.faults.push({ kind: "placeholder", path, entry, error });
    }
  }
}

/** Names the key, the value, the wanted type and the origin. */
export function describeFault(fault: Fault, envPrefix?: string): string {
  const key = showKey(fault.path);
  switch (fault.kind) {
    case "missing":
      return `${key} is not set (its variable is ${variableOf(fault.path, envPrefix)})`;
    case "placeholder":
      return `${key} has no value: ${fault.error.message} (from ${fault.entry.origin})`;
    case "form":
      return `${key} ${fault.problem} (from ${fault.entry.origin})`;
    case "value": {
      const { text, secret, entries } = fault.value;
      const origins = new Set(entries.map(({ origin }) => origin));
      return `${key} is ${showValue(text, secret)}, which is not ${fault.wanted} (from ${[...origins].join(", through ")})`;
    }
  }
}
