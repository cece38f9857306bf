import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { expectFaults, Project } from "../support/project.js";

const NESTED = { scopes: { session: {}, request: { within: "session" }, job: {} } };
const SOURCE = `export const log: string[] = [];
  export interface User { id: string }
  export interface SessionInputs extends Externals<"session"> { user: User }
  @Component() export class Db { @PreDestroy() end() { log.push("db"); } }
  @Component() @Scope("session") export class Cart {
    constructor(readonly user: User, readonly visit: Provider<Visit>) {}
    @PreDestroy() end() { log.push("cart " + this.user.id); }
  }
  @Component() @Scope("request") export class Visit {
    constructor(readonly cart: Cart, readonly later: Provider<Tx>) {}
    @PreDestroy() end() { log.push("visit"); }
  }
  @Component() @Scope("request") export class Tx { @PreDestroy() end() { log.push("tx"); } }
  @Component() @Scope("prototype") export class Form { constructor(readonly visit: Visit) {} }
  export class Handler { @Inject() visit!: Visit; }
  @Component() export class Front { constructor(readonly form: Provider<Form>, readonly context: Context) {} }`;

async function started(options) {
  const source = `import type { Context } from "./wiring.gen.js"; ${SOURCE}`;
  const project = await Project.of(source, NESTED, {
    "src/types.ts": `import type { Context } from "./wiring.gen.js";
      export const id = (app: Context): string => app.openScope("session", { user: { id: "" } }).openScope("request").beans.cart.user.id;
      // @ts-expect-error it needs its externals
      export const bare = (app: Context) => app.openScope("session");
      // @ts-expect-error a scoped bean is not the context's
      export const outside = (app: Context) => app.beans.cart;
      // @ts-expect-error no such scope
      export const unknown = (app: Context) => app.openScope("tenant");`,
  }).build();
  return { app: await project.start(options), ...(await import(project.path("dist/beans.js"))) };
}

test("nested scopes share the outer one's beans, and close from the inside out", async () => {
  const { app, log, Handler } = await started();
  const session = app.openScope("session", { user: { id: "ann" } });
  const [first, second] = [session.openScope("request"), session.run(() => app.openScope("request"))];
  expect(first.beans.visit).not.toBe(second.beans.visit);
  expect(first.beans.visit.cart).toBe(second.beans.cart);
  expect([first.beans.db, app.beans.front.context]).toEqual([app.beans.db, app]);
  expect(first.beans.form.visit).toBe(first.beans.visit);
  expect(first.beans.visit.later()).toBe(first.beans.tx);
  await second.run(async () => {
    await sleep(1);
    const inJob = app.openScope("job").run(() => app.beans.front.form().visit);
    for (const visit of [inJob, session.beans.cart.visit(), app.get("visit"), app.inject(new Handler()).visit])
      expect(visit).toBe(second.beans.visit);
  });
  await first.close();
  expect(log.splice(0)).toEqual(["visit", "tx"]);
  await app.close();
  expect(log).toEqual(["visit", "cart ann", "db"]);
});

test("misuse of a scope fails at once", async () => {
  const { app } = await started();
  expect(() => app.beans.front.form()).toThrow('bean "visit" lives in the scope "request", and none is current');
  expect(() => app.openScope("tenant")).toThrow('the scopes are "request", "job", "session"');
  expect(() => app.openScope("request")).toThrow('it lies within "session"');
  expect(() => app.openScope("session", {})).toThrow("its externals lack user");
  const session = app.openScope("session", { user: { id: "ann" } });
  expect(() => session.openScope("job")).toThrow("it lies within no other scope");
  await session.close();
  for (const use of [() => session.beans.cart, () => session.run(() => {}), () => session.openScope("request")])
    expect(use).toThrow('the scope "session" is closed');
  await app.close();
  expect(() => app.openScope("job")).toThrow("the context is closed");
});

test("a close waits for other callers' runs and not for its own, up to the grace period", async () => {
  const { app, log } = await started();
  const other = app.openScope("job").run(() => sleep(30).then(() => log.push("other")));
  await app.openScope("job").run(() => app.close());
  await other;
  expect(log).toEqual(["other", "db"]);

  const stuck = await started({ gracePeriod: 5 });
  void stuck.app.openScope("job").run(() => new Promise(() => {}));
  await expect(stuck.app.close()).rejects.toThrow('a run of the scope "job" outlasted the grace period of 5 ms');
  expect(stuck.log).toEqual(["db"]);
});

test("a scope leaves open the singleton that one of its beans stands for", async () => {
  const project = await Project.of(
    `export const log: string[] = [];
    @Component() export class Db { [Symbol.dispose]() { log.push("db"); } }
    @Configuration() export class Jobs { @Bean() @Scope("request") handle(db: Db): Disposable { return db; } }`,
  ).build();
  const [app, { log }] = [await project.start(), await import(project.path("dist/beans.js"))];
  const scope = app.openScope("request");
  expect(scope.beans.handle).toBe(app.beans.db);
  await scope.close();
  expect(log).toEqual([]);
});

test("a bean may not outlive one that it holds, in any selection", async () => {
  await expectFaults(
    Project.of(
      `export interface User {}
      @Component() @Scope("request") @Profile("web") export class WebUser implements User {}
      @Component() @Profile("!web") export class SystemUser implements User {}
      @Component() @Scope("prototype") export class Helper { constructor(readonly user: User) {} }
      @Component() @Profile("!web") export class Batch { constructor(readonly helper: Helper) {} }
      @Component() @Scope("session") export class Cart { constructor(readonly helpers: Helper[]) {} }
      @Component() @Scope("job") export class Job { constructor(readonly cart: Cart) {} }`,
      NESTED,
    ),
    ["scope-mismatch", ":6 ", 'profile "web"', "Cart → Helper → WebUser", "Provider"],
    ["scope-mismatch", ":7 ", "Job → Cart"],
  );
});

test("scopes that do not nest are refused", async () => {
  const scopes = { a: { within: "b" }, b: { within: "a" }, c: { within: "d" } };
  await expectFaults(
    Project.of("@Component() export class A {}", { scopes }),
    ["invalid-settings", '"a" lies within itself'],
    ["invalid-settings", '"b" lies within itself'],
    ["invalid-settings", 'there is no scope "d"'],
  );
});
