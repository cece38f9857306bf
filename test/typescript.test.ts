import fs from "node:fs";
import { expect, test } from "vitest";
import { expectFaults, Project, scratchFolder, withImports } from "./support/project.js";

const A = withImports("@Component() export class A { id = 1; }");
const user = (head, type = "A") =>
  withImports(`${head} @Component() export class B { constructor(readonly a: ${type}) {} }`);
const from = (specifier) => user(`import type { A } from "${specifier}";`);
const factory = (head, body) => withImports(`${head} @Configuration() export class C { ${body} }`);
const LEGACY = { module: "commonjs", verbatimModuleSyntax: false, ignoreDeprecations: "6.0" };
const COMMONJS = { packageJson: { type: "commonjs" } };
const LEGACY_PACKAGE = {
  "node_modules/old/package.json": '{ "name": "old" }',
  "node_modules/old/index.js": "module.exports = class Old { id = 1; }; module.exports.Pool = class { id = 1; };",
  "node_modules/old/index.d.ts":
    "declare class Old { id: number } declare namespace Old { class Pool { id: number } } export = Old;",
};

// In each, the bean `b` gets an `a` whose `id` is 1.
test.each([
  ["paths", { "src/a.ts": A, "src/b.ts": from("@/a.js") }, { paths: { "@/*": ["./src/*"] } }],
  [
    "baseUrl",
    { "src/lib/a.ts": A, "src/b.ts": from("lib/a") },
    { ...LEGACY, moduleResolution: "node10", baseUrl: "src" },
    COMMONJS,
  ],
  [
    "#imports",
    { "src/a.ts": A, "src/b.ts": from("#app/a") },
    {},
    { packageJson: { imports: { "#app/*": "./dist/*.js" } } },
  ],
  ["node16", { "src/a.ts": A, "src/b.ts": from("./a.js") }, { module: "node16" }],
  [
    "bundler resolution",
    { "src/a.ts": A, "src/b.ts": from("./a.js") },
    { module: "esnext", moduleResolution: "bundler" },
  ],
  [
    ".mts, .cts and .tsx",
    { "src/a.cts": A, "src/c.tsx": withImports("@Component() export class C {}"), "src/b.mts": from("./a.cjs") },
    { verbatimModuleSyntax: false, jsx: "react" },
  ],
  [".ts endings", { "src/a.ts": A, "src/b.ts": from("./a.ts") }, { rewriteRelativeImportExtensions: true }],
  ["namespaces", { "src/b.ts": user("export namespace N.M { @Component() export class A { id = 1; } }", "N.M.A") }],
  [
    "a private constructor behind a @Bean",
    {
      "src/b.ts": user(
        "export class A { id = 1; private constructor() {} static make() { return new A(); } } " +
          "@Configuration() export class C { @Bean() a() { return A.make(); } }",
      ),
    },
  ],
  [
    "an export = package",
    {
      ...LEGACY_PACKAGE,
      "src/c.ts": factory('import Old from "old";', "@Bean() a() { return new Old(); }"),
      "src/b.ts": user('import type Old from "old";', "Old"),
    },
  ],
  [
    "an export = package, by import = require",
    {
      ...LEGACY_PACKAGE,
      "src/c.ts": factory('import Old = require("old");', "@Bean() a() { return new Old.Pool(); }"),
      "src/b.ts": user('import Old = require("old");', "Old.Pool"),
    },
    { verbatimModuleSyntax: false },
    COMMONJS,
  ],
  [
    "@Import through a default import",
    { ...LEGACY_PACKAGE, "src/b.ts": user('import Old from "old"; @Import(Old.Pool)', "Old.Pool") },
  ],
  [
    "a type inferred from zod",
    {
      "src/b.ts": user(
        'import { z } from "zod"; const schema = z.object({ id: z.number() }); export type A = z.infer<typeof schema>; ' +
          "@Configuration() export class C { @Bean() a(): A { return schema.parse({ id: 1 }); } }",
      ),
    },
    { lib: ["es2022", "dom"] },
    { link: ["zod"] },
  ],
  [
    "a type inferred from an ORM",
    {
      "src/b.ts": user(
        'import { drizzle } from "drizzle-orm/pg-proxy"; const connect = () => Object.assign(drizzle(async () => ({ rows: [] })), { id: 1 }); ' +
          "export type A = ReturnType<typeof connect>; @Configuration() export class C { @Bean() a(): A { return connect(); } }",
      ),
    },
    {},
    { link: ["drizzle-orm"] },
  ],
  ["spaces and accents in paths", { "src/a b/é'ü.ts": A, "src/b.ts": from("./a b/é'ü.js") }],
])("a project with %s generates, compiles and runs", async (_, files, compilerOptions = {}, options = {}) => {
  const project = await new Project(files, { compilerOptions, ...options }).build();
  expect(await project.evaluate("beans.b.a.id")).toBe(1);
});

test("a chain of extends, a linked folder and Windows separators in the settings work", async () => {
  const project = new Project({
    "src/b.ts": from("./linked/a.js"),
    "beanwire.config.ts": 'export default { out: "src\\\\wiring.gen.ts", tsconfig: ".\\\\tsconfig.json" };',
  });
  const elsewhere = scratchFolder();
  fs.writeFileSync(`${elsewhere}/package.json`, '{ "type": "module" }');
  fs.writeFileSync(`${elsewhere}/a.ts`, "/** @Component */ export class A { id = 1; }");
  fs.symlinkSync(elsewhere, project.path("src/linked"), "junction");
  project.write({
    "node_modules/preset/tsconfig.json": JSON.stringify({ compilerOptions: { module: "nodenext" } }),
    "base.json": project
      .read("tsconfig.json")
      .replace("{", '{ "extends": "preset/tsconfig.json",')
      .replace('"module":"nodenext",', ""),
    "tsconfig.json": '{ "extends": ["./base.json"] }',
  });
  expect(await (await project.build()).evaluate("beans.b.a.id")).toBe(1);
});

test("a constructor that the module cannot call says what to change", async () => {
  await expectFaults(
    Project.of(`@Component() export class A { private constructor() {} }
      @Component() export class B { constructor(); constructor(a: A); constructor(_?: A) {} }`),
    ["invalid-marker", "not public", "@Bean"],
    ["invalid-marker", "overloaded", "one signature"],
  );
});
