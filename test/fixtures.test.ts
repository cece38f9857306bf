import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { Project, ROOT, WIRING } from "./support/project.js";

const FIXTURES = path.join(ROOT, "test/fixtures");
const SETUPS = {
  "standard decorators as ESM": {},
  "legacy decorators as CommonJS": {
    packageJson: { type: "commonjs" },
    compilerOptions: { experimentalDecorators: true, verbatimModuleSyntax: false },
  },
};
const runs = fs.readdirSync(FIXTURES).flatMap((name) => Object.keys(SETUPS).map((setup) => [name, setup]));

// Each fixture's main.ts asserts what its beans got, and prints "done" at its end.
test.each(runs)("the fixture %s is generated, compiles and runs with %s", async (name, setup) => {
  const { packageJson, compilerOptions } = SETUPS[setup];
  const project = new Project(
    {},
    { packageJson, compilerOptions: { types: ["node"], ...compilerOptions }, link: ["fastify"] },
  );
  fs.cpSync(path.join(FIXTURES, name), project.folder, { recursive: true });
  fs.cpSync(path.join(ROOT, ".prettierrc.json"), project.path(".prettierrc.json"));
  fs.rmSync(project.path(WIRING), { force: true });
  await project.build();

  const committed = path.join(FIXTURES, name, WIRING);
  if (!packageJson && process.env.UPDATE) fs.writeFileSync(committed, project.read());
  if (!packageJson) expect(project.read()).toBe(fs.readFileSync(committed, "utf8"));
  expect(await project.node(["dist/main.js"])).toEqual({ status: 0, stdout: "done\n", stderr: "" });
});
