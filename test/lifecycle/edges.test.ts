import { setImmediate as turn } from "node:timers/promises";
import { expect, test } from "vitest";
import { Project } from "../support/project.js";

const LOG = "export const log: string[] = [];";

async function built(source, settings) {
  const project = await Project.of(`${LOG}\n${source}`, settings).build();
  return { project, ...(await import(project.path("dist/beans.js"))) };
}

test.each([
  ["its constructor", "{ void events.publish(new Opened()); log.push('made'); }"],
  ["an async hook", "{} @PostConstruct() async open() { await this.events.publish(new Opened()); log.push('made'); }"],
])("a lazy bean publishes from %s, and a listener that needs it hears that once it is made", async (_, body) => {
  const { project, log } = await built(
    `export class Opened {}
    @Component() export class Eager { @EventListener() on(_: Opened) { log.push("eager"); } }
    @Component() @Lazy() export class Store { constructor(readonly events: EventPublisher) ${body} }
    @Component() @Lazy() export class Index { constructor(readonly store: Store) {} @EventListener() on(_: Opened) { log.push("index"); } }`,
  );
  const errors = [];
  const app = await project.start({ onError: (error) => errors.push(error) });
  const store = await app.beans.store;
  await expect.poll(() => log).toEqual(["eager", "made", "index"]);
  expect((await app.beans.index).store).toBe(store);
  await app.close();
  expect(errors).toEqual([]);
});

test("a scope closes the scopes inside it before its own beans, even those that were made later", async () => {
  const { project, log } = await built(
    `@Component() @Scope("session") export class Cart { @PreDestroy() end() { log.push("cart"); } }
    @Component() @Scope("request") export class Visit { id = ""; @PreDestroy() async end() { await 0; log.push(this.id); } }`,
    { scopes: { session: {}, request: { within: "session" } } },
  );
  const app = await project.start();
  const [session, other] = [app.openScope("session"), app.openScope("session")];
  const [first, second, apart] = [session, session, other].map((outer) => outer.openScope("request"));
  for (const [id, scope] of Object.entries({ first, second, apart })) scope.beans.visit.id = id;
  expect(session.beans.cart).toBe(first.beans.cart);
  await session.close();
  expect(log).toEqual(["second", "first", "cart"]);
  expect(() => first.beans.visit).toThrow('the scope "request" is closed');
  expect(apart.beans.visit.id).toBe("apart");
});

test("a run that closes an unrelated context is still waited for by its own", async () => {
  const { project, log } = await built(
    `@Component() export class Db { constructor(readonly id: Value<"id"> = "") {} @PreDestroy() end() { log.push(this.id); } }
    @Component() @Scope("request") export class Visit { @PreDestroy() end() { log.push("visit"); } }`,
  );
  const [app, unrelated] = await Promise.all(["own", "unrelated"].map((id) => project.start({ properties: { id } })));
  let resume;
  const gate = new Promise((resolve) => (resume = resolve));
  const run = app.openScope("request").run(async () => {
    await unrelated.close();
    await gate;
    log.push(app.get("visit").constructor.name);
  });
  const closing = app.close();
  await turn();
  expect(log).toEqual(["unrelated"]);
  resume();
  await Promise.all([run, closing]);
  expect(log).toEqual(["unrelated", "Visit", "visit", "own"]);
});

test("a scope leaves open an external that a scoped @Bean returns", async () => {
  const { project, log } = await built(
    `export interface Socket extends Disposable { id: string }
    export interface Channel extends Disposable {}
    export interface RequestInputs extends Externals<"request"> { socket: Socket }
    @Configuration() export class Channels {
      @Bean() @Scope("request") given(socket: Socket): Channel { return socket; }
      @Bean() @Scope("request") made(): Channel { return { [Symbol.dispose]: () => void log.push("made") }; }
    }`,
  );
  const app = await project.start();
  const socket = { id: "s", [Symbol.dispose]: () => log.push("socket") };
  const { beans } = app.openScope("request", { socket });
  expect([beans.given === socket, beans.made === socket]).toEqual([true, false]);
  await app.close();
  expect(log).toEqual(["made"]);
});

test("under the lazy setting, an event from @PreDestroy reaches the open listeners and makes no others", async () => {
  const { project, log } = await built(
    `export class Leaving {}
    @Component() export class Open { @EventListener() on(_: Leaving) { log.push("open hears"); } @PreDestroy() end() { log.push("open"); } }
    @Component() export class Closed { @EventListener() on(_: Leaving) { log.push("closed hears"); } @PreDestroy() end() { log.push("closed"); } }
    @Component() export class Unmade { constructor() { log.push("unmade"); } @EventListener() on(_: Leaving) {} }
    @Component() export class Leaver {
      constructor(readonly events: EventPublisher) {}
      @PreDestroy() async end() { await this.events.publish(new Leaving()); log.push("leaver"); }
    }`,
    { lazy: true },
  );
  const errors = [];
  const app = await project.start({ onError: (error) => errors.push(error) });
  for (const name of ["open", "leaver", "closed"]) app.get(name);
  await app.close();
  expect([log, errors]).toEqual([["closed", "open hears", "leaver", "open"], []]);
});

test("a close waits for the making of an async prototype, up to the grace period", async () => {
  const { project, log, gates } = await built(
    `export const gates: (() => void)[] = [];
    @Component() export class Db { @PreDestroy() end() { log.push("db"); } }
    @Component() @Scope("prototype") export class Job {
      constructor(readonly db: Db) {}
      @PostConstruct() async load() { await new Promise<void>((resolve) => gates.push(resolve)); log.push("job"); }
    }`,
  );
  const app = await project.start();
  const { db, job } = app.beans;
  const closing = app.close();
  await turn();
  expect(log).toEqual([]);
  gates.pop()();
  expect((await job).db).toBe(db);
  await closing;
  expect(log.splice(0)).toEqual(["job", "db"]);
  await expect(app.beans.job).rejects.toThrow("the context is closed");

  const hasty = await project.start({ gracePeriod: 5 });
  const late = hasty.beans.job;
  await expect(hasty.close()).rejects.toThrow('the making of bean "job" outlasted the grace period of 5 ms');
  expect(log).toEqual(["db"]);
  gates.pop()();
  await expect(late).rejects.toThrow("the context is closed");
});
