import { spawn } from "node:child_process";
import { once } from "node:events";
import { afterEach, describe, expect, test, vi } from "vitest";
import { expectFaults, Project } from "../support/project.js";

const NODE = { compilerOptions: { types: ["node"] } };
const TRACE = `export const trace = { steps: [] as string[], failing: "" };
  function step(name: string) { trace.steps.push(name); if (name === trace.failing) throw new Error(name + " broke"); }`;

const exportsOf = (project) => import(project.path("dist/beans.js"));

afterEach(() => vi.useRealTimers());

test("a fault at each step of a start and of a close closes each bean that was made once, dependents first", async () => {
  const project = await Project.of(
    `${TRACE}
    export class Early {}
    @Component() export class Db { constructor() { step("db new"); } @PreDestroy() down() { step("db down"); } }
    @Component() export class Job {
      constructor(readonly db: Db, readonly events: EventPublisher) { step("job new"); }
      @Inject() use(_db: Db) { step("job inject"); }
      @PostConstruct() async up() { await this.events.publish(new Early()); step("job up"); }
      @PreDestroy() down() { step("job down"); }
    }
    @Component() @Order(-1) export class Watch {
      @BeforeInit() before(_job: Job, name: string) { step("before " + name); }
      @AfterInit() async after(_job: Job) { step("after"); }
      @EventListener() a(_event: Early) { step("early"); }
      @EventListener() b(_event: ContextRefreshed) { step("refreshed"); }
      @Runner() second(args: readonly string[]) { step("run " + args.join()); }
      @Runner() @Order(-2) first() { step("first"); }
      @EventListener() c(_event: ApplicationReady) { step("ready"); }
      @EventListener() d(_event: ContextClosed) { step("closed"); }
      @Scheduled({ every: "1h" }) tick() { step("tick"); }
    }`,
  ).build();
  const { trace } = await exportsOf(project);
  const MAKING = ["db new", "job new", "job inject", "before job", "job up", "after"];
  const UP = [...MAKING, "early", "refreshed", "first", "run x", "ready"];
  const DOWN = ["closed", "job down", "db down"];
  vi.useFakeTimers();

  for (const [i, failing] of UP.entries()) {
    trace.failing = failing;
    const bean = i === 0 ? "db" : i < MAKING.length ? "job" : "watch";
    expect(await project.refusal({ args: ["x"] })).toBe(`bean "${bean}" failed to start: ${failing} broke`);
    const closed = i === 0 ? [] : failing === "after" ? DOWN.slice(1) : i < MAKING.length ? DOWN.slice(2) : DOWN;
    expect([trace.steps.splice(0), vi.getTimerCount()]).toEqual([[...UP.slice(0, i + 1), ...closed], 0]);
  }
  for (const failing of DOWN) {
    trace.failing = failing;
    await expect((await project.start({ args: ["x"] })).close()).rejects.toThrow(`${failing} broke`);
    expect([trace.steps.splice(0), vi.getTimerCount()]).toEqual([[...UP, ...DOWN], 0]);
  }
});

test("listeners hear their class and its subclasses in order, and an async one neither holds up nor rejects a publish", async () => {
  const project = await Project.of(
    `${TRACE}
    export abstract class Changed { abstract id: string; }
    export class Created extends Changed { id = "created"; }
    export class Other { id = "other"; }
    export const gate = { open: () => {} };
    @Component() export class A {
      @EventListener() async any(event: Changed | Created | Other) { await null; step("any " + event.id); }
      @EventListener({ async: true }) async slow(_event: Created) { await new Promise<void>((open) => (gate.open = open)); step("slow"); }
    }
    @Component() export class B { @EventListener() @Order(-1) created(_event: Created) { step("first"); } }
    @Component() @Profile("off") export class C { @EventListener() created(_event: Created) { step("off"); } }`,
  ).build();
  const { trace, gate, Created, Other } = await exportsOf(project);
  const onError = vi.fn();
  const app = await project.start({ onError });
  for (const event of [new Created(), new Other(), {}]) await app.publish(event);
  expect(trace.steps.splice(0)).toEqual(["first", "any created", "any other"]);
  trace.failing = "first";
  await expect(app.publish(new Created())).rejects.toThrow("first broke");

  trace.failing = "slow";
  const closing = app.close();
  gate.open();
  await closing;
  expect(onError.mock.calls).toMatchObject([
    [{ message: 'the listener of bean "a" failed: slow broke', cause: { message: "slow broke" } }],
  ]);
  await expect(app.publish(new Other())).rejects.toThrow("the context is closed");
});

describe("a timer", () => {
  const source = `${TRACE}
    @Component() export class Sync {
      lasts = 0;
      @Scheduled({ every: "\${sync.period:1s}", delay: 10 }) async tick() {
        step("tick " + Date.now());
        await new Promise((done) => setTimeout(done, this.lasts));
      }
      @Scheduled({ every: "30d" }) rarely() { step("rarely"); }
      @PreDestroy() down() { step("down " + Date.now()); }
    }`;

  test("keeps its rate, never overlaps itself, survives an error, and is waited for within the grace period", async () => {
    const project = await Project.of(source, undefined, {}, NODE).build();
    const { trace } = await exportsOf(project);
    await (await project.start()).close();
    trace.steps.length = 0;
    const onError = vi.fn();
    vi.useFakeTimers({ now: 0 });
    const app = await project.start({ args: ["--sync.period=100"], onError });
    app.beans.sync.lasts = 30;
    trace.failing = "tick 110";
    await vi.advanceTimersByTimeAsync(250);
    app.beans.sync.lasts = 500;
    await vi.advanceTimersByTimeAsync(600);
    await Promise.all([app.close(), vi.advanceTimersByTimeAsync(1000)]);
    expect(trace.steps.splice(0).join().replace(/81\d/, "810").replace(/131\d/, "1310")).toBe(
      "tick 10,tick 110,tick 210,tick 310,tick 810,down 1310",
    );
    expect(onError.mock.calls).toMatchObject([[{ message: 'the timer of bean "sync" failed: tick 110 broke' }]]);

    const hasty = await project.start({ gracePeriod: 50 });
    hasty.beans.sync.lasts = 1e6;
    await vi.advanceTimersByTimeAsync(20);
    const closed = expect(hasty.close()).rejects.toThrow(
      'the timer of bean "sync" outlasted the grace period of 50 ms',
    );
    await Promise.all([closed, vi.advanceTimersByTimeAsync(60)]);
    expect(trace.steps.at(-1)).toMatch(/^down/);
    expect(await project.refusal({ args: ["--sync.period=0"] })).toContain("not a Duration above zero");
  });

  test("has its period proved", async () => {
    const timed = (every) =>
      Project.of(`@Component() export class A { @Scheduled({ every: ${every} }) tick() {} }`, undefined, {
        "application.yaml": "bad: soon",
      });
    await expectFaults(timed('"${gone}"'), ["missing-property", "gone"]);
    await expectFaults(timed('"${bad}"'), ["invalid-property", "soon"]);
    await expectFaults(timed("0"), ["invalid-marker", "above zero"]);
  });
});

describe("processors", () => {
  const STORE = `export interface Store { id: string }
    @Component() export class Disk implements Store { id = "disk"; own = true; closed = false; @PreDestroy() down() { this.closed = true; } }`;

  test("may replace a bean, by the selection, and every bean but its own dependencies is an object", async () => {
    const project = await Project.of(
      `${STORE}
      @EachProperty("more") export class More implements Store { id = ""; }
      @Component() export class Names { all: string[] = []; }
      @Component() export class Audit {
        constructor(readonly names: Names) {}
        @AfterInit() @Order(1) seen(_bean: object, name: string) { this.names.all.push(name); }
        @BeforeInit() keep<B extends Store>(bean: B): B { bean.id += "+"; return bean; }
      }
      @Component() @Profile("cached") export class Caching {
        @AfterInit() async wrap(store: Store, name: string): Promise<Store | undefined> { return name === "b" ? undefined : { id: "cached " + store.id }; }
      }
      @Component() export class App { constructor(readonly stores: Store[]) {} }`,
      undefined,
      { "application.yaml": "more: { a.id: a, b.id: b }" },
    ).build();
    const plain = (await project.start()).beans;
    expect(plain.app.stores.map(({ id }) => id)).toEqual(["a+", "b+", "disk+"]);
    expect(plain.names.all).toEqual(["disk", "a", "b", "app"]);
    const { beans } = await project.start({ profiles: ["cached"] });
    expect([beans.disk.id, ...beans.app.stores.map(({ id }) => id)]).toEqual([
      "cached disk+",
      "cached a+",
      "b+",
      "cached disk+",
    ]);
  });

  test("that return less than a consumer needs, or that need what they process, are refused", async () => {
    const wrapping = "@Component() export class P { @AfterInit() wrap(store: Store): Store { return store; } }";
    await expectFaults(
      Project.of(`${STORE} ${wrapping} @Component() export class App { constructor(readonly disk: Disk) {} }`),
      ["missing-bean", "P.wrap() may replace it with a Store"],
    );
    await expectFaults(Project.of(`${STORE} ${wrapping.replace("AfterInit", "BeforeInit")}`), [
      "missing-bean",
      "the context needs Disk",
    ]);
    await expectFaults(
      Project.of(
        `${STORE} @Component() export class P { constructor(readonly disk: Disk) {} @AfterInit() see(_store: Store) {} }`,
      ),
      ["cycle", "is processed by P"],
    );
  });
});

test("get finds beans by name and class, and registered beans are seen and disposed", async () => {
  const project = await Project.of(
    `export abstract class Mailer {}
    @Component() export class Smtp extends Mailer {}
    @Component() @Fallback() export class Log extends Mailer {}
    @Component() @Profile("ses") @Primary() export class Ses extends Mailer {}
    @Component() export class Aware {
      early = "";
      constructor(readonly context: ApplicationContext) { try { context.get("log"); } catch (error) { this.early = String(error); } }
    }`,
  ).build();
  const { Mailer } = await exportsOf(project);
  const withSes = await project.start({ profiles: ["ses"] });
  expect(withSes.get(Mailer)).toBe(withSes.beans.ses);

  const app = await project.start();
  expect([
    app.get(Mailer) === app.beans.smtp,
    app.get("log") === app.beans.log,
    app.beans.aware.context === app,
  ]).toEqual([true, true, true]);
  expect(app.beans.aware.early).toContain("still making its beans");
  expect(() => app.get("smpt")).toThrow('did you mean "smtp"');
  expect(() => app.get("ses")).toThrow("not active");
  expect(() => app.get("toString")).toThrow("no bean is named");
  expect(() => app.get(Date)).toThrow("no active bean");
  expect(() => app.register("ses", {})).toThrow("already a bean");

  const disposed = [];
  const make = (name) => Object.assign(new Mailer(), { [Symbol.dispose]: () => disposed.push(name) });
  for (const name of ["a", "b", "c"]) app.register(name, make(name));
  expect(() => app.get(Mailer)).toThrow('"smtp", "a", "b", "c"');
  await app.unregister("b");
  await expect(app.unregister("smtp")).rejects.toThrow("no bean was registered");
  await app.close();
  expect(disposed).toEqual(["b", "c", "a"]);
  expect(() => app.get("log")).toThrow("closed");
});

test("a signal closes the context, and the process then exits by itself", async () => {
  const main =
    'import { createContext } from "./wiring.gen.js"; (await createContext()).closeOnSignals(); console.log("up");';
  const source =
    '@Component() export class A { @Scheduled({ every: "1h" }) tick() {} @PreDestroy() down() { console.log("down"); } }';
  const project = await Project.of(source, undefined, { "src/main.ts": main }, NODE).build();
  const child = spawn(process.execPath, ["dist/main.js"], { cwd: project.folder });
  let output = "";
  child.stdout.on("data", (data) => (output += data)).once("data", () => child.kill("SIGTERM"));
  expect([await once(child, "close"), output]).toEqual([[0, null], "up\ndown\n"]);
});

test.each([
  ["export interface E { e: 1 }", "@EventListener() on(_event: E) {}", "invalid-marker"],
  ["export class E<T> { t?: T }", "@EventListener() on(_event: E<string>) {}", "invalid-marker"],
  ["class E {}", "@EventListener() on(_event: E) {}", "not-exported"],
  ["", "@EventListener() on() {}", "invalid-marker"],
  ["", "@Runner() run(_port: number) {}", "invalid-marker"],
  ["", "@Scheduled({ delay: 1 }) tick() {}", "invalid-marker"],
  ["", "@Scheduled({ every: 1 }) tick(_now: Date) {}", "invalid-marker"],
  ["", "@AfterInit() see(_bean: any) {}", "unresolved-type"],
])("%s %s is refused", async (declaration, member, code) => {
  await expectFaults(Project.of(`${declaration} @Component() export class A { ${member} }`), [code]);
});

test("a method with two roles has both, once each, on an instance that two beans share", async () => {
  const project = await Project.of(
    `export class Cache { loads = 0; @PostConstruct() @Runner() load() { this.loads++; } }
    @Configuration() export class C { @Bean() cache() { return new Cache(); } @Bean() same(cache: Cache) { return cache; } }`,
  ).build();
  expect((await project.start()).beans.cache.loads).toBe(2);
});

test("a processor skips primitives, takes a union, and leaves the original to be disposed", async () => {
  const project = await Project.of(
    `export interface Job { id: string }
    export const seen: string[] = [];
    @Component() export class A implements Job { id = "a"; [Symbol.dispose]() { seen.push("disposed"); } }
    @Component() export class B { id = "b"; }
    @Configuration() export class C { @Bean() static level(): "low" | "high" { return "low"; } }
    @Component() export class P {
      @BeforeInit() @Order(-1) either(_bean: A | B, name: string) { seen.push("either " + name); }
      @BeforeInit() wrap(_job: Job): Job { return { id: "wrapped" }; }
      @AfterInit() all(_bean: object, name: string) { seen.push(name); }
    }`,
  ).build();
  await (await project.start()).close();
  expect((await exportsOf(project)).seen).toEqual(["either a", "a", "either b", "b", "c", "disposed"]);
});

test.each([
  ["@AfterInit() see(_bean: Date) {}", "unused-marker"],
  ["@AfterInit() see(bean: Query) { return [bean].length; }", "near-miss"],
  ["@AfterInit() async see<B extends object>(bean: B): Promise<B> { return bean; }", "invalid-marker"],
])("the processor %s is reported", async (member, code) => {
  await expectFaults(
    Project.of(`@Component() export class Query { then() {} } @Component() export class P { ${member} }`),
    [code],
  );
});
