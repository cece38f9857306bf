import fs from "node:fs";

import path from "node:path";
import { ESLint } from "eslint";
import prettier from "prettier";
import { expect, test } from "vitest";
import { CODES } from "../dist/esm/compiler/model/codes.js";
import { execute, Project, ROOT, scratchFolder } from "./support/project.js";

async function succeed(folder, command, ...args) {
  const { status, stdout, stderr } = await execute(command, args, folder, process.env);
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

// Installing from git makes npm build the package and pack it, so this covers the tarball too.
test("the package installs from a git URL, generates, and loads from ESM and CommonJS", async () => {
  const repository = scratchFolder();
  const left = ["node_modules", "dist", ".git", "test", "examples", "toolchains", "bench"];
  fs.cpSync(ROOT, repository, { recursive: true, filter: (file) => !left.includes(path.relative(ROOT, file)) });
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
  for (const args of [["init"], ["add", "."], [...identity, "commit", "-m", "Snapshot"]])
    await succeed(repository, "git", ...args);

  const app = scratchFolder();
  fs.writeFileSync(`${app}/package.json`, '{ "name": "app", "type": "module" }');
  fs.writeFileSync(`${app}/tsconfig.json`, '{ "compilerOptions": { "module": "nodenext", "target": "es2022" } }');
  fs.writeFileSync(`${app}/a.ts`, 'import { Component } from "beanwire"; @Component() export class A { id = "made"; }');
  fs.writeFileSync(`${app}/start.yaml`, "greeting: hello");
  await succeed(app, "npm", "install", "--prefer-offline", "--no-audit", `git+file://${repository}`);
  for (const command of ["generate", "check"]) await succeed(app, "npx", "--no", "beanwire", command);
  await succeed(app, process.execPath, path.join(ROOT, "node_modules/typescript/bin/tsc"));

  const start = 'import("./wiring.gen.js").then((m) => m.createContext()).then((app) => console.log(app.beans.a.id))';
  expect(await succeed(app, process.execPath, "--eval", start)).toBe("made\n");
  const required = '[require.resolve("beanwire"), typeof require("beanwire/runtime").Lifecycle].join()';
  const load =
    'require("beanwire/runtime/config").loadConfig({ args: ["--config.import=start.yaml"] }, { profiles: { known: [], default: [] } })';
  expect(
    await succeed(app, process.execPath, "--eval", `${load}.then((it) => console.log(it.environment.get("greeting")))`),
  ).toBe("hello\n");
  expect(await succeed(app, process.execPath, "--print", required)).toMatch(/cjs.*,function\n$/);
});

test("the lint rule holds the import directions", async () => {
  const eslint = new ESLint({ cwd: ROOT });
  const complaints = async (filePath, from) => {
    const [{ messages }] = await eslint.lintText(`export * from "${from}";`, { filePath });
    return messages.map(({ message }) => message);
  };
  expect(await complaints("src/compiler/plan/index.ts", "../model/graph.js")).toEqual([]);
  expect(await complaints("src/compiler/plan/index.ts", "../resolve/index.js")).toHaveLength(1);
  expect(await complaints("src/compiler/index.ts", "ts-morph")).toEqual(["src/compiler may not import ts-morph."]);
  expect(await complaints("src/runtime/index.ts", "node:fs")).toHaveLength(1);
});

test("the manual lists every diagnostic code", async () => {
  const file = path.join(ROOT, "docs/diagnostics.md");
  const page = fs.readFileSync(file, "utf8");
  const rows = Object.entries(CODES).map(
    ([code, [severity, meaning, remedy]]) => `| \`${code}\` | ${severity} | ${meaning} | ${remedy} |`,
  );
  const table = ["", "", "| Code | Severity | Meaning | Remedy |", "| - | - | - | - |", ...rows, "", ""].join("\n");
  const fresh = await prettier.format(
    page.replace(/(?<=<!-- codes.*-->)[^]*(?=<!-- end)/, () => table),
    { parser: "markdown" },
  );
  if (process.env.UPDATE) fs.writeFileSync(file, fresh);
  else expect(page).toBe(fresh);
});

test("a start loads a parser only for a file of its kind, and with no properties no binder either", async () => {
  const project = await Project.of("@Component() export class A {}", undefined, {
    "extra.json": '{ "a": 1 }',
    "hooks.js":
      'import fs from "node:fs"; export function load(url, context, next) { fs.appendFileSync("loaded.txt", url + "\\n"); return next(url, context); }',
    "start.js": `(await import("node:module")).register("./hooks.js", import.meta.url);
      const { createContext } = await import("./dist/wiring.gen.js");
      console.log((await createContext({ args: process.argv.slice(2) })).environment.get("a"));`,
  }).build();
  expect((await project.node(["start.js", "--a=2"])).stdout).toBe("2\n");
  expect(project.read("loaded.txt")).toMatch(/lifecycle/);
  expect(project.read("loaded.txt")).not.toMatch(/binders|scalars|formats|placeholders|yaml|jsonc/);
  expect((await project.node(["start.js", "--config.import=extra.json"])).stdout).toBe("1\n");
  expect(project.read("loaded.txt")).toMatch(/jsonc-parser/);
  expect(project.read("loaded.txt")).not.toMatch(/yaml/);
});
