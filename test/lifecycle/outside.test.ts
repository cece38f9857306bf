import { expect, test } from "vitest";
import { expectFaults, Project } from "../support/project.js";

test("externals are beans that the caller must hand in, and that are left open", async () => {
  const project = await Project.of(
    `export type Clock = () => number;
    export class Conn { closed = false; [Symbol.dispose]() { this.closed = true; } }
    export interface Inputs extends Externals { clock: Clock }
    export interface More extends Inputs { conn: Conn; port: number }
    @Component() export class App { constructor(readonly clock: Clock, readonly conn: Conn, readonly port: Named<number, "port">) {} }`,
  ).build();
  const { Conn } = await import(project.path("dist/beans.js"));
  const externals = { clock: () => 1, conn: new Conn(), port: 0 };
  const app = await project.start({ externals });
  await app.close();
  expect([{ ...app.beans.app }, externals.conn.closed]).toEqual([externals, false]);
  expect(await project.refusal({ externals: { port: 1 } })).toBe(
    "cannot start: the externals option lacks clock, conn",
  );

  project.write({
    "src/main.ts": 'import { createContext } from "./wiring.gen.js"; await createContext({ externals: { port: 1 } });',
  });
  expect(project.compile()).toMatch(/main.ts.*error/);
});

test("inject fills an object that someone else made, and its class is proved", async () => {
  const source = `export interface Db { id: string }
    @Component() @Profile("a") export class Pg implements Db { id = "pg"; }
    export class Handler { @Inject() protected db!: Db; @Inject() size: Value<"size", number> = 5; }
    export class Special extends Handler { all: Db[] = []; @Inject() use(all: Db[]) { this.all = all; } }
    export class Plain extends Handler {}`;
  await expectFaults(Project.of(source), ["missing-bean", "needed by Handler"]);
  const project = await Project.of(
    `${source} @Component("bean") @Fallback() export class Memory implements Db { id = "memory"; }`,
  ).build();
  const { Special, Plain } = await import(project.path("dist/beans.js"));
  const app = await project.start({ profiles: ["a"] });
  expect({ ...app.inject(new Special()) }).toEqual({ db: app.beans.pg, size: 5, all: [app.beans.bean, app.beans.pg] });
  expect((await project.start({ args: ["--size=6"] })).inject(new Plain())).toMatchObject({
    db: { id: "memory" },
    size: 6,
  });
  expect(Object.keys(app.beans)).toEqual(["bean", "pg"]);
  expect(() => app.inject({})).toThrow("no class that has @Inject() members");
});

test("interceptors wrap calls in order, also calls on this, and keep each method's signature", async () => {
  const project = await Project.of(
    `@Component() export class Log implements Interceptor {
      calls: string[] = [];
      intercept(call: Invocation) { this.calls.push(call.bean + "." + call.method + " " + call.args); return call.proceed(); }
    }
    @Component() export class Retry implements Interceptor {
      async intercept(call: Invocation) { try { return await call.proceed(); } catch { return call.proceed(); } }
    }
    @Component() @Around<Log>() export class Billing {
      #tries = 0;
      @PostConstruct() up() {}
      total(n: number) { return n * this.rate() * this.hidden(); }
      rate() { return 2; }
      private hidden() { return 1; }
      same<T>(value: T): T { return value; }
      @Around<Retry>() @Around<Log>() async send() { if (this.#tries++ === 0) throw new Error("again"); return this.#tries; }
    }`,
    undefined,
    {
      "src/typed.ts":
        'import type { Beans } from "./wiring.gen.js"; export const text = (beans: Beans): string => beans.billing.same("a");',
    },
  ).build();
  const { billing, log } = (await project.start()).beans;
  expect([billing.total(3), await billing.send()]).toEqual([6, 2]);
  expect(billing.constructor.name).toBe("Billing");
  expect(log.calls).toEqual(["billing.total 3", "billing.rate ", "billing.send ", "billing.send ", "billing.send "]);
});

const LOG =
  "@Component() export class Log implements Interceptor { intercept(call: Invocation) { return call.proceed(); } }";

test.each([
  [`${LOG} @Component() export class A { @Around<Log>() private run() {} }`, "invalid-marker", "cannot override"],
  [`${LOG} @Component() export class A { @Around<Log>() run = () => {}; }`, "invalid-marker", "cannot override"],
  [`${LOG} @Component() export class A { @Around<Log>() static run() {} }`, "invalid-marker", "static"],
  [
    `${LOG.replace("{ intercept", "{ async intercept")} @Component() export class A { @Around<Log>() run() {} }`,
    "invalid-marker",
    "into a promise",
  ],
  [
    `${LOG} export class A { @Around<Log>() run() {} } @Configuration() export class C { @Bean() a() { return new A(); } }`,
    "invalid-marker",
    "does not construct",
  ],
  [
    `${LOG.replace("@Component() ", "")} @Component() export class A { @Around<Log>() run() {} }`,
    "missing-bean",
    "Log",
  ],
  ["interface Inputs extends Externals { a: Date }", "not-exported", "export interface"],
  ["export interface Inputs extends Externals { a?: Date }", "invalid-marker", "may be absent"],
  ['export interface Inputs extends Externals<"tenant"> { a: Date }', "invalid-marker", 'no scope "tenant"'],
  ["@Component() export class A {} class Handler { @Inject() a!: A; }", "not-exported", "@Inject()"],
])("%s is refused", async (source, code, mention) => {
  await expectFaults(Project.of(source), [code, mention]);
});

test("inject fills a class that only inherits its members from the base of a bean", async () => {
  const project = await Project.of(
    `@Component() export class Db {}
    export abstract class Base { @Inject() db!: Db; }
    @Component() export class Managed extends Base {}
    export class Foreign extends Base {}`,
  ).build();
  const app = await project.start();
  expect(app.inject(new (await import(project.path("dist/beans.js"))).Foreign()).db).toBe(app.beans.db);
});
