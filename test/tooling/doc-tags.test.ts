import fs from "node:fs";
import path from "node:path";

import { expect, test } from "vitest";
import { MARKERS } from "../../dist/esm/compiler/scan/marker-table.js";
import { expectFaults, Project, ROOT } from "../support/project.js";
import { withTags } from "../support/spellings.js";

const fixtures = path.join(ROOT, "test/fixtures");
// The one that is left out is about aliases of decorators.
const names = fs.readdirSync(fixtures).filter((name) => name !== "markers");

test.each(names)("both spellings of the fixture %s give the same module", async (name) => {
  const project = new Project({}, { compilerOptions: { types: ["node"] }, link: ["fastify"] });
  fs.cpSync(`${fixtures}/${name}`, project.folder, { recursive: true });
  const tagged = new Set();
  for (const file of fs
    .readdirSync(project.path("src"), { recursive: true })
    .filter((one) => /(?<!gen)\.ts$/.test(one)))
    project.write({ [`src/${file}`]: withTags(project.read(`src/${file}`), tagged) });
  expect(tagged.size).toBeGreaterThan(0);
  expect((await project.check()).diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
});

test("every marker can be a doc tag", async () => {
  const source = `export interface Port {} export class Extra {} export class Ping {} export const isOn = () => true;
    @Configuration() @Import(Extra) @Profile("!a") @Conditional(isOn) export class A { @Bean({ name: "b" }) @Lazy() make(): Date { return new Date(); } }
    @ConfigurationProperties("c") export class C {}
    @EachProperty("d") export class D { x = 1; }
    @Repository() @EachBean<D>() export class E {}
    @Service() @Primary(-1) @Qualifier("x", "y") @Order(2) @DependsOn("c") export class F implements Port {}
    @Controller() @Fallback() @ConditionalOnProperty("g", { havingValue: 1 }) @ConditionalOnBean<Port>() @Replaces<H>() export class G {}
    @Component() @ConditionalOnMissingBean() @ConditionalOnSingleCandidate<Port>() @Scope("request") export class H {}
    @Component() @ConditionalOnPackage("none") export class I {}
    @Component() export class J implements Interceptor { intercept(call: Invocation) { return call.proceed(); }
      @Initializer() a() {} @BeforeInit() b(_: Port) {} @AfterInit() c(_: Port) {} }
    @Component() export class K { @Inject() port!: Port; @PostConstruct() a() {} @Runner() b() {} @PreDestroy() c() {}
      @EventListener({ async: true }) d(_: Ping) {} @Scheduled({ every: "1s" }) e() {} @Around<J>() f() {} }`;
  const project = await Project.of(source).build();
  const tagged = new Set();
  project.write({
    "src/beans.ts": withTags(project.read("src/beans.ts"), tagged).replace(
      /import \{[^}]*\}/,
      "import type { Interceptor, Invocation }",
    ),
  });
  expect([...tagged].sort()).toEqual(Object.keys(MARKERS).sort());
  expect(await project.check()).toMatchObject({ status: "fresh", diagnostics: [] });
  expect(project.compile()).toBe("");
});

test("functions are beans, and prose, examples and other tools' tags are left alone", async () => {
  const project = await new Project({
    "src/beans.ts": `export type Clock = () => number;
      /**
       * Tells the time. @Bean({
       *   name: "now",
       * }) @Profile("!frozen")
       */
      export const clock = (): Clock => () => 1;
      /** @deprecated @Bean @Fallback */
      export default async function frozen(): Promise<Clock> { return () => 0; }
      /**
       * Not a @Component, nor is it marked with @Service or \`@Bean\`; ask admin@Example.com.
       * @component @Route("x") @typeParam T
       * @example
       * @Service()
       * class X {}
       * @see
       * \`\`\`ts
       * @Component()
       * \`\`\`
       */
      export class Plain {}
      // @Component
      /* @Component */
      export class Commented {}`,
  }).build();
  expect(Object.keys((await project.start()).beans)).toEqual(["frozen", "now"]);
});

test("a tag that cannot be honoured is reported", async () => {
  await expectFaults(
    new Project({
      "src/beans.ts": `const NAME = "x";
        /** @Component(NAME) */ export class A {}
        /** @Component("b" */ export class B {}
        /** @Component @Replaces({@link Gone}) */ export class C {}
        /** @Component */ export interface D {}
        /** @Bean */ function e(): Date { return new Date(); }
        /** @Bean */ export function f(): Date { return e(); }
        /** @Componnet */ export class G {}`,
    }),
    ["not-static", ":2 ", "{@link NAME}"],
    ["invalid-marker", ":3 ", "cannot be read"],
    ["unresolved-type", ":4 ", "Gone"],
    ["invalid-marker", ":5 ", "belongs on a class"],
    ["not-exported", ":6 "],
    ["bean-method-call", ":7 "],
    ["near-miss", ":8 ", "did you mean @Component?"],
  );
});

test("a tag that may be prose gets a warning, and is never dropped in silence", async () => {
  await expectFaults(
    new Project({
      "src/beans.ts": `/** @Component Real mailer @Profile("prod") */ export class A {}
        /** Sends mail @Component */ export class B {}
        /** @Component @profile("prod") */ export class C {}
        /** @Component
         * - @Profile("prod")
         */ export class D {}
        /** This is not marked with
         * @Component because tests make it. */ export class E {}
        /** Add no marker, e.g. @Component */ export class F {}
        /** It is like @Component */ export class G {}`,
    }),
    ["near-miss", ":1 ", "@Profile stands in a sentence"],
    ["near-miss", ":2 ", "@Component stands in a sentence"],
    ["near-miss", ":3 ", "did you mean @Profile?"],
    ["near-miss", ":5 "],
    ["near-miss", ":8 "],
  );
});

test("tags count however they are spaced", async () => {
  const project = await new Project({
    "src/beans.ts": `/** @Component, @Profile("p") */ export class A {}
      /**@Component@Profile("p")*/ export class B {}
      /** @Component */ export /** @Profile ("p") */ class C {}
      /**
       ** @Component (the plain one)
       **/ export class D {}`,
  }).build();
  const active = async (profiles) =>
    Object.entries((await project.start({ profiles })).beans).flatMap(([name, bean]) => (bean ? name : []));
  expect(await active([])).toEqual(["d"]);
  expect((await active(["p"])).sort()).toEqual(["a", "b", "c", "d"]);
});

test("a value that is no function, and a path that Node cannot import, say what to change", async () => {
  await expectFaults(
    new Project({
      "src/100%/b.ts": "/** @Component */ export class B {}",
      "src/a.ts": "/** @Bean */ export const conf = { a: 1 };",
    }),
    ["not-exported", "its path has a %"],
    ["invalid-marker", "not a function"],
  );
});
