import fc from "fast-check";
import { expect, test } from "vitest";
import { emit, textOf } from "../../dist/esm/compiler/emit/index.js";
import { plan } from "../../dist/esm/compiler/plan/index.js";
import { resolveInput } from "./forms.js";
import { graph } from "./graphs.js";
import { expand, knownProfiles, reaches, resolveOne, selections, subsets } from "./naive.js";
import { expectStarts, resolved, SEED, throughJson } from "./runs.js";

const isWhole = (spec) =>
  selections(spec).length > 0 && selections(spec).every((on) => resolveOne(spec, on).faults.length === 0);

test("the proof finds the faults that listing every selection finds, each with a selection that shows it", () => {
  const seen = {};
  const property = fc.property(graph, (spec) => {
    const { errors } = resolved(resolveInput(spec));
    const outcomes = selections(spec).map((on) => ({ on, ...resolveOne(spec, on) }));
    const expected = outcomes.length === 0 ? ["invalid-settings"] : outcomes.flatMap(({ faults }) => faults);
    expect(new Set(errors.map(({ code }) => code))).toEqual(new Set(expected));
    for (const code of new Set(expected.length > 0 ? expected : ["whole"])) seen[code] = (seen[code] ?? 0) + 1;

    for (const code of outcomes.length > 0 ? new Set(expected) : []) {
      const failing = outcomes.filter(({ faults }) => faults.includes(code)).map(({ on }) => on);
      const shown = errors.filter((error) => error.code === code).map(({ when }) => when?.profiles);
      for (const on of shown) expect(failing).toEqual(on ? expect.arrayContaining([on]) : selections(spec));
      const fewest = (all) => Math.min(...all.map((on) => on.length));
      if (code !== "cycle" && !shown.includes(undefined)) expect(fewest(shown)).toBe(fewest(failing));
    }
  });
  fc.assert(property, { seed: SEED, numRuns: 3000 });
  for (const code of ["whole", "missing-bean", "ambiguous-bean", "cycle", "duplicate-name"])
    expect(seen[code]).toBeGreaterThan(100);
});

test("shuffled definitions give the same bytes", () => {
  const moduleOf = (spec) =>
    emit(
      throughJson(
        plan(throughJson(resolved(resolveInput(spec)).proved), { out: "/app/wiring.gen.ts", scopes: [], parent: null }),
      ),
    );
  const pairs = graph
    .filter(isWhole)
    .chain((spec) => fc.tuple(fc.constant(spec), fc.shuffledSubarray(spec.beans, { minLength: spec.beans.length })));
  const property = fc.property(
    pairs,
    ([spec, beans]) => void expect(textOf(moduleOf({ ...spec, beans }))).toBe(textOf(moduleOf(spec))),
  );
  fc.assert(property, { seed: SEED, numRuns: 300 });
});

test("in each selection, an accepted graph's module gives each bean what the naive resolver does", async () => {
  // The hardest of many: those that no one order serves, and those whose selections differ most in who gets what.
  const difficulty = (spec) => {
    const orders = selections(spec).map((on) => resolveOne(spec, on).before);
    const isTangled = spec.beans.some(({ id }) => reaches(orders.flat(), id, id));
    return new Set(orders.map(String)).size + (isTangled ? 5 : 0);
  };
  const whole = fc.sample(graph, { seed: SEED, numRuns: 30_000 }).filter(isWhole);
  const specs = whole
    .map((spec) => [difficulty(spec), spec])
    .sort(([a], [b]) => b - a)
    .slice(0, 40)
    .map(([, spec]) => spec);

  const starts = specs.flatMap((spec) =>
    subsets(knownProfiles(spec)).map((profiles) => {
      const on = expand(spec, profiles);
      const isProved = selections(spec).some((other) => other.join() === on.join());
      return { spec, options: { profiles }, expected: isProved ? resolveOne(spec, on) : undefined };
    }),
  );
  const modules = await expectStarts(specs, starts);
  expect(modules.filter((module) => /const make[A-Z]/.test(module)).length).toBeGreaterThan(0);
});
