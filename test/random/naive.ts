// A resolver that shares nothing with the compiler: it lists every selection and follows the manual in each.
import { PROFILES } from "./graphs.js";

function holds(tree, on) {
  if (typeof tree === "string") return on.includes(tree);
  const [operator, left, right] = tree;
  if (operator === "!") return !holds(left, on);
  return operator === "&" ? holds(left, on) && holds(right, on) : holds(left, on) || holds(right, on);
}

export function knownProfiles({ beans, profiles, files = [] }) {
  const named = [
    files.map(({ profile }) => profile),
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

function best(beans) {
  const top = Math.max(...beans.map(({ primary }) => primary ?? -Infinity));
  return narrow(
    narrow(beans, ({ primary }) => primary === top),
    ({ fallback }) => !fallback,
  );
}

function switchHolds({ key, value, matchIfMissing }, state) {
  if (state[key] === undefined) return matchIfMissing;
  return value === null ? state[key] !== "off" : state[key] === value;
}

/** The active beans, or `undefined` if nothing decides. It closes in on them from both sides. */
function activeBeans(beans, on, state) {
  const allowed = beans.filter(
    ({ profile, switched, predicate = null }) =>
      (profile === null || holds(profile, on)) &&
      (!switched || switchHolds(switched, state)) &&
      (predicate === null || predicate === state.cloud),
  );
  // The least that is on, if `assumed` is what counts against a bean.
  const grow = (assumed) => {
    let found = { eligible: [], active: [] };
    for (let round = 0; round <= beans.length; round++) {
      const eligible = allowed.filter((bean) => {
        const [test, type] = bean.onBeans ?? [];
        const others = (some) => some.filter((other) => other !== bean && other.provides.includes(type));
        const winsAlone = (one) =>
          best([...new Set([one, ...others(assumed.active)])]).every((winner) => winner === one);
        if (test === "missing-bean") return others(assumed.active).length === 0;
        return !test || others(found.active).some((one) => test === "bean" || winsAlone(one));
      });
      found = {
        eligible,
        active: eligible.filter(({ id }) => !assumed.eligible.some(({ replaces }) => replaces === id)),
      };
    }
    return found;
  };
  let sure = { eligible: [], active: [] };
  for (let round = 0; round <= beans.length * 2; round++) sure = grow(grow(sure));
  return grow(sure).active.length === sure.active.length && grow(sure).eligible.length === sure.eligible.length
    ? sure.active
    : undefined;
}

/** The faults of one selection, what each parameter gets, and which beans must be made before which. */
export function resolveOne({ beans }, on, state = {}) {
  const active = activeBeans(beans, on, state);
  if (!active) return { faults: ["undecided"], got: {}, before: [] };
  const faults = new Set();
  const direct = [];
  const deferred = [];
  const got = {};
  if (new Set(active.map(({ name }) => name)).size < active.length) faults.add("duplicate-name");

  for (const asker of active) {
    if (asker.readsPort && state.port !== "1")
      faults.add(state.port === undefined ? "missing-property" : "invalid-property");
    got[asker.id] = asker.needs.map(({ type, form, label, name }) => {
      let found = active.filter(
        (bean) => bean !== asker && bean.provides.includes(type) && (label === null || bean.labelled),
      );
      if (form === "list") {
        direct.push(...found.map(({ id }) => [asker.id, id]));
        return found.sort((a, b) => a.order - b.order || (a.name < b.name ? -1 : 1)).map(({ id }) => id);
      }
      found = narrow(best(found), (bean) => bean.name === name);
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
