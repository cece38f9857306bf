import { nearest } from "../properties/nearest.js";
import { brokenRules, expandGroups, quoteAll, type ProfileRules } from "../properties/selection.js";

/** The profiles that a start has. `given` are those that it was asked for, and `added` those of its initializers. */
export function activeProfiles(given: readonly string[], added: readonly string[], rules: ProfileRules): string[] {
  // A default profile makes way for an added one that it could not be active with.
  const staying = (name: string): boolean =>
    added.length === 0 ||
    (name !== "default" &&
      brokenRules(expandGroups([name, ...added], rules.groups), {
        atMostOneOf: [...(rules.oneOf ?? []), ...(rules.atMostOneOf ?? [])],
      }).length === 0);
  const active = expandGroups([...(given.length > 0 ? given : rules.default.filter(staying)), ...added], rules.groups);
  // The build has proved the pinned profiles in one order of precedence.
  return rules.pinned && pinFaults(active, rules).length === 0 ? expandGroups(rules.default, rules.groups) : active;
}

/** Why the selection is not one that the build proved. */
export function profileFaults(active: readonly string[], rules: ProfileRules): string[] {
  const faults = rules.pinned ? pinFaults(active, rules) : unknownProfiles(active, rules);
  return faults.length > 0 ? faults : brokenRules(active, rules);
}

/** Throws all the faults at once, if there are any. */
export function refuse(what: string, faults: Iterable<string>): void {
  const all = [...new Set(faults)];
  if (all.length > 0)
    throw new Error(`cannot ${what}:${all.length > 1 ? all.map((fault) => `\n  - ${fault}`).join("") : ` ${all[0]}`}`);
}

function unknownProfiles(active: readonly string[], { known, open }: ProfileRules): string[] {
  return active
    .filter((name) => !open && !known.includes(name))
    .map((name) => {
      const near = nearest(name, known);
      return `unknown profile "${name}" (${near ? `did you mean "${near}"?` : `known: ${quoteAll(known)}`})`;
    });
}

function pinFaults(active: readonly string[], rules: ProfileRules): string[] {
  const pinned = expandGroups(rules.default, rules.groups);
  if (active.length === pinned.length && active.every((name) => pinned.includes(name))) return [];
  return [`the wiring is pinned to ${quoteAll(pinned)}, but the start asks for ${quoteAll(active)}`];
}
