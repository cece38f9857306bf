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
  /** It does not count, by its position or its case, but may have been meant to. */
  readonly isDoubtful?: boolean;
}

const NAME = /@([A-Za-z]\w*)/y;
const LINK = /\{@link(?:code|plain)?\s+([\p{ID_Continue}$.]+)\s*\}/uy;
const STRING = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`(?:[^`\\]|\\.)*`/y;

function match(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

const isCapital = ({ name }: DocTag): boolean => /^[A-Z]/.test(name);
const doubted = (tag: DocTag): DocTag => ({ ...tag, isDoubtful: true });
const endsLine = (text: string, at: number): boolean => match(/[ \t\r]*(\n|$)/y, text, at) !== null;

/**
 * The tags of one comment that may be markers. A tag counts at the start of a line, after another tag, or, if nothing
 * but tags follow it, after the end of a sentence. Prose, fenced code and the text of an `@example` hold none.
 */
export function docTagsIn(comment: string): DocTag[] {
  const blank = (part: string): string => part.replace(/[^\n]/g, " ");
  const text = comment
    .slice(0, -2)
    .replace(/\r(?!\n)/g, "\n")
    .replace(/^\/\*\*|(?<=\n)[ \t]*\*+/g, blank);
  const textEnd = text.trimEnd().length;
  const tags: DocTag[] = [];
  let isFenced = false;
  let isExample = false;
  let isInSentence = false;
  for (let at = 0; at < text.length; at = text.indexOf("\n", at) + 1 || text.length) {
    const lineEnd = (text.indexOf("\n", at) + 1 || text.length + 1) - 1;
    const line = text.slice(at, lineEnd).trim();
    const isFence = /^(```|~~~)/.test(line);
    if (isFence) isFenced = !isFenced;
    // A fence bounds the example, and so does another tool's tag.
    if (isFence || (!isFenced && /^@[a-z]/.test(line))) isExample = !isFence && /^@example\b/.test(line);
    const isCode = isFenced || isFence || isExample;
    const found: DocTag[] = isCode ? [] : tagsOfLine(text, at, lineEnd, isInSentence);
    const rest = found.at(-1)?.end ?? at;
    for (const tag of found) if (isCapital(tag) || tag.args !== "") tags.push(isCapital(tag) ? tag : doubted(tag));
    for (const tag of isCode ? [] : endingProse(text, rest, lineEnd))
      if (tag.args !== "" || tag.end === textEnd) tags.push(doubted(tag));
    at = Math.max(lineEnd, rest);
    isInSentence = found.length === 0 && /[\p{L},]$/u.test(line);
  }
  return tags;
}

function tagsOfLine(text: string, start: number, end: number, isInSentence: boolean): DocTag[] {
  const line = text.slice(start, end);
  const indent = line.length - line.trimStart().length;
  if (line[indent] === "@") {
    const run = runAt(text, start + indent);
    const last = run.at(-1);
    const isWrapped = isInSentence && last?.args === "" && match(/[ \t]+\p{Ll}/uy, text, last.end);
    return isWrapped ? run.map(doubted) : run;
  }
  const sentence = /(?<!\b(?:e\.g|i\.e|cf|vs))[.!?]\s+(?=@[A-Z])/.exec(line);
  const run = sentence ? runAt(text, start + sentence.index + sentence[0].length) : [];
  return endsLine(text, run.at(-1)?.end ?? start) ? run : [];
}

/** The tags in which some prose ends, unless it gives them as an example. */
function endingProse(text: string, start: number, end: number): DocTag[] {
  const prose = text.slice(start, end);
  const starts = /(?<=\s)(?<!\b(?:e\.g\.|i\.e\.|cf\.|vs\.|as|like|with|see),? )@[A-Z]/g;
  for (let found; (found = starts.exec(prose));) {
    const run = runAt(prose, found.index);
    starts.lastIndex = run.at(-1)?.end ?? starts.lastIndex;
    if (run.length > 0 && endsLine(prose, starts.lastIndex))
      return run.map((tag) => ({ ...tag, start: start + tag.start, end: start + tag.end }));
  }
  return [];
}

function runAt(text: string, from: number): DocTag[] {
  const run: DocTag[] = [];
  for (let start = from, found; (found = match(NAME, text, start));) {
    const nameEnd = start + found[0].length;
    // After a space, a parenthesis may as well open a remark.
    const hasArguments = match(/\(| \(["'{[]/y, text, nameEnd);
    const args = hasArguments ? argumentsAt(text, nameEnd) : { args: "", links: [], isUnclosed: false };
    const end = nameEnd + args.args.length;
    const gap = match(/,?[ \t]*(?=@[A-Za-z])/y, text, end);
    // As in `@Types/node` or `@Service's`.
    if (args.args === "" && !gap && /[^\s<]/.test(text[end] ?? " ")) break;
    run.push({ name: found[1]!, start, end, ...args, isUnclosed: args.isUnclosed || text[end] === "<" });
    start = end + (gap?.[0].length ?? 0);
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
    if (depth === 0 && char === ")") return { args, links, isUnclosed: false };
  }
  return { args: text.slice(start), links, isUnclosed: true };
}
