// Finds the tags in a doc comment. It is our own reader, since TypeScript's gives the arguments only as prose.

/** A tag, with positions in the text that was searched. */
export interface DocTag {
  readonly name: string;
  readonly start: number;
  readonly end: number;
  /** The arguments with their parentheses, at their own positions: links are bare names, and margins are blank. */
  readonly args: string;
  /** The positions at which the names of links begin. */
  readonly links: readonly number[];
  readonly isUnclosed: boolean;
}

const NAME = /@([A-Za-z]\w*)/y;
const LINK = /\{@link(?:code|plain)?\s+([\p{ID_Continue}$.]+)\s*\}/uy;
const STRING = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`(?:[^`\\]|\\.)*`/y;

function match(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/**
 * The capitalised tags of one comment. A tag counts at the start of a line, after another tag, or, if nothing but tags
 * follow it, after the end of a sentence. Prose, fenced code and the text of an `@example` hold none.
 */
export function docTagsIn(comment: string): DocTag[] {
  const blank = (part: string): string => part.replace(/[^\n]/g, " ");
  const text = comment.slice(0, -2).replace(/^\/\*\*|(?<=\n)[ \t]*\*/g, blank);
  const tags: DocTag[] = [];
  let isFenced = false;
  let isExample = false;
  for (let at = 0; at < text.length;) {
    const lineEnd = (text.indexOf("\n", at) + 1 || text.length + 1) - 1;
    const line = text.slice(at, lineEnd);
    const first = line.trimStart();
    const isFence = /^(```|~~~)/.test(first);
    if (isFence) isFenced = !isFenced;
    // A fence bounds the example, and so does another tool's tag.
    if (isFence || (!isFenced && /^@[a-z]/.test(first))) isExample = !isFence && /^@example\b/.test(first);
    if (!isFenced && !isFence && !isExample) {
      const isLeading = first.startsWith("@");
      const sentence = isLeading ? null : /[.!?]\s+(?=@[A-Z])/.exec(line);
      const start = at + (sentence ? sentence.index + sentence[0].length : line.length - first.length);
      const run = isLeading || sentence ? runAt(text, start) : [];
      const end = run.at(-1)?.end ?? at;
      if (isLeading || match(/[ \t\r]*(\n|$)/y, text, end)) tags.push(...run.filter(({ name }) => /^[A-Z]/.test(name)));
      at = Math.max(lineEnd, end);
    } else {
      at = lineEnd;
    }
    at = text.indexOf("\n", at) + 1 || text.length;
  }
  return tags;
}

function runAt(text: string, from: number): DocTag[] {
  const run: DocTag[] = [];
  for (let start = from, found; (found = match(NAME, text, start));) {
    const nameEnd = start + found[0].length;
    const args = text[nameEnd] === "(" ? argumentsAt(text, nameEnd) : { args: "", links: [], isUnclosed: false };
    const end = nameEnd + args.args.length;
    // As in `@Types/node` or `@Service's`.
    if (args.args === "" && /[^\s<]/.test(text[end] ?? " ")) break;
    run.push({ name: found[1]!, start, end, ...args, isUnclosed: args.isUnclosed || text[end] === "<" });
    start = end + match(/[ \t]*/y, text, end)![0].length;
  }
  return run;
}

function argumentsAt(text: string, start: number): Pick<DocTag, "args" | "links" | "isUnclosed"> {
  const links: number[] = [];
  let args = "";
  for (let depth = 0, at = start; at < text.length; at = start + args.length) {
    const char = text[at]!;
    const link = char === "{" ? match(LINK, text, at) : null;
    const literal = /["'`]/.test(char) ? match(STRING, text, at) : undefined;
    if (literal === null) break;
    if (link) {
      const offset = link[0].lastIndexOf(link[1]!);
      links.push(at + offset);
      args += (" ".repeat(offset) + link[1]!).padEnd(link[0].length);
      continue;
    }
    args += literal?.[0] ?? char;
    depth += Number(char === "(") - Number(char === ")");
    if (depth === 0) return { args, links, isUnclosed: false };
  }
  return { args: text.slice(start), links, isUnclosed: true };
}
