// A resolver that shares nothing with the compiler: it lists every selection and follows the manual in each.
import { PROFILES } from "./graphs.js";

function holds(tree, on) {
  if (typeof tree === "string") return on.includes(tree);
  const [operator, left, right] = tree;
  if (operator === "!") return !holds(left, on);
  return operator === "&" ? holds(left, on) && holds(right, on) : holds(left, on) || holds(right, on);
}

export function knownProfiles({ beans, profiles }) {
  const named = [
    beans.map(({ profile }) => profile),
    profiles.oneOf,
    profiles.atMostOneOf,
    Object.entries(profiles.groups),
  ].flat(Infinity);
  return PROFILES.filter((name) => named.includes(name));
}

export function subsets(names) {
  return names.reduce((all, name) => all.flatMap((set) => [set, [...set, name]]), [[]]);
}

export function expand({ profiles }, on) {
  return [...new Set([...on, ...on.flatMap((name) => profiles.groups[name] ?? [])])].sort();
}

export function selections(graph) {
  const { oneOf, atMostOneOf } = graph.profiles;
  const count = (list, on) => list.filter((name) => on.includes(name)).length;
  return subsets(knownProfiles(graph)).filter(
    (on) =>
      expand(graph, on).length === on.length &&
      oneOf.every((list) => count(list, on) === 1) &&
      atMostOneOf.every((list) => count(list, on) <= 1),
  );
}

function narrow(beans, keep) {
  return beans.some(keep) ? beans.filter(keep) : beans;
}

export function reaches(edges, from, to) {
  const seen = new Set(edges.filter(([a]) => a === from).map(([, b]) => b));
  for (const id of seen) for (const [a, b] of edges) if (a === id) seen.add(b);
  return seen.has(to);
}

/** The faults of one selection, what each parameter gets, and which beans must be made before which. */
export function resolveOne({ beans }, on) {
  const eligible = beans.filter(({ profile }) => profile === null || holds(profile, on));
  const active = eligible.filter(({ id }) => !eligible.some(({ replaces }) => replaces === id));
  const faults = new Set();
  const direct = [];
  const deferred = [];
  const got = {};
  if (new Set(active.map(({ name }) => name)).size < active.length) faults.add("duplicate-name");

  for (const asker of active) {
    got[asker.id] = asker.needs.map(({ type, form, label, name }) => {
      let found = active.filter(
        (bean) => bean !== asker && bean.provides.includes(type) && (label === null || bean.labelled),
      );
      if (form === "list") {
        direct.push(...found.map(({ id }) => [asker.id, id]));
        return found.sort((a, b) => a.order - b.order || (a.name < b.name ? -1 : 1)).map(({ id }) => id);
      }
      const top = Math.max(...found.map(({ primary }) => primary ?? -Infinity));
      found = narrow(found, ({ primary }) => primary === top);
      found = narrow(found, ({ fallback }) => !fallback);
      found = narrow(found, (bean) => bean.name === name);
      if (found.length > 1) faults.add("ambiguous-bean");
      if (found.length === 0 && !form.startsWith("optional")) faults.add("missing-bean");
      if (found.length !== 1) return null;
      (form.endsWith("provider") ? deferred : direct).push([asker.id, found[0].id]);
      return found[0].id;
    });
  }
  if (active.some(({ id }) => reaches(direct, id, id))) faults.add("cycle");
  const before = [...direct, ...deferred.filter(([from, to]) => !reaches([...direct, ...deferred], to, from))];
  return { faults: [...faults], got, before };
}
