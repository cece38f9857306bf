import { expect, test } from "vitest";
import { expectFaults, Project } from "../support/project.js";

const LOG = "export const log: string[] = [];";
const logOf = async (project) => (await import(project.path("dist/beans.js"))).log;

test("a lazy bean is made at its first use, once, and closed with the context", async () => {
  const project = await Project.of(
    `${LOG}
    @Component() @Lazy() export class Report { constructor() { log.push("report"); } @PreDestroy() end() { log.push("end report"); } }
    @Component() @Lazy() export class Forced { constructor() { log.push("forced"); } }
    @Component() @Lazy() export class Awaited { constructor() { log.push("awaited"); } }
    @Configuration() @Lazy() export class Tools { @Bean() tool(): Date { log.push("tool"); return new Date(0); } }
    @Component() @DependsOn("awaited") export class Desk {
      constructor(readonly report: Provider<Report>, readonly forced: Forced) {}
      @PreDestroy() end() { log.push("end desk"); }
    }`,
  ).build();
  const [app, log] = [await project.start(), await logOf(project)];
  expect(log).toEqual(["awaited", "forced"]);
  expect(app.beans.desk.report()).toBe(app.beans.report);
  expect(app.get((await import(project.path("dist/beans.js"))).Report)).toBe(app.get("report"));
  await app.close();
  expect(log.slice(2)).toEqual(["report", "end desk", "end report"]);
  expect(() => app.beans.tool).toThrow('cannot get bean "tool": the context is closed');
});

test("an async bean is made once however many race, and a failed making is tried again", async () => {
  const project = await Project.of(
    `${LOG}
    export class Pool {}
    @Configuration() export class Db {
      @Bean() @Lazy() async pool(): Promise<Pool> { if (log.push("try") === 1) throw new Error("down"); return new Pool(); }
    }
    @Component() @Lazy() export class Repo { constructor(readonly pool: Pool) {} }
    @Component() export class Api { constructor(readonly repo: AsyncProvider<Repo>, readonly all: AsyncProvider<Repo[]>) {} }
    export const typed = async (beans: import("./wiring.gen.js").Beans): Promise<Pool> => (await beans.repo.then((it) => it)).pool;
  `,
  ).build();
  const { beans } = await project.start();
  const failures = await Promise.allSettled([beans.pool, beans.repo, beans.api.repo()]);
  for (const { reason } of failures)
    expect([reason.message, reason.cause.message]).toEqual(['bean "pool" failed to start: down', "down"]);
  const [repo, same, [listed], pool] = await Promise.all([beans.repo, beans.api.repo(), beans.api.all(), beans.pool]);
  expect([same === repo, listed === repo, repo.pool === pool]).toEqual([true, true, true]);
  expect(await logOf(project)).toEqual(["try", "try"]);
});

test.each([
  ["waits for it", 1000, ["made", "end slow", "end base"]],
  ["leaves it to close itself after the grace period", 0, ["end base", "made", "end slow"]],
])("a close during a lazy bean's making %s", async (_, gracePeriod, expected) => {
  const project = await Project.of(
    `${LOG}
    export const gate = { open() {} };
    @Component() export class Base { @PreDestroy() end() { log.push("end base"); } }
    @Component() @Lazy() export class Slow {
      constructor(readonly base: Base) {}
      @PostConstruct() async open() { await new Promise<void>((open) => (gate.open = open)); log.push("made"); }
      @PreDestroy() end() { log.push("end slow"); }
    }`,
  ).build();
  const app = await project.start({ gracePeriod });
  const { gate, log } = await import(project.path("dist/beans.js"));
  const making = app.beans.slow.catch((error) => error.message);
  const closing = app.close().catch((error) => error.message);
  if (gracePeriod === 0) expect(await closing).toContain('the making of bean "slow" outlasted');
  else await new Promise((resolve) => setImmediate(resolve));
  gate.open();
  await Promise.all([making, closing]);
  expect(log).toEqual(expected);
});

test("the lazy setting makes only the slice that is used, and listeners and runners when they are due", async () => {
  const project = await Project.of(
    `${LOG}
    export class Ping {}
    export interface Store { id: string }
    @Component() @Profile("disk") export class Disk implements Store { id = "disk"; @PostConstruct() async open() {} }
    @Component() @Profile("!disk") export class Memory implements Store { id = "memory"; }
    @Component() export class Users { constructor(readonly store: Store, readonly size: Value<"size", number> = 3) {} }
    @Component() export class Ear { constructor() { log.push("ear"); } @EventListener() on(_: Ping) { log.push("ping"); } }
    @Component() export class Main { @Runner() run() { log.push("run"); } }
    @Component() export class Health { @AfterInit() seen(_: Store, name: string) { log.push(name); } }`,
    { lazy: true },
  ).build();
  const app = await project.start({ profiles: ["disk"] });
  const { Ping, log } = await import(project.path("dist/beans.js"));
  expect(log).toEqual(["run"]);
  expect(await app.beans.users).toEqual({ store: { id: "disk" }, size: 3 });
  await app.publish(new Ping());
  expect(log).toEqual(["run", "disk", "ear", "ping"]);
  expect(app.beans.memory).toBeUndefined();
  expect(() => app.get("memory")).toThrow('bean "memory" is not active');
});

test("makings that wait for each other fail, naming both beans", async () => {
  const project = await Project.of(
    `
    @Component() @Lazy() export class A { constructor(private b: AsyncProvider<B>) {} @PostConstruct() async go() { await this.b(); } }
    @Component() @Lazy() export class B { constructor(readonly a: A) {} }
    @Component() @Lazy() export class C { constructor(d: Provider<D>) { d(); } }
    @Component() @Lazy() export class D { constructor(readonly c: C) {} }`,
  ).build();
  const { beans } = await project.start();
  await expect(beans.a).rejects.toThrow('bean "b" asked for "a" while "a" was being made');
  expect(() => beans.c).toThrow('bean "d" asked for "c" while "c" was being made');
});

test("a prototype is new at each use, and a factory fills its assisted parameters", async () => {
  const project = await Project.of(
    `${LOG}
    export class User { constructor(readonly id: string) {} }
    export class Admin extends User {}
    @Component() @Scope("prototype") export class Draft { [Symbol.dispose]() { log.push("disposed"); } }
    @Component() @Scope("prototype") export class Box<T> {
      constructor(readonly owner: Assisted<User>, readonly draft: Draft, readonly item: Assisted<T>, readonly note: Assisted<string> = "-") {}
    }
    export interface Job { n: number }
    @Configuration() export class Jobs { @Bean() @Scope("prototype") async job(n: Assisted<number>): Promise<Job> { return { n }; } }
    @Component() export class Office {
      constructor(readonly a: Draft, readonly b: Draft, readonly box: Factory<Box<number>, [Admin, number]>,
        readonly job: Factory<Promise<Job>, [n: number]>) {}
    }`,
  ).build();
  const app = await project.start();
  const { a, b, box, job } = app.beans.office;
  expect(new Set([a, b, app.beans.draft, app.get("draft"), box({}, 1).draft]).size).toBe(5);
  expect(box({ id: "ann" }, 7)).toMatchObject({ owner: { id: "ann" }, item: 7, note: "-" });
  expect(await job(2)).toEqual({ n: 2 });
  expect(() => app.get("job")).toThrow("ask for a Factory");
  await app.close();
  expect(await logOf(project)).toEqual([]);
});

test("what cannot be made on demand is refused at build time", async () => {
  await expectFaults(
    Project.of(`@Component() @Lazy() export class Pool { @PostConstruct() async open() {} }
      @Component() @Lazy() export class Repo { constructor(readonly pool: Pool) {} }
      @Component() export class A { constructor(readonly repo: Provider<Repo>) {} }
      export class Handler { @Inject() pool!: Pool; }
      @Component() @Scope("reqest") export class B {}
      @Component() @Scope("request") export class C { @Runner() run() {} }
      @Component() export class D { constructor(readonly title: Assisted<string>) {} }
      @Component() @Scope("prototype") export class Report { constructor(readonly title: Assisted<string>) {} }
      @Component() export class E { constructor(readonly report: Report) {} }
      @Component() export class F { constructor(readonly report: Factory<Report, [number]>) {} }
      @Component() export class G { constructor(readonly a: Factory<A, []>) {} }
      @Component() @Scope("prototype") export class H { @PreDestroy() end() {} }`),
    ["invalid-marker", ":3 ", "Provider cannot give Repo", "open() is async", "AsyncProvider"],
    ["invalid-marker", ":4 ", "inject()"],
    ["invalid-marker", ":5 ", 'did you mean "request"'],
    ["invalid-marker", ":6 ", "@Runner needs one instance"],
    ["invalid-marker", ":7 ", '@Scope("prototype")'],
    ["invalid-marker", ":9 ", "Factory<Report, [string]>"],
    ["invalid-marker", ":10 ", "gives it [number]"],
    ["invalid-marker", ":11 ", "take a Provider"],
    ["unused-marker", ":12 ", "end() is never called"],
  );
});

const OVERRIDDEN = `${LOG}
  export interface Bank { id: string }
  @Component("bank") export class RealBank implements Bank {
    id = "real";
    constructor(readonly url: Value<"bank.url">) { throw new Error("made"); }
    @PostConstruct() open() { log.push("open"); }
    @PreDestroy() end() { log.push("end"); }
  }
  @Component() @Lazy() export class Slow { @PostConstruct() async open() { log.push("slow"); } }
  @Component() @Scope("request") export class Who { name = "real"; }
  @Component() @Profile("never") export class Off {}
  @Configuration() export class Aliases { @Bean() alias(bank: Bank): Disposable { return bank as never; } }
  @Component() export class Shop { constructor(readonly bank: Bank, readonly off?: Off) {} }`;

test.each([0, 700])("an override stands in, with no lifecycle calls, among %i more beans", async (count) => {
  const more = Array.from(
    { length: count },
    (_, i) => `@Component() ${i % 2 ? "@Lazy()" : ""} export class More${i} {}`,
  );
  const project = await Project.of(
    OVERRIDDEN + more.join("\n"),
    { givenAtStart: ["bank.url"] },
    {
      "src/types.ts": `import { createContext } from "./wiring.gen.js";
      export const good = async () => (await createContext({ overrides: { bank: { id: "x" }, who: { name: "" } } })).beans.bank.url;
      // @ts-expect-error no id
      export const bad = () => createContext({ overrides: { bank: {} } });
      // @ts-expect-error no such bean
      export const worse = () => createContext({ overrides: { bnak: {} } });`,
    },
  ).build();
  const log = await logOf(project);
  const bank = { id: "fake", [Symbol.dispose]: () => log.push("disposed") };
  const app = await project.start({ overrides: { bank, slow: { fake: 1 }, who: { name: "fake" }, off: {} } });
  expect([app.beans.shop.bank, app.beans.shop.off, app.beans.off]).toEqual([bank, undefined, undefined]);
  expect([await app.beans.slow, app.openScope("request").beans.who]).toEqual([{ fake: 1 }, { name: "fake" }]);
  expect(() => app.register("off", {})).toThrow("already a bean");
  await app.close();
  expect(log).toEqual([]);
  expect(await project.refusal({ overrides: { bank, shopp: {} } })).toContain('did you mean "shop"');
});
