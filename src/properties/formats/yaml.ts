import {
  isAlias,
  isMap,
  isScalar,
  isSeq,
  parseAllDocuments,
  visit,
  type Document,
  type ErrorCode,
  type Node,
  type YAMLMap,
} from "yaml";
import { idOf, parseKey, showKey, type Path } from "../keys.js";
import { MAX_ALIASES, MAX_FLAT_LENGTH, MAX_NESTING } from "../limits.js";
import { addPair, duplicateKey, Malformed, tooDeep, type Pair } from "./syntax.js";

const QUOTE = "put the value in quotes if it holds one of : # { } [ ] , & * ! | > % @";
const PROBLEMS: Partial<Record<ErrorCode, readonly [string, string]>> = {
  TAB_AS_INDENT: ["a tab is used as indentation", "indent with spaces"],
  BAD_INDENT: [
    "the indentation is wrong, or a bracket is not closed",
    "line up the keys of one level, and close each [ and {",
  ],
  BAD_DQ_ESCAPE: ["a backslash in double quotes begins no escape", "double the backslash, or use single quotes"],
  MISSING_CHAR: ["a closing quote, a comma, a colon or a space is missing", "write `key: value`, and close each quote"],
  BLOCK_AS_IMPLICIT_KEY: ["a value holds a second `key:`", `check the indentation, or ${QUOTE}`],
  MULTILINE_IMPLICIT_KEY: ["a key runs over several lines", "check that each line has its colon, and a space after it"],
};
const STANDARD_TAG = /^tag:yaml\.org,2002:(str|int|float|bool|null|map|seq|timestamp)$/;

const offsetOf = (node: unknown): number => (node as Node | null)?.range?.[0] ?? 0;

export function parseYaml(text: string): Pair[][] {
  // Refused before parsing, which would recurse.
  const deep = new RegExp(`(?:[[{]\\s*|- +){${MAX_NESTING * 4}}`, "g").exec(text);
  if (deep) throw tooDeep(deep.index);
  // The failsafe schema leaves every scalar the text that it was written as.
  const documents = parseAllDocuments(text, {
    schema: "failsafe",
    uniqueKeys: false,
    prettyErrors: false,
    logLevel: "error",
  });
  const budget = { aliases: MAX_ALIASES, characters: MAX_FLAT_LENGTH };
  return documents.map((document) => {
    const [error] = document.errors;
    if (error?.code === "RESOURCE_EXHAUSTION") throw tooDeep(error.pos[0]);
    const [problem, remedy] = (error && PROBLEMS[error.code]) ?? ["this is not valid YAML", QUOTE];
    if (error) throw new Malformed(problem, error.pos[0], remedy);
    return flatten(document, budget);
  });
}

function aliasTargets(document: Document): Map<Node, Node> {
  const anchors = new Map<string, Node>();
  const targets = new Map<Node, Node>();
  visit(document, {
    Node(_, node, ancestors) {
      if (ancestors.length > MAX_NESTING * 2 + 2) throw tooDeep(offsetOf(node));
      if (node.tag && !STANDARD_TAG.test(node.tag))
        throw new Malformed("a custom tag is not allowed", offsetOf(node), `remove the tag, or ${QUOTE}`);
      if (!isAlias(node)) return void (node.anchor && anchors.set(node.anchor, node));
      const target = anchors.get(node.source);
      if (!target)
        throw new Malformed(
          "an alias names no anchor before it",
          offsetOf(node),
          `define the anchor first, or ${QUOTE}`,
        );
      if (ancestors.includes(target))
        throw new Malformed("an alias stands inside its own anchor", offsetOf(node), "remove it");
      targets.set(node, target);
    },
  });
  return targets;
}

function flatten(document: Document, budget: { aliases: number; characters: number }): Pair[] {
  const targets = aliasTargets(document);
  const pairs: Pair[] = [];

  function follow(node: unknown): unknown {
    if (!isAlias(node)) return node;
    if (--budget.aliases < 0)
      throw new Malformed(
        `aliases expand past the limit of ${MAX_ALIASES}`,
        offsetOf(node),
        "use fewer aliases inside aliases",
      );
    return targets.get(node);
  }

  /** A map's own keys win over those that `<<` merges in, and earlier merges over later ones. */
  function entriesOf(map: YAMLMap, path: Path, depth: number): Map<string, { value: unknown; offset: number }> {
    if (depth > MAX_NESTING) throw tooDeep(offsetOf(map));
    const own = new Map<string, { value: unknown; offset: number }>();
    const merged = new Map<string, [string, { value: unknown; offset: number }]>();
    for (const { key: written, value } of map.items) {
      const key = follow(written);
      const offset = offsetOf(written);
      if (!isScalar(key))
        throw new Malformed(
          "a key is not a text",
          offset,
          'put a key such as "[a.b]", or a value such as "${x}" inside { }, in quotes',
        );
      if (key.value !== "<<" || key.type !== "PLAIN") {
        if (own.has(String(key.value))) throw duplicateKey(showKey([...path, ...parseKey(String(key.value))]), offset);
        own.set(String(key.value), { value, offset });
        continue;
      }
      const from = follow(value);
      for (const other of isSeq(from) ? from.items.map(follow) : [from]) {
        if (!isMap(other)) throw new Malformed("<< merges only maps", offset, "give it the alias of a map");
        for (const [name, entry] of entriesOf(other, path, depth + 1))
          if (!merged.has(idOf([name]))) merged.set(idOf([name]), [name, entry]);
      }
    }
    for (const name of own.keys()) merged.delete(idOf([name]));
    return new Map([...merged.values(), ...own]);
  }

  function add(written: unknown, path: Path, offset: number): void {
    const node = follow(written);
    if (path.length > MAX_NESTING) throw tooDeep(offset);
    if (isMap(node) && node.items.length > 0) {
      for (const [key, entry] of entriesOf(node, path, 0))
        add(entry.value, [...path, ...(key ? parseKey(key) : [""])], entry.offset);
    } else if (isSeq(node) && node.items.length > 0) {
      for (const [i, item] of node.items.entries()) add(item, [...path, `${i}`], offsetOf(item));
    } else {
      budget.characters -= path.reduce((sum, segment) => sum + segment.length, textOf(node).length);
      if (budget.characters < 0)
        throw new Malformed(
          `the keys and values expand past the limit of ${MAX_FLAT_LENGTH} characters`,
          offset,
          "use fewer aliases of long values",
        );
      addPair(pairs, { path, text: textOf(node), offset });
    }
  }

  const { contents } = document;
  if (isMap(contents) && contents.items.length > 0) add(contents, [], 0);
  else if (isSeq(contents) || textOf(contents) !== "")
    throw new Malformed(
      "a document must be a map of keys",
      offsetOf(contents),
      "write `key: value`, with a space after the colon",
    );
  return pairs;
}

/** Nothing, `null` and an empty collection are the empty string. */
function textOf(node: unknown): string {
  if (!isScalar(node)) return "";
  const text = node.source ?? "";
  return node.type === "PLAIN" && !node.tag?.endsWith("str") && /^(~|null|Null|NULL)$/.test(text) ? "" : text;
}
