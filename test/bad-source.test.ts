import { expect, test } from "vitest";
import { expectFaults, Project, withImports } from "./support/project.js";

const CONFIG = (member) =>
  `export class Pool { end(_force: boolean) {} } @Configuration() export class C { ${member} }`;
const BEAN = (member) => `@Component() export class Dep {} @Component() export class A { ${member} }`;

test.each([
  [
    "a marker that is not called",
    `import { Component } from "beanwire"; @Component export class A {}`,
    "write Component()",
  ],
  [
    "a marker applied by hand",
    `import { Component } from "beanwire"; export class A {} Component()(A);`,
    "does nothing here",
  ],
  ["an abstract bean", "@Component() export abstract class A {}", "abstract"],
  ["a private constructor", BEAN("private constructor() {}"), "not public"],
  ["an overloaded constructor", BEAN("constructor(); constructor(a: Dep); constructor(_a?: Dep) {}"), "overloaded"],
  ["a condition on no bean", `@Profile("dev") export class A {}`, "not a bean"],
  ["a condition on a plain method", BEAN(`@Profile("dev") run() {}`), "@Bean method"],
  ["a stereotype on a method", BEAN("@Service() run() {}"), "belongs on a class"],
  ["a member marker on a class", "@Component() @PostConstruct() export class A {}", "member of a class"],
  ["a marker on a parameter", BEAN("constructor(@Inject() dep: Dep) {}"), "filled by its type"],
  ["a marker on a function", "@Bean() export function make() { return 1; }", "member of a class"],
  ["@Bean outside a configuration", BEAN("@Bean() one() { return 1; }"), "@Configuration"],
  ["@Bean in a plain class", "export class A { @Bean() one() { return 1; } }", "@Configuration"],
  ["@Bean on a field", CONFIG("@Bean() one = 1;"), "on a method"],
  ["a @Bean that may be undefined", CONFIG("@Bean() pool(): Pool | undefined { return; }"), "must be a value"],
  ["a generic @Bean", CONFIG("@Bean() list<T>(): T[] { return []; }"), "generic"],
  ["an unknown init method", CONFIG(`@Bean({ init: "opne" }) pool(): Pool { return new Pool(); }`), 'no method "opne"'],
  [
    "a destroy method with arguments",
    CONFIG(`@Bean({ destroy: "end" }) pool() { return new Pool(); }`),
    "takes no arguments",
  ],
  ["an unknown option", CONFIG(`@Bean({ close: "end" }) pool() { return new Pool(); }`), "not close"],
  [
    "an async thenable",
    `export class Q { then() {} } ${CONFIG("@Bean() q(): Promise<Q> { return null!; }")}`,
    "`then`",
  ],
  [
    "an async provider of a thenable",
    "@Component() export class Q { then() {} } " + BEAN("constructor(readonly q: AsyncProvider<Q>) {}"),
    "use a Provider",
  ],
  [
    "hidden member markers",
    `export class Pg extends Pool { @PreDestroy() stop() {} } ${CONFIG("@Bean() pool(): Pool { return new Pg(); }")}`,
    "declare the return type as Pg",
  ],
  ["a readonly @Inject", BEAN("@Inject() readonly dep!: Dep;"), "readonly"],
  ["a static @Inject", BEAN("@Inject() static dep: Dep;"), "static"],
  ["a #private @Inject", BEAN("@Inject() #dep!: Dep;"), "#private"],
  ["a hook with a parameter", BEAN("@PostConstruct() up(_dep: Dep) {}"), "no arguments"],
  ["mixed operators", `@Component() @Profile("a & b | c") export class A {}`, "mixes & and |"],
  ["a comma in a profile", `@Component() @Profile("a,b") export class A {}`, 'has ","'],
  ["no profile", "@Component() @Profile() export class A {}", "a profile expression"],
  ["an empty name", `@Component("") export class A {}`, "not empty"],
  ["two orders", "@Component() @Order(1) @Order(2) export class A {}", "contradicts"],
  ["@Replaces without a type", "@Component() @Replaces() export class A {}", "a type argument"],
  ["a name that is no literal", BEAN("constructor(readonly dep: Named<Dep, string>) {}"), "one string literal"],
])("%s is invalid-marker", async (_, source, mention) => {
  await expectFaults(Project.of(source), ["invalid-marker", mention]);
});

test.each([
  ["a variable", `let stage = "dev";`, "stage", "not a constant"],
  ["a call", `function stage() { return "dev"; }`, "stage()", "a call"],
  ["a part of a template", "declare const env: { X: string };\nconst stage = `a${env.X}`;", "stage", "src/beans.ts:2"],
  ["an array that is changed", `const stages = ["dev"];\nstages.push("prod");`, "...stages", "src/beans.ts:2"],
  [
    "a destructured array that is changed",
    `const { all } = { all: ["dev"] };\nall.push("prod");`,
    "...all",
    "src/beans.ts:2",
  ],
  ["a member that is counted up", "const stage = { n: 1 };\nstage.n++;", "`p${stage.n}`", "src/beans.ts:2"],
  ["a constant that is destructured from itself", "const { stage } = { stage };", "stage", "defined by itself"],
])("%s in a marker is not-static, and its consumers are not blamed", async (_, declaration, argument, mention) => {
  const project = Project.of(`${declaration}
    export interface Db { id?: 1 }
    @Component() @Profile(${argument}) export class Pg implements Db {}
    @Component() @Profile("prod") export class Other implements Db {}
    @Component() export class App { constructor(readonly db: Db) {} }`);
  await expectFaults(project, ["not-static", mention]);
});

test("a decorator that applies our markers by running code is not-static", async () => {
  const project = Project.of(`import { Component } from "beanwire";
    function Mine() { return (target: unknown) => { Component()(target); }; }
    @Mine() export class A {}
    @Component() export class B { constructor(readonly a: A) {} }`);
  await expectFaults(project, ["not-static", "compose"]);
});

test.each([
  ["an unknown name", BEAN("constructor(readonly x: Nope) {}"), "Nope"],
  ["a missing module", `import type { X } from "./gone.js"; ${BEAN("constructor(readonly x?: X) {}")}`, '"./gone.js"'],
  ["an unknown type argument", BEAN("constructor(readonly x: Nope[]) {}"), "Nope"],
  ["an unknown base class", "@Component() export class A extends Nope {}", "base class"],
  ["an unknown interface", "@Component() export class A implements Nope {}", "Nope"],
  ["any", BEAN("constructor(readonly x: any) {}"), "any"],
  ["an alias of unknown", `type Loose = unknown; ${BEAN("constructor(readonly x: Loose) {}")}`, "unknown"],
  ["a parameter with no type", BEAN("constructor(x) {}"), "any"],
  ["a @Bean that returns any", CONFIG(`@Bean() parsed() { return JSON.parse("1"); }`), "declare the type"],
  ["a decorator that is not imported", `import type {} from "beanwire"; @Component() export class A {}`, "Component"],
  [
    "a decorator from a missing file",
    `import type {} from "beanwire"; import { Mine } from "./gone.js"; @Mine() export class A {}`,
    "./gone.js",
  ],
])("%s is unresolved-type", async (_, source, mention) => {
  await expectFaults(Project.of(source), ["unresolved-type", mention]);
});

test.each([
  ["a class", "@Component() class A {}", "export class A"],
  ["a class in a function", "export function f() { @Component() class A {} return A; }", "top level"],
  ["a class exported as a type", "@Component() class A {} export type { A };", "export type"],
  [
    "a type argument",
    `interface U { u: 1 } @Component() export class G<T> { t?: T } ${BEAN("constructor(readonly g: G<U>) {}")}`,
    "export U",
  ],
])("%s that the module cannot import is not-exported", async (_, source, mention) => {
  await expectFaults(Project.of(source), ["not-exported", mention]);
});

test("a call of a @Bean method is found through helpers and other configurations, but not in an override", async () => {
  const project = Project.of(`export class Pool {} export class Repo { constructor(readonly pool: Pool) {} }
    export abstract class Base { @Bean() pool(): Pool { return new Pool(); } }
    @Configuration() export class C extends Base {
      override pool(): Pool { return super.pool(); }
      @Bean() repo(): Repo { return this.helper(); }
      helper() { return new Repo(this.pool()); }
      unrelated() { return this.pool(); }
    }
    @Configuration() export class D { @Bean() size(c: C): number { return [c.repo()].length; } }`);
  await expectFaults(
    project,
    ["bean-method-call", "src/beans.ts:6", "pool: Pool"],
    ["bean-method-call", "src/beans.ts:9", "repo: Repo"],
  );
});

test.each([
  ["a stray token", "@Component() export class A {\n  run( {\n}"],
  ["a comment that swallows the beans", "/* @Component() export class A {}"],
])("%s in a file with beans is a syntax-error", async (_, source) => {
  await expectFaults(Project.of(source), ["syntax-error", "src/beans.ts"]);
});

test("faults that do not touch the wiring are left to tsc", async () => {
  const project = Project.of(`@Component() export class A { run(x: Nope): number { return "text"; } }`, undefined, {
    "src/broken.ts": "export const = ;",
    "src/foreign.ts": `import { Entity } from "an-orm"; @Entity() export class Row {}`,
  });
  await expectFaults(project);
  expect(project.read()).toContain("new A()");
});

test("the old module stays as it was on any error", async () => {
  const project = await Project.of("@Component() export class A {}").build();
  const before = project.read();
  project.write({ "src/more.ts": withImports("@Component() export class B { constructor(readonly x: Nope) {} }") });
  expect((await project.generate()).status).toBe("faulty");
  expect(project.read()).toBe(before);
});

test.each([
  ["a choice of markers", "@Component() @(Date.now() ? Profile('a') : Profile('b')) export class A {}", "not-static"],
  [
    "a label that an instance would lose",
    `@Component() export class G<T> { t?: T } ${BEAN('constructor(readonly g: G<Named<Dep, "x">>) {}')}`,
    "invalid-marker",
  ],
  [
    "a type computed in a generic bean",
    `@Component() export class G<T> { constructor(readonly all: Set<keyof T>[]) {} } ${BEAN("constructor(readonly g: G<Dep>) {}")}`,
    "unresolved-type",
  ],
  [
    "a broken import that is used twice",
    `import type { X } from "./gone.js"; ${BEAN("constructor(readonly x: X, readonly y: X) {}")}`,
    "unresolved-type",
  ],
  [
    "conditions that cannot cover an import",
    `@Component() export class B {} @Component() @Profile("a") @Import(B) export class A {}`,
    "unused-marker",
  ],
])("%s is reported, once", async (_, source, code) => {
  const imports = 'import { Component, Import, Profile, type Named } from "beanwire";';
  await expectFaults(Project.of(imports + source), [code]);
});
