import { accepts, ACTIVE_PROFILES, listedNames, listEntries, ON_PROFILE, type Document } from "../documents.js";
import { idOf, showKey } from "../keys.js";
import { MAX_FILE_BYTES } from "../limits.js";
import { fromVariables } from "../sources.js";
import { decodeText, decodeWindows1252 } from "../text.js";
import { Source, View, type Entry } from "../tree.js";
import { duplicateKey, Malformed, type Pair } from "./syntax.js";

export type Format = "yaml" | "json" | "properties" | "env";

export interface FileEntry extends Entry {
  readonly line: number;
  readonly column: number;
}

export interface FileDocument extends Document {
  readonly entries: readonly FileEntry[];
  /** The entries are variables, by their exact names. */
  readonly isDotenv: boolean;
}

export interface FileToParse {
  /** As messages call it. */
  readonly name: string;
  readonly format: Format;
  readonly bytes: Uint8Array;
  readonly profile?: string | undefined;
  readonly envPrefix?: string | undefined;
}

export class ConfigFileError extends Error {
  constructor(
    file: string,
    readonly line: number,
    readonly column: number,
    readonly problem: string,
    readonly remedy: string,
  ) {
    super(`${file}:${line}:${column}: ${problem}; ${remedy}`);
  }
}

/** Each is loaded only when a file of its kind is read. */
const PARSERS: Record<Format, () => Promise<(text: string) => Pair[][]>> = {
  yaml: async () => (await import("./yaml.js")).parseYaml,
  json: async () => (await import("./json.js")).parseJson,
  properties: async () => (await import("./properties.js")).parseProperties,
  env: async () => (await import("./dotenv.js")).parseDotenv,
};

/** By the ending. `.env.production` is a dotenv file too. */
export function formatOf(name: string): Format | undefined {
  const ending = /\.(ya?ml|jsonc?|properties|env)$/i.exec(name)?.[1]?.toLowerCase();
  if (ending === undefined) return /(^|[/\\])\.env\.[^/\\]+$/.test(name) ? "env" : undefined;
  return ending === "yml" ? "yaml" : ending === "jsonc" ? "json" : (ending as Format);
}

export function checkSize(name: string, size: number): void {
  if (size > MAX_FILE_BYTES)
    throw new ConfigFileError(
      name,
      1,
      1,
      `the file passes the limit of ${MAX_FILE_BYTES} bytes`,
      "keep such data out of the config",
    );
}

/** Throws a {@link ConfigFileError} at the first fault. */
export async function parseFile(file: FileToParse): Promise<FileDocument[]> {
  const { text, undecodable } = decode(file);
  const locate = locator(text);
  try {
    if (undecodable !== undefined)
      throw new Malformed("the file is not UTF-8, nor UTF-16 with a byte order mark", undecodable, "save it as UTF-8");
    return (await PARSERS[file.format]())(text).map((pairs) => toDocument(file, pairs, locate));
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
    const { line, column } = locate(error.offset);
    throw new ConfigFileError(file.name, line, column, error.message, error.remedy);
  }
}

function decode({ bytes, format }: FileToParse): { text: string; undecodable?: number } {
  const withLf = (text: string): string => text.replace(/\r\n?/g, "\n");
  let text: string;
  try {
    text = withLf(decodeText(bytes, true));
  } catch {
    const isMarked = bytes[0] === 0xff || bytes[0] === 0xfe || (bytes[0] === 0xef && bytes[1] === 0xbb);
    text = withLf(format === "properties" && !isMarked ? decodeWindows1252(bytes) : decodeText(bytes));
    if (text.includes("\ufffd")) return { text, undecodable: text.indexOf("\ufffd") };
  }
  // UTF-16 without its mark is valid UTF-8, with a NUL in every other place.
  return text.includes("\0") ? { text, undecodable: text.indexOf("\0") } : { text };
}

function locator(text: string): (offset: number) => { line: number; column: number } {
  const starts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  return (offset) => {
    let line = 0;
    for (let end = starts.length; end - line > 1;) {
      const middle = (line + end) >> 1;
      if (starts[middle]! <= offset) line = middle;
      else end = middle;
    }
    return { line: line + 1, column: offset - starts[line]! + 1 };
  };
}

function toDocument(
  { name, format, profile, envPrefix }: FileToParse,
  pairs: readonly Pair[],
  locate: ReturnType<typeof locator>,
): FileDocument {
  const isDotenv = format === "env";
  const all = pairs.map(({ path, text, offset }) => {
    const position = locate(offset);
    return { path, text, offset, ...position, origin: `${name}:${position.line}`, literal: isDotenv };
  });
  if (isDotenv) return { source: fromVariables(all, envPrefix), entries: all, isDotenv };

  // In a properties file the last of two wins, as it does in Java. Two spellings may be meant as two keys, though.
  const byKey = new Map<string, (typeof all)[number]>();
  for (const entry of all) {
    const earlier = byKey.get(idOf(entry.path));
    if (earlier && (format !== "properties" || showKey(earlier.path) !== showKey(entry.path)))
      throw duplicateKey(showKey(entry.path), entry.offset);
    byKey.set(idOf(entry.path), entry);
  }
  const view = View.of([new Source([...byKey.values()])]);
  const offsetOf = (entry: Entry): number => byKey.get(idOf(entry.path))!.offset;
  const conditions = listEntries(view.at(ON_PROFILE));
  const on =
    conditions[0] &&
    expressionOf(
      listedNames(view.at(ON_PROFILE), ({ text }) => text),
      offsetOf(conditions[0]),
    );
  const [active] = listEntries(view.at(ACTIVE_PROFILES));
  if (active && (on ?? profile) !== undefined) {
    throw new Malformed(
      `${ACTIVE_PROFILES} cannot be set in config that itself depends on a profile`,
      offsetOf(active),
      "set it in a base file, or use profiles.groups in the settings",
    );
  }
  const [stray] = view
    .at("config.activate")
    .nodes.flatMap(({ children }) => [...children.keys()])
    .filter((key) => key !== "onprofile");
  if (stray !== undefined) {
    const entry = all.find(({ path }) => idOf(path.slice(0, 3)) === idOf(["config", "activate", stray]))!;
    throw new Malformed(
      `${showKey(entry.path)} is not a condition that a document can have`,
      entry.offset,
      `use ${ON_PROFILE}`,
    );
  }
  const entries = [...byKey.values()].filter((entry) => !conditions.includes(entry));
  return { source: new Source(entries), entries, profile, on, isDotenv };
}

function expressionOf(alternatives: readonly string[], offset: number): string {
  try {
    for (const expression of alternatives.length > 0 ? alternatives : [""]) accepts(expression, []);
  } catch (error) {
    throw new Malformed(
      (error as SyntaxError).message,
      offset,
      'join names with !, & and |, in quotes, as in "prod & !eu"',
    );
  }
  if (alternatives.some((expression) => expression.includes("${")))
    throw new Malformed(`${ON_PROFILE} cannot hold a placeholder`, offset, "name the profiles");
  return alternatives.length === 1 ? alternatives[0]! : alternatives.map((expression) => `(${expression})`).join(" | ");
}
