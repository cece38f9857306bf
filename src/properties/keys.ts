/** A key as its segments, each as it was spelt. A list index is a segment of digits. */
export type Path = readonly string[];

/** A segment in brackets, which may hold one level of brackets itself. It follows a word, a dot or another. */
const BRACKETED = /(?<![^\w\].\u0080-\uffff-])\[((?:[^[\]]|\[[^[\]]*\])*)\](?=$|[.[])/y;

/** `hosts[0].name` and `map[a.b]`. Nothing is lost of a map's key such as `.js` or `/users/[id]`. */
export function parseKey(key: string): string[] {
  const path: string[] = [];
  let plain: string | undefined;
  for (let at = 0; at < key.length; at++) {
    BRACKETED.lastIndex = at;
    const bracketed = key[at] === "[" ? BRACKETED.exec(key) : null;
    if (bracketed) {
      path.push(...(plain ? [plain] : []), bracketed[1]!);
      at += bracketed[0].length - 1;
    } else if (key[at] === "." && (plain !== undefined || at === 0)) {
      path.push(plain ?? "");
    }
    plain = bracketed ? undefined : key[at] === "." ? "" : (plain ?? "") + key[at];
  }
  return plain === undefined ? path : [...path, plain];
}

/** What is left of a segment when case, and `-` and `_` inside it, do not matter. */
export function relaxed(segment: string): string {
  return segment.toLowerCase().replace(/(?<=[^-_])[-_]+(?=[^-_])/g, "");
}

/** Equal for two spellings of one key. */
export function idOf(path: Path): string {
  return JSON.stringify(path.map(relaxed));
}

export const isIndex = (segment: string): boolean => /^(0|[1-9]\d*)$/.test(segment);

export function showKey(path: Path): string {
  return path.reduce((key, segment) => {
    const needsBrackets = /^\d*$|\./.test(segment) || (segment.includes("[") && parseKey(segment)[0] !== segment);
    const needsDot = key !== "" && !(needsBrackets && /[\w\]\u0080-\uffff-]$/.test(key));
    return key + (needsDot ? "." : "") + (needsBrackets ? `[${segment}]` : segment);
  }, "");
}

/** `maxRetries` as `max-retries`. */
export function kebabCase(name: string): string {
  return name.replace(/(\p{Ll}|\d)(\p{Lu})/gu, "$1-$2").toLowerCase();
}

/** The environment variable that sets a key. */
export function variableOf(path: Path, prefix = ""): string {
  return [...prefix.split(/[-_.]/), ...path.map(kebabCase)]
    .filter(Boolean)
    .join("_")
    .replace(/[-.]/g, "_")
    .toUpperCase();
}
