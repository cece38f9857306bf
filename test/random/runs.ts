import { expect } from "vitest";
import { resolve } from "../../dist/esm/compiler/resolve/index.js";
import { Project } from "../support/project.js";
import { fileNameOf, sourceOf } from "./forms.js";

export const SEED = 20261221;
export const throughJson = (data) => JSON.parse(JSON.stringify(data));

export function resolved(input) {
  const diagnostics = [];
  const proved = resolve(throughJson(input), (one) => diagnostics.push(one));
  return { proved, diagnostics, errors: diagnostics.filter(({ severity }) => severity === "error") };
}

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

/**
 * Generates, compiles and starts each graph. A start with an `expected` outcome must give each bean just that, in an
 * order that fits. Any other must be refused before a bean is made. Gives the modules.
 */
export async function expectStarts(specs, starts) {
  const project = new Project();
  for (const [i, spec] of specs.entries()) {
    const { profiles, givenAtStart, files = [] } = spec;
    const settings = {
      tsconfig: "../../tsconfig.json",
      include: ["beans.ts"],
      out: "wiring.gen.ts",
      profiles,
      givenAtStart,
      configFiles: files.length > 0 ? ["application"] : [],
    };
    project.write({
      [`src/g${i}/beans.ts`]: sourceOf(spec),
      [`src/g${i}/settings.js`]: `export default ${JSON.stringify(settings)};`,
    });
    for (const file of files) project.write({ [`src/g${i}/${fileNameOf(file)}`]: JSON.stringify(file.values) });
    expect((await project.generate({ config: `src/g${i}/settings.js` })).status).toBe("written");
  }
  expect(project.compile()).toBe("");

  const calls = starts.map(({ spec, options }) => ({ folder: `g${specs.indexOf(spec)}`, options }));
  project.write({ "starts.json": JSON.stringify(calls), "run.js": RUNNER });
  const { stdout, stderr } = await project.node(["run.js"]);
  expect(stderr).toBe("");
  for (const [i, { refused, made }] of JSON.parse(stdout).entries()) {
    const { got, before } = starts[i].expected ?? { got: {}, before: [] };
    const outcome = [refused, made.length, Object.fromEntries(made)];
    expect(outcome, JSON.stringify(starts[i])).toEqual([!starts[i].expected, Object.keys(got).length, got]);
    const position = (id) => made.findIndex(([other]) => other === id);
    for (const [asker, needed] of before) expect(position(needed)).toBeLessThan(position(asker));
  }
  return specs.map((_, i) => project.read(`src/g${i}/wiring.gen.ts`));
}
