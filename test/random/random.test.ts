import fc from "fast-check";
import { expect, test } from "vitest";
import { emit } from "../../dist/esm/compiler/emit/index.js";
import { plan } from "../../dist/esm/compiler/plan/index.js";
import { resolve } from "../../dist/esm/compiler/resolve/index.js";
import { Project } from "../support/project.js";
import { resolveInput, sourceOf } from "./forms.js";
import { graph } from "./graphs.js";
import { expand, knownProfiles, reaches, resolveOne, selections, subsets } from "./naive.js";

const SEED = 20261221;
const throughJson = (data) => JSON.parse(JSON.stringify(data));
const isWhole = (spec) =>
  selections(spec).length > 0 && selections(spec).every((on) => resolveOne(spec, on).faults.length === 0);

function resolved(input) {
  const diagnostics = [];
  const proved = resolve(throughJson(input), (one) => diagnostics.push(one));
  return { proved, errors: diagnostics.filter(({ severity }) => severity === "error") };
}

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
    emit(throughJson(plan(throughJson(resolved(resolveInput(spec)).proved), "/app/wiring.gen.ts")));
  const pairs = graph
    .filter(isWhole)
    .chain((spec) => fc.tuple(fc.constant(spec), fc.shuffledSubarray(spec.beans, { minLength: spec.beans.length })));
  const property = fc.property(
    pairs,
    ([spec, beans]) => void expect(moduleOf({ ...spec, beans })).toBe(moduleOf(spec)),
  );
  fc.assert(property, { seed: SEED, numRuns: 300 });
});

const RUNNER = `
  import fs from "node:fs";
  const ids = (value) => Array.isArray(value) ? value.map(ids) : typeof value === "function" ? ids(value()) : (value?.id ?? null);
  const results = [];
  for (const { folder, options } of JSON.parse(fs.readFileSync("starts.json", "utf8"))) {
    const { made } = await import("./dist/" + folder + "/beans.js");
    const { createContext } = await import("./dist/" + folder + "/wiring.gen.js");
    const refused = await createContext(options).then(() => false, (error) => error.message.startsWith("cannot start") || error.message);
    results.push({ refused, made: made.splice(0).map(([id, args]) => [id, ids(args)]) });
  }
  console.log(JSON.stringify(results));`;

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

  const project = new Project();
  for (const [i, spec] of specs.entries()) {
    const settings = {
      tsconfig: "../../tsconfig.json",
      include: ["beans.ts"],
      out: "wiring.gen.ts",
      profiles: spec.profiles,
    };
    project.write({
      [`src/g${i}/beans.ts`]: sourceOf(spec),
      [`src/g${i}/settings.js`]: `export default ${JSON.stringify(settings)};`,
    });
    expect((await project.generate({ config: `src/g${i}/settings.js` })).status).toBe("written");
  }
  expect(project.compile()).toBe("");
  expect(
    specs.filter((_, i) => /const make[A-Z]/.test(project.read(`src/g${i}/wiring.gen.ts`))).length,
  ).toBeGreaterThan(0);

  const starts = specs.flatMap((spec, i) =>
    subsets(knownProfiles(spec)).map((profiles) => ({ spec, folder: `g${i}`, options: { profiles } })),
  );
  project.write({ "starts.json": JSON.stringify(starts), "run.js": RUNNER });
  const { stdout, stderr } = await project.node(["run.js"]);
  expect(stderr).toBe("");
  for (const [i, { refused, made }] of JSON.parse(stdout).entries()) {
    const { spec, options } = starts[i];
    const on = expand(spec, options.profiles);
    const isProved = selections(spec).some((other) => other.join() === on.join());
    const { got, before } = isProved ? resolveOne(spec, on) : { got: {}, before: [] };
    expect([refused, made.length, Object.fromEntries(made)], JSON.stringify(starts[i])).toEqual([
      !isProved,
      Object.keys(got).length,
      got,
    ]);
    const position = (id) => made.findIndex(([other]) => other === id);
    for (const [asker, needed] of before) expect(position(needed)).toBeLessThan(position(asker));
  }
});
