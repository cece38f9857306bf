import { parseKey } from "../keys.js";
import { addPair, Malformed, type Pair } from "./syntax.js";

const ESCAPES: Readonly<Record<string, string>> = { t: "\t", n: "\n", r: "\r", f: "\f" };
const isBlank = (character: string | undefined): boolean =>
  character === " " || character === "\t" || character === "\f";

/**
 * Java's properties format, with `#---` between documents. White space at the end of a line is dropped unless escaped.
 */
export function parseProperties(text: string): Pair[][] {
  const documents: Pair[][] = [[]];
  let at = 0;

  function skipBlanks(): void {
    while (isBlank(text[at])) at++;
  }

  /** Reads to the end of the logical line, or for a key to its separator. */
  function token(isKey: boolean): string {
    let result = "";
    let blanks = "";
    for (let character; (character = text[at]) !== undefined && character !== "\n";) {
      if (isKey && (character === "=" || character === ":" || isBlank(character))) break;
      at++;
      if (isBlank(character)) {
        blanks += character;
      } else {
        result += blanks + (character === "\\" ? escaped() : character);
        blanks = "";
      }
    }
    return result;
  }

  function escaped(): string {
    // An editor's stray spaces after a backslash do not stop it from continuing the line.
    let end = at;
    while (isBlank(text[end])) end++;
    if (text[end] === "\n" || end === text.length) {
      at = end + 1;
      skipBlanks();
      return "";
    }
    const character = text[at++]!;
    // `\${` is kept for the placeholder rules, under which it is text.
    if (character === "$" && text[at] === "{") return "\\$";
    if (character !== "u") return ESCAPES[character] ?? character;
    const digits = text.slice(at, (at += 4));
    if (/^[\da-f]{4}$/i.test(digits)) return String.fromCharCode(parseInt(digits, 16));
    throw new Malformed("\\u needs four hexadecimal digits", at - 6, "for a backslash itself, write two");
  }

  for (; at < text.length; at++) {
    const lineStart = at;
    skipBlanks();
    if (text[at] === "#" || text[at] === "!") {
      const end = text.indexOf("\n", at);
      at = end < 0 ? text.length : end;
      if (/^[#!]---\s*$/.test(text.slice(lineStart, at))) documents.push([]);
    } else if (at < text.length && text[at] !== "\n") {
      const offset = at;
      const path = parseKey(token(true));
      skipBlanks();
      if (text[at] === "=" || text[at] === ":") at++;
      skipBlanks();
      addPair(documents.at(-1)!, { path, text: token(false), offset });
    }
  }
  return documents;
}
