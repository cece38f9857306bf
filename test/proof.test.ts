import { describe, expect, test } from "vitest";
import { expectFaults, Project, withImports } from "./support/project.js";

const MAILERS = `export interface Mailer { send(): void }
  @Component() @Profile("dev") export class Fake implements Mailer { send() {} }
  @Component() @Profile("prod") export class Smtp implements Mailer { send() {} }
  @Component() export class Signup { constructor(readonly mailer: Mailer) {} }
  @Component() export class Page { constructor(readonly signup: Signup) {} }`;

describe("a missing bean", () => {
  test("names a smallest selection, who needs it and why each candidate is off", async () => {
    const project = Project.of(MAILERS, {
      profiles: { oneOf: [["dev", "staging", "prod"]], atMostOneOf: [["eu", "us"]] },
    });
    const [fault] = await expectFaults(project, [
      "missing-bean",
      "src/beans.ts:4",
      "Signup ← Page",
      'Smtp is off: @Profile("prod")',
    ]);
    expect(fault.message).toBe('no bean provides Mailer when profile "staging" is active');
    expect(fault.when).toEqual({ profiles: ["staging"] });
  });

  test("prints the oneOf that would cure it, and that line does", async () => {
    const cure = 'profiles: { oneOf: [["dev", "prod"]] }';
    const project = Project.of(MAILERS);
    await expectFaults(
      project,
      ["ambiguous-bean", cure, "Fake", "Smtp"],
      ["missing-bean", cure, "no profile is active"],
    );
    project.write({ "beanwire.config.ts": `export default { ${cure} };` });
    await project.build();
  });

  test("is one error however many beans need it", async () => {
    const project = Project.of(`export interface Db { query(): void }
      @Component() export class A { constructor(readonly db: Db) {} }
      @Component() export class B { constructor(readonly a: A, readonly db: Provider<Db>) {} }`);
    const [fault] = await expectFaults(project, ["missing-bean", "also needed by B"]);
    expect(fault.when).toBeNull();
  });

  test("shows once open profiles allow a selection with none of the known ones", async () => {
    const source = MAILERS.replace('@Profile("prod")', '@Profile("prod") @Primary()');
    await Project.of(source, { profiles: { default: ["dev"] } }).build();
    await expectFaults(Project.of(source, { profiles: { default: ["dev"], open: true } }), ["missing-bean"]);
  });

  const DB = "export interface Db<T = string> { query(): T }";
  test.each([
    [
      "its shape alone",
      `@Component() export class Pg { query() { return ""; } }`,
      "Db",
      "does not declare `implements Db`",
    ],
    ["no stereotype", `export class Pg implements Db { query() { return ""; } }`, "Db", "mark Pg with @Component()"],
    [
      "other arguments",
      `@Component() export class Pg implements Db<1> { query() { return 1 as const; } }`,
      "Db",
      "provides Db<1>",
    ],
    [
      "another label",
      `@Component() @Qualifier("main") export class Pg implements Db { query() { return ""; } }`,
      'Named<Db, "mian">',
      'did you mean "main"',
    ],
    [
      "an inferred type",
      `@Configuration() export class C { @Bean() pg() { return { query: () => "" }; } }`,
      "Db",
      "declare the return type of C.pg()",
    ],
    [
      "a primitive",
      `@Configuration() export class C { @Bean() url() { return ""; } }`,
      "string",
      'Named<string, "url">',
    ],
    [
      "a replacement",
      `@Component() export class Pg {} @Component() @Replaces<Pg>() export class Stub {}`,
      "Pg",
      "is replaced by Stub",
    ],
    [
      "a configuration that is off",
      `@Configuration() @Profile("a") export class C { @Bean() d(): Db { return null!; } }`,
      "Db",
      'off with C: @Profile("a")',
    ],
    ["nothing but itself", "", "App", "never a candidate for itself"],
    ["a mutable map with nothing to collect", "", "Map<string, Db>", "Map<string, Db>"],
  ])("explains a near miss by %s", async (_, source, type, mention) => {
    const project = Project.of(
      `${DB} ${source} @Component() export class App { constructor(readonly wanted: ${type}) {} }`,
    );
    await expectFaults(project, ["missing-bean", mention]);
  });

  test("points at a namesake and at a bean outside the input", async () => {
    const project = Project.of(
      `import type { Db } from "./db.js"; import type { Old } from "./old/old.js";
      @Component() export class App { constructor(readonly db: Db, readonly old: Old) {} }`,
      { exclude: ["src/old"] },
      {
        "src/db.ts": "export interface Db { a: 1 }",
        "src/other.ts": withImports("@Component() export class Db {}"),
        "src/old/old.ts": withImports("@Component() export class Old {}"),
      },
    );
    await expectFaults(project, ["missing-bean", "also named Db"], ["missing-bean", "outside the input"]);
  });

  test("is also a name in @DependsOn that is unknown or can be off", async () => {
    const project = Project.of(`@Component() @Profile("db") export class Migrations {}
      @Component() @DependsOn("migration") export class A {}
      @Component() @DependsOn("migrations") export class B {}`);
    await expectFaults(
      project,
      ["missing-bean", 'did you mean "migrations"'],
      ["missing-bean", 'profile "db" is not active'],
    );
  });
});

test("two primaries of one rank are ambiguous, and their cycle is not reported as well", async () => {
  const project = Project.of(`export interface Handler { handle?(): void }
    @Component() export class Core implements Handler {}
    @Component() @Primary() export class Retry implements Handler {}
    @Component() @Primary() export class Log implements Handler {}
    @Component() export class Wrap implements Handler { constructor(readonly inner: Handler) {} }`);
  await expectFaults(project, ["ambiguous-bean", "Log, Retry", "higher @Primary rank"]);
});

test("each cycle is reported with its selection, through fields, configurations and @DependsOn", async () => {
  const project = Project.of(`@Component() export class A { @Inject() b?: B; }
    @Component() @Profile("x & y") export class B { constructor(readonly a: A) {} }
    export class Made {}
    @Configuration() export class C { constructor(readonly made: Made) {} @Bean() make(): Made { return new Made(); } }
    @Component() @DependsOn("self") export class Self {}`);
  const faults = await expectFaults(
    project,
    ["cycle", "A → B → A", "Provider"],
    ["cycle", "is a method of C"],
    ["cycle", "Self → Self"],
  );
  expect(faults.map(({ when }) => when)).toEqual([{ profiles: ["x", "y"] }, null, null]);
});

test("a name may repeat only on beans that are never active together", async () => {
  const source = `@Component("x") @Profile("a") export class A {} @Component("x") @Profile("b") export class B {}`;
  await expectFaults(Project.of(source), ["duplicate-name", 'profiles "a" and "b"', "oneOf"]);
  const project = await Project.of(source, { profiles: { oneOf: [["a", "b"]] } }).build();
  expect(await project.evaluate("beans.x.constructor.name", { profiles: ["b"] })).toBe("B");
});

test("beans that replace each other are refused, and two replacements of one bean are rivals", async () => {
  const mutual = "@Component() @Replaces<B>() export class A {} @Component() @Replaces<A>() export class B {}";
  await expectFaults(Project.of(mutual), ["invalid-marker", "replace each other"]);
  const rivals = `@Component() export class Real {} @Component() export class App { constructor(readonly it: Real) {} }
    @Component() @Replaces<Real>() export class A extends Real {} @Component() @Replaces<Real>() export class B extends Real {}`;
  await expectFaults(Project.of(rivals), ["ambiguous-bean", "A, B"]);
});

test("a generic class that asks for ever larger instances is refused", async () => {
  const project = Project.of(`@Component() export class Grow<T> { constructor(readonly next: Grow<[T, T]>) {} }
    @Component() export class App { constructor(readonly grow: Grow<string>) {} }`);
  await expectFaults(project, ["limit-exceeded", "Grow"]);
});

test("warnings leave the module written, unless the run is strict", async () => {
  const project = Project.of(
    `export interface Check { check(): void }
    @Component() export class Forgot { check() {} }
    @Component() export class App { constructor(readonly checks: Check[]) {} }
    @Component() @Profile("dev & prod") export class Never {}
    @Component() @Profile("prdo") export class Slip {}
    @Component() export class Unasked<T> { it?: T }
    export class Plain { @PostConstruct() up() {} }`,
    { profiles: { oneOf: [["dev", "prod"]] } },
  );
  expect([(await project.generate({ strict: true })).status, project.has()]).toEqual(["faulty", false]);
  await expectFaults(
    project,
    ["near-miss", "Forgot"],
    ["never-active", "Never"],
    ["near-miss", "prdo"],
    ["never-active", "generic"],
    ["unused-marker", "Plain"],
  );
  expect(project.read()).not.toContain("Never");
});

describe("a pin", () => {
  const settings = { profiles: { oneOf: [["dev", "staging", "prod"]], groups: { prod: ["sql"] } } };

  test("proves one selection, drops the other branches and refuses another start", async () => {
    const project = await Project.of(MAILERS, settings).build({ profiles: ["prod"] });
    expect(project.read()).not.toMatch(/Fake|import\(|if \(/);
    expect(await project.evaluate("[beans.signup.mailer.constructor.name, app.environment.profiles]")).toEqual([
      "Smtp",
      ["prod", "sql"],
    ]);
    expect(await project.evaluate("1", { profiles: ["prod"] })).toBe(1);
    expect((await project.evaluate("1", { profiles: ["dev"] })).refused).toMatch(/pinned to "prod".*"dev"/);
  });

  test.each([
    [["prdo"], "unusable", 'did you mean "prod"'],
    [["dev", "prod"], "unusable", "exactly one"],
    [["staging"], "faulty", 'with the pin "staging"'],
  ])("of %j is refused", async (profiles, status, mention) => {
    const result = await Project.of(MAILERS, { ...settings, pin: { profiles } }).generate();
    expect(result.status).toBe(status);
    expect(result.diagnostics.map((d) => d.message + d.help)).toEqual([expect.stringContaining(mention)]);
  });
});

test("100 profiles are proved, and the one selection in 2^100 with a hole is found", async () => {
  const pairs = Array.from({ length: 50 }, (_, i) => [`a${i}`, `b${i}`]);
  const beans = pairs.map(
    ([a, b], i) => `@Component() @Primary(${i}) @Profile("!${a} | !${b}") export class S${i} implements Store {}`,
  );
  const source = `export interface Store { id?: 1 } ${beans.join("\n")} @Component() export class App { constructor(readonly store: Store) {} }`;
  const [fault] = await expectFaults(Project.of(source), ["missing-bean"]);
  expect(fault.when.profiles).toEqual(pairs.flat().sort());
  const project = await Project.of(`${source} @Component() @Fallback() export class Last implements Store {}`).build();
  expect(await project.evaluate("beans.app.store.constructor.name", { profiles: ["a49", "b49"] })).toBe("S48");
});

test("a label in a base class's type argument, or behind a computed type, still picks the bean", async () => {
  const project = await Project.of(
    `export interface Db { id: string }
    @Component() @Primary() export class Main implements Db { id = "main"; }
    @Component() export class Replica implements Db { id = "replica"; }
    type Reader = Named<Db, "replica">;
    export class Repo<D extends Db> { constructor(readonly db: D) {} }
    export interface Deps<D> { db: Named<D, "replica"> }
    export function open(_db: Reader) {}
    const Mixin = <T extends new (...args: any[]) => object>(base: T) => class extends base {};
    @Component() export class A extends Repo<Reader> {}
    @Component() export class B extends Mixin(Repo<Reader>) {}
    @Component() export class C { constructor(readonly db: Deps<Db>["db"]) {} }
    @Component() export class D { constructor(readonly db: Parameters<typeof open>[0]) {} }
    @Component() export class E { constructor(readonly db: NonNullable<Reader | undefined>) {} }
    @Component() export class F { constructor(readonly db: Readonly<Replica>) {} }`,
  ).build();
  const { beans } = await project.start();
  expect([..."abcdef"].map((name) => beans[name].db.id)).toEqual(Array(6).fill("replica"));
});

test("only a bean of a collection's very type stands in for collecting", async () => {
  const project = await Project.of(
    `export interface Handler { id: string }
    @Component() export class One implements Handler { id = "one"; }
    @Component() export class Registry extends Map<string, Handler> {}
    @Configuration() export class C { @Bean() settings(): Record<string, any> { return { port: 1 }; } @Bean() rows(): any[] { return [1]; } }
    @Component() export class App {
      constructor(readonly list: Handler[], readonly record: Readonly<Record<string, Handler>>, readonly map: ReadonlyMap<string, Handler>) {}
    }`,
  ).build();
  const { app, one } = (await project.start()).beans;
  expect({ ...app }).toEqual({ list: [one], record: { one }, map: new Map([["one", one]]) });
});

test("types that are computed from a base class's type arguments are worked out", async () => {
  const project = await Project.of(
    `export interface Store<T> { kind: string; last?: T }
    export interface User { id: string }
    export abstract class Keyed<T extends { id: unknown }> implements Store<T["id"]> { kind = "keyed"; }
    export abstract class Base<T extends { id: unknown }> { constructor(readonly store: Store<T["id"]>) {} }
    @Component() export class Ids extends Keyed<User> {}
    @Component() export class Loose implements Store<unknown> { kind = "loose"; }
    @Component() export class Users extends Base<User> {}`,
  ).build();
  expect((await project.start()).beans.users.store.kind).toBe("keyed");
});

test("generic classes keep to their constraints, and take type arguments from packages and globals", async () => {
  const project = await Project.of(
    `import http from "node:http";
    import { EventEmitter } from "node:events";
    export interface Entity { id: string }
    export interface Store<T> { last?: T }
    @Component() export class Repo<T extends Entity> implements Store<T> {}
    @Component() export class Cache<T> { constructor(readonly lists?: Store<T[]>) {} }
    @Component() @Import(EventEmitter) export class App {
      constructor(readonly a: Cache<http.Server>, readonly b: Cache<NodeJS.Timeout>, readonly c: Cache<{ a?: number }>, readonly d: Repo<Entity>) {}
    }`,
    undefined,
    {},
    { compilerOptions: { types: ["node"] } },
  ).build();
  const { beans } = await project.start();
  expect([beans.app.a.lists, typeof beans.eventEmitter.emit]).toEqual([undefined, "function"]);
});

test("an instance that two beans share is filled, started and closed once, and a visible async override is awaited", async () => {
  const project = await Project.of(
    `@Component() export class Log { lines: string[] = []; }
    export interface Openable { open(): void; close(): void }
    export class Conn {
      log!: Log;
      @Inject() use(log: Log) { (this.log = log).lines.push("use"); }
      open(): void {}
      close() { this.log.lines.push("close"); }
      [Symbol.dispose]() { this.log.lines.push("dispose"); }
    }
    class Slow extends Conn { override async open() { await null; await null; this.log.lines.push("open"); } }
    @Configuration() export class C {
      @Bean({ init: "open" }) first(): Conn { return new Slow(); }
      @Bean({ init: "open", destroy: "close" }) second(first: Conn): Openable { first.log.lines.push("second"); return first; }
      @Bean() third(first: Conn): Conn { return first; }
    }`,
  ).build();
  const app = await project.start();
  await app.close();
  expect(app.beans.log.lines).toEqual(["use", "open", "second", "close"]);
});
