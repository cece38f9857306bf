// The random graphs again, with switches, config files, predicates and conditions on other beans.
import fc from "fast-check";
import { expect, test } from "vitest";
import { resolveInput } from "./forms.js";
import { graph, sometimes, TYPES } from "./graphs.js";
import { expand, knownProfiles, resolveOne, selections, subsets } from "./naive.js";
import { expectStarts, resolved, SEED } from "./runs.js";

const SWITCHES = ["s", "t"];
const VALUES = ["x", "y", "on", "off"];

const conditions = fc.record({
  switched: sometimes(
    fc.record({
      key: fc.constantFrom(...SWITCHES),
      value: fc.constantFrom("x", "y", null),
      matchIfMissing: fc.boolean(),
    }),
    2,
  ),
  onBeans: sometimes(
    fc.tuple(fc.constantFrom("bean", "missing-bean", "single-candidate"), fc.constantFrom(...TYPES)),
    4,
  ),
  predicate: sometimes(fc.boolean(), 8),
  readsPort: fc.nat(7).map((n) => n === 3),
});
const value = fc.constantFrom(...VALUES);
const values = fc.record(
  { s: value, t: value, port: fc.constantFrom("1", "1", "bad") },
  { requiredKeys: [], noNullPrototype: true },
);

const configured = fc
  .tuple(
    graph,
    fc.array(conditions, { minLength: 7, maxLength: 7 }),
    fc.tuple(values, values, values),
    sometimes(fc.constantFrom(...SWITCHES), 4),
  )
  .map(([spec, extras, files, given]) => ({
    ...spec,
    beans: spec.beans.map((bean, i) => ({ ...bean, ...extras[i], profile: extras[i].switched ? null : bean.profile })),
    files: [null, "a", "b"].map((profile, i) => ({ profile, values: files[i] })),
    givenAtStart: given ? [given] : [],
  }));

const product = (options) =>
  Object.entries(options).reduce(
    (all, [key, some]) => all.flatMap((state) => [...new Set(some)].map((one) => ({ ...state, [key]: one }))),
    [{}],
  );

/** What the files can give a key: that of any active profile's file, or else the base file's. */
function fromFiles({ files }, on, key) {
  const ofProfiles = files
    .filter(({ profile, values }) => on.includes(profile) && key in values)
    .map(({ values }) => values[key]);
  return ofProfiles.length > 0 ? ofProfiles : [files[0].values[key]];
}

/** The faults over all selections, with the files' own values, or with overrides too. */
function faultsOf(spec, withOverrides) {
  const valuesOf = (on, key) => {
    const named = spec.beans.flatMap(({ switched }) => (switched?.key === key ? [switched.value ?? "on"] : []));
    const isGiven = spec.givenAtStart.includes(key) && named.length > 0;
    const held = fromFiles(spec, on, key).filter((one) => !isGiven || one !== undefined);
    return isGiven || withOverrides ? [...held, ...named] : held;
  };
  const cloud = spec.beans.some(({ predicate }) => predicate !== null) ? [true, false] : [false];
  const states = (on) =>
    product({ s: valuesOf(on, "s"), t: valuesOf(on, "t"), port: fromFiles(spec, on, "port"), cloud });
  return new Set(selections(spec).flatMap((on) => states(on).flatMap((state) => resolveOne(spec, on, state).faults)));
}

test("the proof's errors and warnings are those that listing every selection and every value finds", () => {
  const seen = {};
  const property = fc.property(
    configured.filter((spec) => selections(spec).length > 0),
    (spec) => {
      const { errors, diagnostics } = resolved(resolveInput(spec));
      const expected = faultsOf(spec, false);
      // Beans that nothing decides between make the faults that may follow from them doubtful, and so unreported.
      if (expected.has("undecided")) expect(errors).not.toEqual([]);
      else expect(new Set(errors.map(({ code }) => code))).toEqual(expected);
      const isBreakable = expected.size === 0 && faultsOf(spec, true).size > 0;
      if (expected.size === 0) expect(diagnostics.some(({ code }) => code === "breakable-switch")).toBe(isBreakable);
      for (const outcome of expected.size > 0 ? expected : [isBreakable ? "breakable" : "whole"])
        seen[outcome] = (seen[outcome] ?? 0) + 1;
    },
  );
  fc.assert(property, { seed: SEED, numRuns: 1500 });
  for (const outcome of [
    "whole",
    "breakable",
    "undecided",
    "missing-bean",
    "cycle",
    "missing-property",
    "invalid-property",
  ]) {
    expect(seen[outcome], outcome).toBeGreaterThan(5);
  }
});

test("a start that the module accepts has every dependency, and a whole one is never refused", async () => {
  const guardsOf = (spec) => {
    const { proved, errors } = resolved(resolveInput(spec));
    return errors.length > 0 ? [] : proved.stages[0].guards;
  };
  const guarded = fc
    .sample(configured, { seed: SEED, numRuns: 4000 })
    .map((spec) => [guardsOf(spec), spec])
    .filter(([guards]) => guards.length > 0);
  const kinds = [
    "no bean provides",
    "several beans provide",
    "several beans are named",
    "beans need each other",
    "nothing decides",
  ];
  const ofKinds = kinds.map((kind) =>
    guarded.filter(([guards]) => guards.some(({ problem }) => problem.startsWith(kind))).slice(0, 6),
  );
  for (const some of ofKinds) expect(some).not.toEqual([]);
  const specs = [...new Set(ofKinds.flat().map(([, spec]) => spec))];

  const overrides = product({ s: [undefined, ...VALUES], t: [undefined, ...VALUES], cloud: [true, false] });
  const starts = specs.flatMap((spec, i) => {
    const picks = fc.tuple(
      fc.constantFrom(...subsets(knownProfiles(spec))),
      fc.boolean(),
      fc.constantFrom(...overrides),
    );
    return fc.sample(picks, { seed: SEED + i, numRuns: 150 }).map(([names, isReversed, properties]) => {
      const profiles = isReversed ? names.toReversed() : names;
      const ordered = [...new Set(profiles.flatMap((name) => [name, ...(spec.profiles.groups[name] ?? [])]))];
      const layers = [
        spec.files[0],
        ...ordered.flatMap((name) => spec.files.filter(({ profile }) => profile === name)),
      ];
      const state = Object.assign({}, ...layers.map((file) => file.values), JSON.parse(JSON.stringify(properties)));
      const on = expand(spec, profiles);
      const outcome = selections(spec).some((other) => other.join() === on.join())
        ? resolveOne(spec, on, state)
        : undefined;
      return { spec, options: { profiles, properties }, expected: outcome?.faults.length === 0 ? outcome : undefined };
    });
  });
  expect(starts.filter(({ expected }) => expected).length).toBeGreaterThan(500);
  await expectStarts(specs, starts);
});
