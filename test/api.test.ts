// The public names only grow: a removal fails here, and an addition does not. The list is never regenerated.
import { expect, test } from "vitest";
import { CODES as PRESENT_CODES } from "../dist/esm/compiler/model/codes.js";
import { CODES, COMMANDS, ENTRIES, SETTINGS } from "./frozen/0.1.0/api.js";
import { declaredBy, optionsOf, valuesOf } from "./support/api.js";
import { Project } from "./support/project.js";

const words = (text) => text.match(/\S+/g) ?? [];
const lost = (promised, present) => words(promised).filter((name) => !present.includes(name));
const entries = Object.entries(ENTRIES).flatMap(([entry, names]) =>
  words(names.conditions).map((condition) => [entry, condition, names]),
);

test.each(entries)("the entry %s keeps its names under %s", async (entry, condition, { values, types }) => {
  expect(lost(values, await valuesOf(entry, condition))).toEqual([]);
  expect(lost(`${values} ${types}`, declaredBy(entry, condition))).toEqual([]);
});

test("package.json stays an entry", async () => {
  const { stdout } = await new Project().node(["--print", 'require("beanwire/package.json").name']);
  expect(stdout).toBe("beanwire\n");
});

test.each(Object.entries({ "": "-V --version", ...COMMANDS }))(
  "`beanwire %s` keeps its flags and formats",
  async (command, promised) => {
    const { usage, options } = await optionsOf(...words(command));
    expect(usage).toContain(`beanwire ${command}`);
    expect(lost(promised, options)).toEqual([]);
  },
);

test("the diagnostic codes stay", () => {
  expect(lost(CODES, Object.keys(PRESENT_CODES))).toEqual([]);
});

test.each([
  ["at the top level", { ...SETTINGS, tsconfig: "tsconfig.json" }],
  [
    "in a context",
    { contexts: { root: SETTINGS, web: { parent: "root", include: ["src/web.ts"], out: "src/web.gen.ts" } } },
  ],
])("the settings are still read %s, and defineConfig takes them", async (_, settings) => {
  const config = `import { defineConfig } from "beanwire"; export default defineConfig(${JSON.stringify(settings)});`;
  const project = Project.of('@Component() @ConditionalOnProperty("mode") export class A {}', undefined, {
    "beanwire.config.ts": config,
    "application.yaml": "mode: fast",
    "src/typed.ts": config,
    "src/web.ts": 'import { Component } from "beanwire"; @Component() export class B {}',
  });
  expect(await project.faults()).toEqual([]);
  expect(project.compile()).toBe("");
});
