import fs from "node:fs";
import { expect, test } from "vitest";
import { library } from "../../dist/esm/compiler/index.js";
import { buildLibrary, dependingOn, install, libraryOf } from "../support/library.js";
import { expectFaults, Project } from "../support/project.js";

const MAIL = {
  "application.yaml": "mail: { from: lib, retries: 1 }",
  "application-prod.yaml": "mail: { from: lib-prod, retries: 9 }",
  "src/index.ts": `export interface Transport { id: string }
    export interface Clock { now: number }
    export interface Filter { id: string }
    export class Sent {}
    @ConfigurationProperties("mail") export class MailProperties { from!: string; port = 25; private retries!: number;
      private own = 7; all() { return [this.from, this.port, this.retries, this.own]; } }
    @Configuration() export class Defaults {
      @Bean() @ConditionalOnMissingBean() transport(): Transport { return { id: "default" }; }
      @Bean() @Primary(-1) protected clock(): Clock { return { now: 1 }; }
    }
    @Component() export class Spam implements Filter { id = "spam"; }
    @Component() @ConditionalOnPackage("absent") export class Optional implements Filter { id = "optional"; }
    abstract class Started { log: string[] = []; @PostConstruct() private async open() { await 0; this.log.push("open"); } }
    @Component() export class Mail extends Started {
      @Inject() private clock!: Clock;
      constructor(readonly transport: Transport, readonly properties: MailProperties,
        readonly filters: BeanEntry<Filter>[], readonly extra: Sent[] = [new Sent()]) { super(); }
      @EventListener() private on(_: Sent) { this.log.push("sent " + this.clock.now); }
    }
    export abstract class Repo<T> { @Inject() private source!: T; ready = false; @PostConstruct() protected start() { this.ready = !!this.source; } }`,
};
const options = { compilerOptions: { noUnusedLocals: false } };

test("a library brings its beans and defaults, which the application adjusts", async () => {
  const app = Project.of(
    `import { Repo, type Clock, type Filter, type Mail, type Spam, type Transport } from "@acme/mail";
    @Configuration() export class Own {
      @Bean() @ConditionalOnMissingBean() transport(): Transport { return { id: "own" }; }
      @Bean() @Primary() clock(): Clock { return { now: 2 }; }
    }
    @Component() @Profile("strict") @Replaces<Spam>() export class Strict implements Filter { id = "strict"; }
    @Component() export class Users extends Repo<Clock> {}
    @Component() export class Tuner { @AfterInit() tune(mail: Mail) { mail.log.push("tuned"); } }`,
    undefined,
    { "application.yaml": "mail.retries: 3" },
    dependingOn("@acme/mail"),
  );
  await install(app, "@acme/mail", MAIL, options);
  await app.build({ strict: true });
  const context = await app.start({ profiles: ["prod"] });
  const { mail, users, acmeMailClock } = context.beans;
  await context.publish(mail.extra[0]);
  expect([mail.transport.id, users.ready, acmeMailClock.now]).toEqual(["own", true, 1]);
  expect([mail.properties.all(), mail.log]).toEqual([
    ["lib-prod", 25, 3, 7],
    ["open", "tuned", "sent 2"],
  ]);
  expect(mail.filters).toMatchObject([{ name: "spam", package: "@acme/mail" }]);
  expect((await app.start({ profiles: ["strict"] })).beans.mail.filters).toMatchObject([
    { name: "strict", package: "app" },
  ]);
});

test("a library's own markers work in an application, with their arguments", async () => {
  const files = {
    "src/cache.ts":
      "export interface Store {} @Component() export class Cache { constructor(readonly store: Store) {} }",
    "src/index.ts": `import { Cache } from "./cache.js"; export * from "./cache.js";
      import { Component, compose, Import, Profile, Qualifier, Replaces } from "beanwire";
      export const EnableCache = compose(Import(Cache));
      export const Regional = (region = "eu", ...labels: string[]) => compose(Component(), Profile(\`prod & \${region}\`), Qualifier("r", ...labels));
      export function Fake<T>(options: { name: string }) { return compose(Component(options.name), Replaces<T>()); }`,
  };
  const source = `import { Component, type Named } from "beanwire"; import { EnableCache, Fake, Regional, type Store } from "cache";
    @Regional("us", "x") export class Us implements Store {}
    @Regional() export class Eu {}
    @Component() export class Real {}
    @Fake<Real>({ name: "double" }) export class Double {}
    @Component() export class User { constructor(readonly us?: Named<Store, "x">) {} }`;
  const app = Project.of(source.replace("EnableCache, ", ""), undefined, {}, dependingOn("cache"));
  await install(app, "cache", files, { excludeFromAuto: ["src/cache.ts"] });
  await app.build();
  const { beans } = await app.start({ profiles: ["prod", "us"] });
  expect(beans).toEqual({ us: {}, eu: undefined, double: {}, user: { us: {} } });

  app.write({ "src/beans.ts": source.replace("@Regional() ", "@Regional() @EnableCache ") });
  expect((await app.faults())[0].message).toBe(
    'no bean provides Store when profiles "eu" and "prod" are active (in the library cache)',
  );
});

async function nested(reexport, settings) {
  const app = Project.of("@Component() export class App {}", settings, {}, dependingOn("outer"));
  const source = `import type { Inner } from "inner"; ${reexport} @Component() export class Outer { constructor(readonly inner?: Inner) {} }`;
  const before = (outer) => install(outer, "inner", "@Component() export class Inner { id = 1; }");
  await install(app, "outer", source, { ...dependingOn("inner"), before });
  return app;
}

test("a library that only another depends on is imported through that one, or the error says what to do", async () => {
  const app = await (await nested('export * from "inner";')).build();
  expect((await app.start()).beans.outer.inner.id).toBe(1);
  await expectFaults(await nested(""), [
    "not-exported",
    "only outer depends on",
    'export * from "inner"',
    "install inner",
  ]);
  const without = await (await nested("", { excludeLibraries: ["inner"] })).build();
  expect((await without.start()).beans.outer.inner).toBeUndefined();
});

test("two copies of a library are refused", async () => {
  const app = await nested("");
  await install(app, "inner", "@Component() export class Inner { id = 2; }");
  app.write({ "package.json": JSON.stringify({ type: "module", ...dependingOn("inner", "outer").packageJson }) });
  await expectFaults(app, ["duplicate-library", "inner is installed twice", "dedupe"]);
});

test("a faulty manifest gets a diagnostic that names its package, and none of its text becomes code", async () => {
  const app = Project.of("@Component() export class App {}", undefined, {}, dependingOn("lib"));
  const lib = await install(app, "lib", "@Component() export class A { @PostConstruct() go() {} }");
  const good = lib.read("beanwire.manifest.json");
  for (const [text, ...mentions] of [
    ["{", "is not JSON"],
    ["null", "malformed at version"],
    [good.replace('"version": 1', '"version": 2'), "upgrade beanwire"],
    [good.replace('"auto": true', '"auto": []'), "declarations[0].auto"],
    [good.replace('"package": "lib"', '"package": "other"'), "written for other"],
    [good.replace('"export": "A"', '"export": "B; alert(1)"'), "exports no class B"],
    [good.replace('"name": "go"', '"name": "gone"'), "has no member gone"],
    [good.replace("Component()", "Component() class X {} declare global {} @Component()"), "malformed at A"],
    [good.replace('"from": "lib"', '"from": "node:child_process"'), "malformed at"],
  ]) {
    lib.write({ "beanwire.manifest.json": text });
    await expectFaults(app, ["invalid-manifest", "manifest of lib", ...mentions]);
  }
  fs.writeFileSync(lib.path("beanwire.manifest.json"), good.replace("Component()", "Component('Zoë')"), "latin1");
  await expectFaults(app, ["invalid-manifest", "UTF-8"]);
  fs.rmSync(lib.path("beanwire.manifest.json"));
  await expectFaults(app, ["invalid-manifest", "is not in the package"]);

  lib.write({ "beanwire.manifest.json": good.replace("Component()", () => "Component('\\\"); throw 1; //${x}')") });
  expect(Object.keys((await (await app.build()).start()).beans)).toEqual(['"); throw 1; //${x}', "app"]);
});

test("a library need not be whole, but must export what an application needs", async () => {
  const lib = libraryOf("lib", {
    "src/index.ts": 'export { Open } from "./beans.js"; export type { OnlyType } from "./beans.js";',
    "src/beans.ts": `export interface Missing {} export interface Hidden {}
      @Component() @ConditionalOnBean<Hidden>() export class Open { constructor(readonly it: Missing, readonly key: Value<"key">) {} }
      @Component() export class Private {}
      @Component() export class OnlyType {}`,
  });
  const { diagnostics } = await library({ cwd: lib.folder });
  expect(diagnostics.map(({ code, line, message }) => [code, line, /needs (\w+)/.exec(message)[1]])).toEqual([
    ["not-exported", 2, "Hidden"],
    ["not-exported", 3, "Private"],
    ["not-exported", 4, "OnlyType"],
  ]);
  expect(lib.has("beanwire.manifest.json")).toBe(false);
});

test("check notices a stale manifest, which does not depend on the folder", async () => {
  const files = {
    "src/index.ts": "@Component() export class A {}",
    "src/extra/b.ts": "@Component() export class B {}",
  };
  const packageJson = { exports: { ".": { types: "./dist/index.d.ts" }, "./extra/*": "./dist/extra/*.js" } };
  const [lib, twin] = await Promise.all(
    [0, 1].map(() => buildLibrary(libraryOf("lib", files, { packageJson }), ["src/extra/**"])),
  );
  expect(lib.read("beanwire.manifest.json")).toBe(twin.read("beanwire.manifest.json"));
  expect(JSON.parse(lib.read("beanwire.manifest.json")).entries).toEqual(["lib", "lib/extra/b"]);
  expect((await lib.check()).status).toBe("fresh");
  lib.write({ "application.yaml": "a: 1" });
  expect((await lib.check()).diagnostics).toMatchObject([{ code: "stale-wiring", file: "beanwire.manifest.json" }]);
});

test.each(["its source", "project references"])("a workspace library is one with %s", async (kind) => {
  const isSource = kind === "its source";
  const lib = libraryOf(
    "lib",
    "export interface Port {} @Component() export class Engine { constructor(readonly port: Port) {} }",
    {
      compilerOptions: { composite: true },
      packageJson: isSource ? { exports: "./src/index.ts" } : {},
    },
  );
  await buildLibrary(lib);
  const app = Project.of(
    'import type { Port } from "lib"; @Component() export class Own implements Port {}',
    undefined,
    {},
    dependingOn("lib"),
  );
  fs.symlinkSync(lib.folder, app.path("node_modules/lib"), "junction");
  const tsconfig = JSON.parse(app.read("tsconfig.json"));
  if (!isSource) {
    tsconfig.compilerOptions.paths = { lib: [lib.path("src/index.ts")] };
    app.write({ "tsconfig.json": JSON.stringify({ ...tsconfig, references: [{ path: lib.folder }] }) });
  }
  await expectFaults(app);
  expect(app.read()).toMatch(/import \{ Engine, type Port \} from "lib";[^]*new Engine\(own\w*\)/);
  if (!isSource) expect((await (await app.build()).start()).beans.engine.port).toEqual({});
});

test.each([
  [
    "export interface P {} const M = (B: new () => object) => class extends B implements P {}; @Component() export class X extends M(Object) {}",
    "loses `implements P`",
  ],
  ["@Component() export class X {\n/** @internal */ constructor() {} }", "stripInternal"],
  ['export type * from "./a.js";', "needs A"],
])("what a declaration file would lose of %s is refused", async (source, mention) => {
  const files = {
    "src/index.ts": source,
    ...(source.includes("a.js") && { "src/a.ts": "@Component() export class A {}" }),
  };
  const { diagnostics } = await library({
    cwd: libraryOf("lib", files, { compilerOptions: { stripInternal: true } }).folder,
  });
  expect(diagnostics).toMatchObject([{ message: expect.stringContaining(mention) }]);
});

test.each(["module", "commonjs"])(
  "a %s application gets a CommonJS library's default export and namespaces",
  async (type) => {
    const compilerOptions = { verbatimModuleSyntax: false };
    const app = Project.of(
      "@Component() export class App {}",
      undefined,
      {},
      { compilerOptions, packageJson: { type, ...dependingOn("lib").packageJson } },
    );
    const files = {
      "src/index.ts":
        'export * as inner from "./inner.js"; @Component() @Profile("x") export default class D { id = 1; }',
      "src/inner.ts": "@Component() export class E { id = 2; }",
    };
    await install(app, "lib", files, {
      compilerOptions,
      packageJson: { type: "commonjs", exports: undefined, main: "dist/index.js" },
    });
    expect(await (await app.build()).evaluate("[beans.d.id, beans.e.id]", { profiles: ["x"] })).toEqual([1, 2]);
  },
);
