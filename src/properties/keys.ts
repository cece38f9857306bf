/** A key as its segments, each as it was spelt. A list index is a segment of digits. */
export type Path = readonly string[];

/** `hosts[0].name` and `map[a.b]`. */
export function parseKey(key: string): string[] {
  return [...key.matchAll(/\[([^[\]]*)\]|[^.[]+/g)].map(([plain, bracketed]) => bracketed ?? plain);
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
  return path
    .map((segment, i) => (/^\d*$|[.[]/.test(segment) ? `[${segment}]` : i > 0 ? `.${segment}` : segment))
    .join("");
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
