/** Which selections of profiles were proved. Committed modules hold this shape, so it may only gain optional fields. */
export interface ProfileRules {
  readonly known: readonly string[];
  readonly default: readonly string[];
  readonly oneOf?: readonly (readonly string[])[];
  readonly atMostOneOf?: readonly (readonly string[])[];
  readonly groups?: Readonly<Record<string, readonly string[]>>;
  readonly open?: boolean;
  /** The default selection is the only one. */
  readonly pinned?: boolean;
}

/** Adds the members of each group after its name, depth first. */
export function expandGroups(profiles: readonly string[], groups: ProfileRules["groups"] = {}): string[] {
  const active = new Set<string>();
  const pending = [...profiles].reverse();
  for (let name; (name = pending.pop()) !== undefined; active.add(name)) {
    if (!active.has(name) && Object.hasOwn(groups, name)) pending.push(...[...groups[name]!].reverse());
  }
  return [...active];
}

/** Each way in which an expanded selection breaks `oneOf` or `atMostOneOf`. */
export function brokenRules(active: readonly string[], rules: Pick<ProfileRules, "oneOf" | "atMostOneOf">): string[] {
  const broken = (lists: ProfileRules["oneOf"] = [], least: number): string[] =>
    lists.flatMap((list) => {
      const on = list.filter((name) => active.includes(name));
      if (on.length >= least && on.length <= 1) return [];
      const found = on.length > 0 ? `${quoteAll(on)} are` : "none is";
      return `${least ? "exactly" : "at most"} one of the profiles ${quoteAll(list)} must be active, but ${found}`;
    });
  return [...broken(rules.oneOf, 1), ...broken(rules.atMostOneOf, 0)];
}

/** The names in double quotes, with commas between. */
export function quoteAll(names: readonly string[]): string {
  return names.map((name) => JSON.stringify(name)).join(", ");
}
