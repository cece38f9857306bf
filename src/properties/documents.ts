import { idOf, showKey } from "./keys.js";
import { readProfileExpression } from "./profile-expression.js";
import { View, type Entry, type Source } from "./tree.js";

/** A config file, or a part of one. */
export interface Document {
  readonly source: Source;
  /** The profile in the file's name. */
  readonly profile?: string | undefined;
  /** The expression of `config.activate.on-profile`. */
  readonly on?: string | undefined;
  /** It holds the defaults of a library. */
  readonly library?: boolean | undefined;
}

export const ACTIVE_PROFILES = "profiles.active";
export const ON_PROFILE = "config.activate.on-profile";
export const IMPORT = "config.import";
export const LOCATION = "config.location";

/** Later ones win. */
const ENDINGS = [".yaml", ".yml", ".json", ".properties"];

/** The entries of a key that may be a list, in the highest source that has it. */
export function listEntries(at: View): Entry[] {
  const view = at.list();
  const indexes = view.indexes();
  return (indexes.length > 0 ? indexes.map((index) => view.child(`${index}`).entry) : [view.entry]).filter(
    (entry) => entry !== undefined,
  );
}

/** The names in such a list, or in its text with commas. `textOf` fills placeholders. */
export function listedNames(at: View, textOf: (entry: Entry) => string): string[] {
  return listEntries(at)
    .flatMap((entry) => textOf(entry).split(","))
    .map((name) => name.trim())
    .filter(Boolean);
}

/** `profiles.active` from the highest source that names any. */
export function givenProfiles(view: View, textOf: (entry: Entry) => string): string[] {
  for (const node of view.nodes) {
    const names = listedNames(new View([node]).at(ACTIVE_PROFILES), textOf);
    if (names.length > 0) return names;
  }
  return [];
}

/** Each key once, as the lowest source spells it. */
export function keysOf(sources: readonly Source[]): string[] {
  const lowestFirst = [...sources].reverse().sort((a, b) => Number(a.variables) - Number(b.variables));
  const keys = new Map<string, string>();
  // A variable's name does not say where the dots of its key are.
  const dotless = new Set<string>();
  for (const { entries, variables } of lowestFirst) {
    for (const { path } of entries) {
      const letters = path.join("").toLowerCase().replace(/[-_.]/g, "");
      if (variables ? !dotless.has(letters) : !keys.has(idOf(path))) keys.set(idOf(path), showKey(path));
      dotless.add(letters);
    }
  }
  return [...keys.values()];
}

export function accepts(expression: string, profiles: readonly string[]): boolean {
  return readProfileExpression(expression, {
    profile: (name) => profiles.includes(name),
    not: (holds) => !holds,
    all: (operands) => !operands.includes(false),
    any: (operands) => operands.includes(true),
  });
}

/**
 * The documents that count for a selection, highest first: those of profile files, the last active profile's first,
 * then the others, the last first; and then those of libraries likewise. With no selection yet,
 * only those that need none.
 */
export function activeDocuments<D extends Document>(documents: readonly D[], profiles?: readonly string[]): D[] {
  const rank = ({ profile }: D): number => (profile === undefined ? -1 : profiles!.indexOf(profile));
  const counts = ({ profile, on }: D): boolean =>
    (profile === undefined || !!profiles?.includes(profile)) &&
    (on === undefined || (!!profiles && accepts(on, profiles)));
  return documents
    .filter(counts)
    .sort((a, b) => Number(!a.library) - Number(!b.library) || rank(a) - rank(b))
    .reverse();
}

/**
 * The files of a folder that belong to a base name, such as `application-prod.yaml`, in order of precedence, lowest
 * first.
 */
export function variantsOf(base: string, names: readonly string[]): { name: string; profile?: string }[] {
  const variants = ENDINGS.flatMap((ending) =>
    [...names].sort().flatMap((name) => {
      const stem = name.endsWith(ending) ? name.slice(0, -ending.length) : "";
      if (stem === base) return { name };
      return stem.startsWith(`${base}-`) ? { name, profile: stem.slice(base.length + 1) } : [];
    }),
  );
  return variants.sort((a, b) => Number("profile" in a) - Number("profile" in b));
}
