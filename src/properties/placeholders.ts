import { showKey } from "./keys.js";
import { MAX_EXPANDED_LENGTH, MAX_PLACEHOLDER_DEPTH, MAX_PLACEHOLDERS } from "./limits.js";
import { looksSecret } from "./secrets.js";
import type { Entry } from "./tree.js";

/** Finds what a placeholder names: a variable if {@link namesVariable}, else a key. */
export type Lookup = (name: string, hasDefault: boolean) => Entry | undefined;

/** A value with its placeholders filled. */
export interface Expanded {
  readonly text: string;
  /** The entry, then each one that it drew on. */
  readonly entries: readonly Entry[];
  readonly secret: boolean;
}

export class PlaceholderError extends Error {
  /**
   * `absent` is the name that has no value; `cycle` are the entries of a ring. With neither, the message says it all.
   */
  constructor(
    message: string,
    readonly absent?: string,
    readonly cycle?: readonly Entry[],
  ) {
    super(message);
  }
}

/** `${DATABASE_URL}` names a variable exactly, and never a key. */
export const namesVariable = (name: string): boolean => /^[A-Z_][A-Z0-9_]*$/.test(name);

/** For each `{` that is closed: where, and where the first `:` directly inside it stands. */
function braces(text: string): Map<number, { close: number; colon?: number }> {
  const closed = new Map<number, { close: number; colon?: number }>();
  const open: { at: number; colon?: number }[] = [];
  for (const { 0: mark, index } of text.matchAll(/[{}:]/g)) {
    const top = open.at(-1);
    if (mark === "{") open.push({ at: index });
    else if (top && mark === ":") top.colon ??= index;
    else if (top) closed.set(open.pop()!.at, { close: index, colon: top.colon });
  }
  return closed;
}

/** What a placeholder gives is never read again, so text that looks like one stays text. */
export function expand(root: Entry, lookup: Lookup): Expanded {
  const entries = new Set([root]);
  const chain: Entry[] = [];
  let count = 0;
  let secret = looksSecret(root.path);

  function limit(isPassed: boolean, what: string): void {
    if (isPassed) throw new PlaceholderError(`its placeholders pass the limit of ${what}`);
  }

  function expandEntry(entry: Entry, depth: number): string {
    const { text } = entry;
    if (entry.literal || !text.includes("${")) return text;
    if (chain.includes(entry)) {
      const cycle = chain.slice(chain.indexOf(entry));
      throw new PlaceholderError(
        `its placeholders form a cycle: ${[...cycle, entry].map(({ path }) => showKey(path)).join(" → ")}`,
        undefined,
        cycle,
      );
    }
    const pairs = braces(text);

    function span(from: number, to: number, level: number): string {
      limit(level > MAX_PLACEHOLDER_DEPTH, `${MAX_PLACEHOLDER_DEPTH} levels`);
      let result = "";
      for (let at; (at = text.indexOf("${", from)) >= 0 && at < to;) {
        const pair = pairs.get(at + 1);
        const isEscaped = at > from && text[at - 1] === "\\";
        result += text.slice(from, isEscaped ? at - 1 : at);
        result += pair && !isEscaped ? fill(at + 2, pair.colon, pair.close, level + 1) : "${";
        from = pair && !isEscaped ? pair.close + 1 : at + 2;
        limit(result.length > MAX_EXPANDED_LENGTH, `${MAX_EXPANDED_LENGTH} characters`);
      }
      return result + text.slice(from, to);
    }

    function fill(start: number, colon: number | undefined, close: number, level: number): string {
      limit(++count > MAX_PLACEHOLDERS, `${MAX_PLACEHOLDERS} in one value`);
      const name = span(start, colon ?? close, level).trim();
      const found = lookup(name, colon !== undefined);
      secret ||= looksSecret([name]);
      if (found) return (entries.add(found), expandEntry(found, level));
      if (colon !== undefined) return span(colon + 1, close, level);
      // Inside a secret, what looks like a placeholder may be a part of that secret.
      const mayBeSecret =
        looksSecret(entry.path) && !namesVariable(name) && !name.includes(".") && close - start + 3 < text.length;
      if (mayBeSecret) throw new PlaceholderError("it holds a ${…} that names no key (for the text ${, write \\${)");
      throw new PlaceholderError(`${namesVariable(name) ? "the variable" : "the key"} ${name} is not set`, name);
    }

    chain.push(entry);
    const result = span(0, text.length, depth);
    chain.pop();
    return result;
  }

  const text = expandEntry(root, 0);
  return { text, entries: [...entries], secret };
}

/**
 * The keys that a text's placeholders name, as far as they can be seen. With `isPrefix`, another placeholder completes
 * the name.
 */
export function namesIn(text: string): { name: string; isPrefix: boolean }[] {
  return [...text.matchAll(/\$\{([^${}:]*)(?=(\$?))/g)].map(([, name = "", more]) => ({
    name: name.trim(),
    isPrefix: more === "$",
  }));
}
