import { printParseErrorCode, visit } from "jsonc-parser";
import { parseKey, showKey, type Path } from "../keys.js";
import { MAX_NESTING } from "../limits.js";
import { addPair, duplicateKey, Malformed, tooDeep, type Pair } from "./syntax.js";

interface Level {
  readonly path: Path;
  readonly offset: number;
  /** `undefined` in an array. */
  readonly keys: Set<string> | undefined;
  size: number;
}

/** JSON with comments and trailing commas. A number stays the text that it was written as. */
export function parseJson(text: string): Pair[][] {
  const pairs: Pair[] = [];
  const levels: Level[] = [];
  let key = { name: "", offset: 0 };

  function next(offset: number, isObject: boolean): Pick<Level, "path" | "offset"> {
    const level = levels.at(-1);
    if (!level && !isObject) throw new Malformed("the file must hold an object", offset, "put its keys inside { }");
    if (!level) return { path: [], offset };
    const index = level.size++;
    return level.keys
      ? { path: [...level.path, ...(key.name ? parseKey(key.name) : [""])], offset: key.offset }
      : { path: [...level.path, `${index}`], offset };
  }

  function open(offset: number, keys?: Set<string>): void {
    if (levels.push({ ...next(offset, keys !== undefined), keys, size: 0 }) > MAX_NESTING) throw tooDeep(offset);
  }

  function close(): void {
    const { path, offset, size } = levels.pop()!;
    if (size === 0 && path.length > 0) addPair(pairs, { path, offset, text: "" });
  }

  visit(
    text,
    {
      onObjectBegin: (offset) => open(offset, new Set()),
      onArrayBegin: (offset) => open(offset),
      onObjectEnd: close,
      onArrayEnd: close,
      onObjectProperty(name, offset) {
        const { keys, path } = levels.at(-1)!;
        if (keys!.has(name)) throw duplicateKey(showKey([...path, ...parseKey(name)]), offset);
        keys!.add(name);
        key = { name, offset };
      },
      onLiteralValue(value: unknown, offset, length) {
        const written = typeof value === "string" ? value : value === null ? "" : text.slice(offset, offset + length);
        addPair(pairs, { ...next(offset, false), text: written });
      },
      onError(code, offset) {
        const problem = printParseErrorCode(code)
          .replace(/(?<=.)[A-Z]/g, " $&")
          .toLowerCase();
        throw new Malformed(`this is not valid JSON: ${problem}`, offset, "check the quotes, commas and brackets here");
      },
    },
    { allowTrailingComma: true, allowEmptyContent: true },
  );
  return [pairs];
}
