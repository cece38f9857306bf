import fs from "node:fs";
import { SourceMap } from "node:module";
import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { Project, ROOT, withImports } from "../support/project.js";
import { withTags } from "../support/spellings.js";
import { BROWSER, load, needing, openPage, succeed, tool, TOOLCHAINS, TOOLS } from "../support/toolchains.js";

const STORY = "HELLO GUEST 1, 7, ready, closed";
const STRICTEST = {
  lib: ["es2022", "dom"],
  noUnusedParameters: true,
  noImplicitOverride: true,
  isolatedModules: true,
  skipLibCheck: false,
};

function fixture(compilerOptions = {}) {
  const project = new Project({}, { compilerOptions: { ...STRICTEST, ...compilerOptions } });
  fs.cpSync(path.join(ROOT, "test/toolchains/fixture"), project.folder, { recursive: true });
  for (const name of ["vite", "vitest"]) fs.symlinkSync(`${TOOLS}/${name}`, project.path(`node_modules/${name}`));
  return project;
}

function respell(project, change) {
  for (const name of fs.readdirSync(project.path("src")))
    project.write({ [`src/${name}`]: change(project.read(`src/${name}`)) });
}

const asTags = (text) => withTags(text).replace(/import \{[^}]*\} from "beanwire";/, "");
const plugin = async (name, options) => (await import(`../../dist/esm/bundler/${name}.js`)).default(options);
const expectStory = async (project, ...args) => expect(await succeed(project.folder, ...args)).toBe(`${STORY}\n`);

/** Each writes dist/main.js, and rejects with the faults. */
const BUNDLERS = {
  async esbuild({ folder }, own = {}) {
    const options = { entryPoints: ["src/main.ts"], outdir: "dist", format: "esm", platform: "node", target: "es2022" };
    const more = {
      bundle: true,
      splitting: true,
      minify: true,
      sourcemap: true,
      logLevel: "silent",
      external: ["yaml"],
    };
    await (
      await load("esbuild")
    ).build({ ...options, ...more, ...own, absWorkingDir: folder, plugins: [await plugin("esbuild")] });
  },
  async vite({ folder }) {
    const build = { ssr: "src/main.ts", sourcemap: true };
    await (await load("vite")).build({ root: folder, logLevel: "silent", build, plugins: [await plugin("vite")] });
  },
  async rollup({ folder }) {
    const compile = (await load("rollup-plugin-esbuild")).default({ target: "es2022", tsconfig: false });
    const plugins = [await plugin("rollup", { cwd: folder }), compile];
    const bundle = await (
      await load("rollup")
    ).rollup({ input: `${folder}/src/main.ts`, external: /^beanwire/, plugins });
    await bundle.write({ dir: `${folder}/dist`, sourcemap: true });
  },
  async webpack({ folder }) {
    const webpack = (await load("webpack")).default;
    const config = {
      mode: "none",
      target: "node20",
      context: folder,
      entry: "./src/main.ts",
      devtool: "source-map",
      ...{
        experiments: { outputModule: true },
        output: { path: `${folder}/dist`, filename: "[name].js", module: true },
      },
      resolve: { extensionAlias: { ".js": [".ts", ".js"] } },
      module: {
        rules: [{ test: /\.ts$/, loader: `${TOOLS}/esbuild-loader/dist/index.cjs`, options: { target: "es2022" } }],
      },
      plugins: [await plugin("webpack")],
    };
    const stats = await new Promise((resolve, reject) =>
      webpack(config, (error, done) => (error ? reject(error) : resolve(done))),
    );
    if (stats.hasErrors()) throw new Error(stats.toString("errors-only"));
  },
};

needing(TOOLCHAINS, "one fixture", () => {
  const compilers = { 5.4: `${TOOLS}/typescript-5`, 6: `${ROOT}/node_modules/typescript`, 7: `${TOOLS}/typescript-7` };
  test.each(Object.keys(compilers))(
    "compiles strictly and runs under TypeScript %s, also standalone",
    async (version) => {
      const project = fixture(version === "5.4" ? {} : { erasableSyntaxOnly: true });
      for (const settings of ["{}", "{ standalone: true, concurrent: true }"]) {
        project.write({ "beanwire.config.ts": `export default ${settings};` });
        await project.generate();
        await succeed(project.folder, "node", `${compilers[version]}/bin/tsc`);
        await expectStory(project, "node", "dist/main.js");
      }
    },
  );

  test("runs under tsx", async () => expectStory(await fixture().build(), tool("tsx"), "src/main.ts"));

  test("runs under SWC", async () => {
    const project = await fixture().build();
    const { transformSync } = (await load("@swc/core")).default;
    const jsc = {
      target: "es2022",
      parser: { syntax: "typescript", decorators: true },
      transform: { decoratorVersion: "2022-03" },
    };
    for (const name of fs.readdirSync(project.path("src")))
      project.write({ [`swc/${name.replace(/ts$/, "js")}`]: transformSync(project.read(`src/${name}`), { jsc }).code });
    await expectStory(project, "node", "swc/main.js");
  });

  test("runs under Node 24 with no build step, as doc tags, also standalone", async () => {
    const project = fixture({ allowImportingTsExtensions: true, noEmit: true, erasableSyntaxOnly: true });
    respell(project, (text) => asTags(text).replaceAll('.js"', '.ts"'));
    for (const standalone of [false, true]) {
      project.write({ "beanwire.config.ts": `export default { standalone: ${standalone} };` });
      await project.build();
      if (standalone) fs.rmSync(project.path("node_modules"), { recursive: true });
      await expectStory(project, tool("node"), "src/main.ts");
    }
  });

  test("runs under Vitest, with a decorated class in the test itself", async () => {
    const project = fixture();
    project.write({
      "vitest.config.js": 'import beanwire from "beanwire/vite"; export default { plugins: [beanwire()] };',
      "test/story.test.ts": withImports(`import { expect, test } from "vitest"; import { story } from "../src/story.js";
        @Component() class Fake {}
        test("the story", async () => expect([await story(), new Fake()]).toEqual([${JSON.stringify(STORY)}, {}]));`),
    });
    expect(await succeed(project.folder, tool("vitest"), "run")).toMatch(/Tests +1 passed/);
  });

  test.each(Object.keys(BUNDLERS))("is generated, erased and bundled by %s, which also shows a fault", async (name) => {
    const project = fixture();
    await BUNDLERS[name](project);
    await expectStory(project, "node", "dist/main.js");
    const bundle = project.read("dist/main.js");
    expect(bundle).not.toMatch(/addInitializer|@Service/);

    const before = bundle.slice(0, bundle.indexOf("toUpperCase()", bundle.indexOf(".proceed()"))).split("\n");
    const origin = new SourceMap(JSON.parse(project.read("dist/main.js.map"))).findEntry(
      before.length - 1,
      before.at(-1).length,
    );
    expect(project.read("src/beans.ts").split("\n")[origin.originalLine]).toContain("toUpperCase");

    fs.rmSync(project.path("application.yaml"));
    await expect(BUNDLERS[name](project)).rejects.toThrow(/src\/beans.ts:\d+:\d+ error missing-property/);
  });

  test("keeps another library's decorator of the same name", async () => {
    const project = fixture();
    project.write({
      "src/other.ts":
        "export const Component = () => (_: unknown, { name }: ClassDecoratorContext) => console.log(name);",
      "src/main.ts": `import * as di from "beanwire"; import { Component } from "./other.js";
        const Mine = di.compose(di.Service(), di.Lazy());
        @Mine @Component() export class Both {}`,
    });
    await BUNDLERS.esbuild(project);
    expect(await succeed(project.folder, "node", "dist/main.js")).toBe("Both\n");
    expect(project.read()).toContain("new Both()");
  });

  test("reads config files at start from an esbuild bundle, with the options that the manual gives", async () => {
    const project = Project.of('@Component() export class A { constructor(readonly key: Value<"key", string>) {} }');
    project.write({
      "application.yaml": "key: baked",
      "src/main.ts":
        'import { createContext } from "./wiring.gen.js"; console.log((await createContext({ args: process.argv.slice(2) })).beans.a.key);',
      "x.json": '{ "key": "json" }',
      "x.yaml": "key: yaml",
    });
    const [, given] = /const options = (\{[^]*?\n\});/.exec(fs.readFileSync(`${ROOT}/docs/toolchains.md`, "utf8"));
    await BUNDLERS.esbuild(project, { external: [], ...new Function(`return ${given}`)() });
    for (const ending of ["json", "yaml"])
      expect(await succeed(project.folder, "node", "dist/main.js", `--config.import=x.${ending}`)).toBe(`${ending}\n`);
  });

  test("gains a new bean under Vite's dev server and esbuild's watch", async () => {
    const [served, watched] = [fixture(), fixture()];
    const server = await (
      await load("vite")
    ).createServer({
      root: served.folder,
      logLevel: "silent",
      plugins: [await plugin("vite")],
      server: { middlewareMode: true, ws: false },
    });
    const context = await (
      await load("esbuild")
    ).context({
      ...{
        absWorkingDir: watched.folder,
        entryPoints: ["src/main.ts"],
        outdir: "dist",
        bundle: true,
        packages: "external",
      },
      plugins: [await plugin("esbuild")],
    });
    onTestFinished(() => Promise.all([server.close(), context.dispose()]));
    await context.watch();
    await vi.waitFor(() => watched.read("dist/main.js"), 60_000);
    for (const project of [served, watched])
      project.write({ "src/new.ts": withImports("@Component() export class Newcomer {}") });
    for (const read of [() => served.read(), () => watched.read("dist/main.js")])
      await vi.waitFor(() => expect(read()).toContain("new Newcomer"), 60_000);
  });
});

needing(BROWSER, "the same fixture", () => {
  test("runs in a browser, with no polyfill", async () => {
    const project = fixture();
    project.write({ "index.html": '<body><script src="dist/story.js"></script></body>' });
    const options = { entryPoints: ["src/story.ts"], outdir: "dist", bundle: true, minify: true, globalName: "app" };
    await (
      await load("esbuild")
    ).build({ ...options, absWorkingDir: project.folder, plugins: [await plugin("esbuild")] });
    const { page, errors } = await openPage(project.path("index.html"));
    expect([await page.evaluate("app.story()"), errors]).toEqual([STORY, []]);
  });
});
