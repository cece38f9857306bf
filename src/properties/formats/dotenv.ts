import { addPair, Malformed, type Pair } from "./syntax.js";

/** `NAME=value`, with `export`, comments, and quotes that may span lines. Each path is one name. */
export function parseDotenv(text: string): Pair[][] {
  const pairs: Pair[] = [];
  const blank = /\s+|#.*/y;
  const assignment = /(?:export[ \t]+)?([\w.-]+)(?:[ \t]*=|:(?=[ \t]))[ \t]*/y;
  const rest = /[ \t]*(?:#.*)?(?:\n|$)/y;
  const plain = /([^#\n]*).*/y;
  let at = 0;

  function take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match;
  }

  function quoted(quote: string): string {
    const start = at;
    for (let end = at; (end = text.indexOf(quote, end + 1)) >= 0;) {
      at = end + 1;
      const inner = text.slice(start + 1, end);
      if (take(rest)) return quote === '"' ? inner.replaceAll("\\n", "\n").replaceAll("\\r", "\r") : inner;
      if (text[end - 1] === "\\") continue;
      // As in `JSON="{"a":1}"`: the quotes at the two ends of the line are the pair.
      const line = take(/.*/y)![0].trimEnd();
      if (line.endsWith(quote) && !inner.includes("\n")) return text.slice(start + 1, end + line.length);
      throw new Malformed(
        "there is text after a closing quote",
        end + 1,
        "use another kind of quote around the whole value",
      );
    }
    throw new Malformed("a quote is not closed", start, "close it");
  }

  while (at < text.length) {
    if (take(blank)) continue;
    const offset = at;
    const name = take(assignment)?.[1];
    if (name === undefined) throw new Malformed("this line is not NAME=value", offset, "mend it, or begin it with #");
    const first = text[at] ?? "";
    addPair(pairs, { path: [name], offset, text: /["'`]/.test(first) ? quoted(first) : take(plain)![1]!.trim() });
  }
  return [pairs];
}
