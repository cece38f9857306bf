import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { expectFaults, Project, scratchFolder, withImports } from "./support/project.js";

const bean = (name, markers = "") => withImports(`@Component() ${markers} export class ${name} {}`);
const beanNames = (project, file) => [...project.read(file).matchAll(/given\("(\w+)"\)/g)].map(([, name]) => name);

describe("the input", () => {
  const files = {
    "src/a.ts": bean("A"),
    "src/old/b.ts": bean("B"),
    "src/a.test.ts": bean("UnitTest"),
    "src/a.e2e-spec.ts": bean("EndToEnd"),
    "src/__mocks__/a.ts": bean("Mock"),
    "test/fakes/c.ts": bean("C"),
  };

  test.each([
    [undefined, ["a", "b"]],
    [{ exclude: ["src/old/**"] }, ["a"]],
    [{ include: ["src/**", "!src/old/**"] }, ["a"]],
    [{ include: ["src/old", "test/fakes/**"] }, ["b", "c"]],
  ])("with the settings %j is %j", async (settings, names) => {
    const project = Project.of("", settings, files);
    await expectFaults(project);
    expect(beanNames(project)).toEqual(names);
  });

  test("with no src folder puts the module beside the tsconfig", async () => {
    const project = new Project({ "tsconfig.json": "{}", "app.ts": bean("A") });
    expect((await project.generate()).outputs[0].file).toBe("wiring.gen.ts");
  });

  test("follows --project and --config from another folder", async () => {
    const project = new Project({
      "app/tsconfig.build.json": '{ "extends": "../tsconfig.json", "include": ["lib"] }',
      "app/lib/a.ts": bean("A"),
      "settings/di.ts": 'export default { tsconfig: "../app/tsconfig.build.json", out: "../app/gen/di.ts" };',
    });
    expect((await project.generate({ project: "app/tsconfig.build.json" })).outputs[0].file).toBe("app/wiring.gen.ts");
    expect((await project.generate({ config: "settings/di.ts" })).outputs[0].file).toBe("app/gen/di.ts");
    expect(project.read("app/gen/di.ts")).toContain('from "../lib/a.js"');
  });

  test("with no bean is a warning", async () => {
    await Project.of("export {};").build({ warnings: ["no-beans"] });
  });
});

describe("unusable settings", () => {
  test.each([
    ["tsconfig.json", '{\n  "compilerOptions": { , }', "invalid-settings", "tsconfig.json:2"],
    ["tsconfig.json", '{\n  "compilerOptions": { "strcit": true } }', "invalid-settings", "tsconfig.json:2"],
    ["tsconfig.json", '{ "extends": "./gone.json" }', "invalid-settings", "gone.json"],
    ["tsconfig.json", '{ "files": [], "references": [{ "path": "app" }] }', "invalid-settings", "--project"],
    ["beanwire.config.ts", "export default {\n  out: ;", "invalid-settings", "beanwire.config.ts:2"],
    ["beanwire.config.ts", "export const config = {};", "invalid-settings", "no default export"],
    ["beanwire.config.ts", "export default { profile: {} };", "invalid-settings", "did you mean profiles"],
    [
      "beanwire.config.ts",
      'export default { profiles: { oneOf: ["a"] } };',
      "invalid-settings",
      "profiles.oneOf[0] must be an array",
    ],
    ["beanwire.config.ts", 'export default { out: "src/wiring.js" };', "invalid-settings", ".ts"],
    ["beanwire.config.ts", 'export default { tsconfig: "gone.json" };', "invalid-settings", "cannot read gone.json"],
    [
      "beanwire.config.ts",
      'export default { profiles: { oneOf: [["a"], ["b"], ["a", "b"]] } };',
      "invalid-settings",
      "no selection",
    ],
    ["beanwire.config.ts", "export default {\n  out: process.env.OUT };", "not-static", "beanwire.config.ts:2"],
    ["beanwire.config.ts", 'import { out } from "./x.js"; export default { out };', "not-static", "never run"],
  ])("%s as %j", async (file, text, code, mention) => {
    const project = new Project({ "src/a.ts": bean("A"), [file]: text });
    await expectFaults(project, [code, mention]);
    expect((await project.generate()).status).toBe("unusable");
  });
});

describe("imports", () => {
  const files = { "src/a.ts": bean("A"), "src/b.ts": bean("B", '@Profile("x")'), "src/c.mts": "export {};" };
  const BUNDLER = { module: "esnext", moduleResolution: "bundler" };
  const COMMON_JS = { verbatimModuleSyntax: false };

  test.each([
    ["nodenext", {}, "module", {}, ["./a.js", "./b.js"]],
    ["nodenext as CommonJS", COMMON_JS, "commonjs", {}, ["./a", "./b.js"]],
    ["commonjs", { ...COMMON_JS, module: "commonjs" }, "commonjs", {}, ["./a", "./b"]],
    [
      "node10",
      { ...COMMON_JS, module: "commonjs", moduleResolution: "node10", ignoreDeprecations: "6.0" },
      "commonjs",
      {},
      ["./a", "./b"],
    ],
    ["rewritten endings", { rewriteRelativeImportExtensions: true }, "module", {}, ["./a.ts", "./b.ts"]],
    [
      "bundler, in a project that writes .js",
      BUNDLER,
      "module",
      { "src/x.ts": 'import "./a.js";' },
      ["./a.js", "./b.js"],
    ],
  ])("suit %s", async (_, compilerOptions, type, more, [fixed, dynamic]) => {
    const project = await new Project({ ...files, ...more }, { compilerOptions, packageJson: { type } }).build();
    expect(project.read()).toContain(`import { A } from "${fixed}"`);
    expect(project.read()).toContain(`await import("${dynamic}")`);
    expect(
      await project.evaluate("[beans.a, beans.b].map((bean) => bean.constructor.name)", { profiles: ["x"] }),
    ).toEqual(["A", "B"]);
  });

  test("are relative and name the declaring file, whatever alias the project uses", async () => {
    const project = new Project(
      {
        "src/deep/a.tsx": bean("A"),
        "src/deep/index.ts": 'export * from "./a";',
        "src/b.ts": withImports(
          'import type { A } from "@/deep"; @Component() export class B { constructor(readonly a: A) {} }',
        ),
      },
      { compilerOptions: { ...BUNDLER, jsx: "preserve", paths: { "@/*": ["./src/*"] } } },
    );
    expect((await project.build()).read()).toContain('import { A } from "./deep/a";');
  });
});

test("a TypeScript 5 project has that version's defaults, and a TypeScript 6 project its own", async () => {
  const files = {
    "tsconfig.json": '{ "compilerOptions": { "target": "es2022", "module": "commonjs" } }',
    "src/beans.ts": withImports(`export class Pool {}
      @Configuration() export class C {
        @Bean() timer(): NodeJS.Timeout { return null!; }
        @Bean() pool() { return Math.random() > 1 ? undefined : new Pool(); }
      }`),
  };
  const on = (typescript) => new Project(files, { packageJson: { devDependencies: { typescript } } });
  await expectFaults(on("^5.4.0"));
  await expectFaults(on("~6.0.0"), ["unresolved-type", "NodeJS.Timeout"], ["invalid-marker", "undefined"]);
});

test("the module's bytes do not depend on the checkout's path, or on how files were saved", async () => {
  const source = `${bean("Größe", "@Profile(`a\n| b`)")}\n`;
  const settings = 'export default {\n  profiles: { default: ["a"] },\n};\n';
  const savers = [
    (text) => text,
    (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`,
    (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r")}`, "utf16le"),
    (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  ];
  const modules = new Set();
  for (const [i, save] of savers.entries()) {
    const folder = `${scratchFolder()}/tests/my [app] é${i}`;
    fs.mkdirSync(folder, { recursive: true });
    const project = new Project({ "src/a.ts": save(source), "beanwire.config.ts": save(settings) }, { folder });
    await expectFaults(project);
    modules.add(project.read());
  }
  expect([...modules]).toEqual([expect.stringContaining("new Größe()")]);
});
