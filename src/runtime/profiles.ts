import { nearest } from "../properties/nearest.js";
import { brokenRules, expandGroups, quoteAll, type ProfileRules } from "../properties/selection.js";

/** The options of `createContext`. */
export interface StartOptions {
  /** The profiles to activate. With none, the project's default selection starts. */
  readonly profiles?: readonly string[] | undefined;
}

/** The active profiles. Throws unless the selection is one that the build proved. */
export function selectProfiles(options: StartOptions, rules: ProfileRules): string[] {
  const given = options.profiles ?? [];
  if (!Array.isArray(given)) throw new TypeError("the profiles option must be an array of names");
  const active = expandGroups(given.length > 0 ? given : rules.default, rules.groups);
  const faults = rules.pinned ? pinFaults(active, rules) : unknownProfiles(active, rules);
  if (faults.length === 0) faults.push(...brokenRules(active, rules));
  if (faults.length > 0) throw new Error(`cannot start: ${faults.join("; ")}`);
  return active;
}

function unknownProfiles(active: string[], { known, open }: ProfileRules): string[] {
  return active
    .filter((name) => !open && !known.includes(name))
    .map((name) => {
      const near = nearest(name, known);
      return `unknown profile "${name}" (${near ? `did you mean "${near}"?` : `known: ${quoteAll(known)}`})`;
    });
}

function pinFaults(active: string[], rules: ProfileRules): string[] {
  const pinned = expandGroups(rules.default, rules.groups);
  if (active.length === pinned.length && active.every((name) => pinned.includes(name))) return [];
  return [`the wiring is pinned to ${quoteAll(pinned)}, but the start asks for ${quoteAll(active)}`];
}
