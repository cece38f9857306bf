import { expect, test } from "vitest";
import { Project } from "../support/project.js";

const LOG = "export const log: string[] = [];";

async function logOf(project) {
  return (await import(project.path("dist/beans.js"))).log;
}

test("initializers run in order, each after the beans that it needs, and drive what follows", async () => {
  const project = await Project.of(
    `${LOG}
    @Component() export class AFirst { constructor() { log.push("other"); } }
    @Component() export class Db {
      constructor(password: Value<"db.password">) { log.push("db " + password); }
      @PreDestroy() close() { log.push("db closed"); }
    }
    @Component() export class Settings {
      constructor(readonly db: Db) {}
      @Initializer() async load(environment: MutableEnvironment) {
        await environment.addFirst("db", { ui: { beta: true }, size: environment.get("given-size") ?? 1 });
        environment.addProfile("prod");
      }
    }
    @Component() export class Vault {
      @Initializer() @Order(-1) private open(environment: MutableEnvironment) { void environment.addLast("vault", async () => ({ "db.password": "p" })); }
      also = this.open;
    }
    @Component() @ConditionalOnProperty("ui.beta") @Profile("prod") export class Beta {
      constructor(readonly db: Db, readonly size: Value<"size", number>, region: Value<"region">) { log.push("beta " + region); }
    }`,
    { givenAtStart: ["db.password", "size"], profiles: { oneOf: [["dev", "prod"]], default: ["dev"] } },
    { "application-prod.yaml": "region: eu" },
  ).build();
  const log = await logOf(project);
  const { beans, environment } = await project.start();
  expect([log.splice(0), environment.profiles, beans.beta.db === beans.settings.db]).toEqual([
    ["db p", "other", "beta eu"],
    ["prod"],
    true,
  ]);

  expect(await project.refusal({ args: ["--given-size=big"] })).toMatch(
    /^cannot start: size is "big".*the source "db"/,
  );
  expect(log.splice(0)).toEqual(["db p", "db closed"]);
  expect(await project.refusal({ profiles: ["dev"] })).toContain("exactly one of the profiles");
  expect(await project.refusal({ profiles: ["prdo"] })).toContain("unknown profile");
  expect(log).toEqual(["db p", "db closed"]);
});

test("a bean is made early only where an initializer needs it, and the start fails if one changes what chose it or what it read", async () => {
  const project = await Project.of(
    `${LOG}
    export interface Db { id: string }
    @Component() @Fallback() export class Memory implements Db {
      id = "memory";
      constructor(size: Value<"size", number> = 0, environment: Environment) { log.push("memory " + size + (environment.get("mode") ?? "")); }
    }
    @Component() @ConditionalOnProperty("pg") export class Pg implements Db { id = "pg"; constructor(readonly url: Value<"url">) {} }
    @Component() export class Settings {
      constructor(readonly db: Db) {}
      @Initializer() async load(environment: MutableEnvironment) {
        log.push("load from " + this.db.id);
        await environment.addFirst("changes", JSON.parse(environment.get("changes") ?? "{}"));
      }
    }`,
    { givenAtStart: ["url"] },
  ).build();
  const log = await logOf(project);
  const changing = (changes, more = {}) => ({ properties: { changes: JSON.stringify(changes), ...more } });
  await project.start(changing({ size: 0.0, other: 1 }, { size: 0 }));
  await project.start(changing({ size: 5 }, { pg: true, url: "u" }));
  expect(log.splice(0)).toEqual(["memory 0", "load from memory", "load from pg", "memory 5"]);

  expect(await project.refusal({ args: ["--pg"] })).toContain("url is not set");
  expect(log).toEqual([]);
  expect(await project.refusal(changing({ size: 5 }))).toBe(
    'bean "settings" failed to start: its initializer changed size, which bean "memory" had already read',
  );
  expect(await project.refusal(changing({ mode: "x" }))).toContain("changed mode, which a bean had already read");
  expect(await project.refusal(changing({ pg: true, url: "u" }))).toMatch(
    /changed pg, which had already decided on bean "pg".*"memory"/,
  );
});

test("a hole among an initializer's beans is refused before any of them is made", async () => {
  const project = await Project.of(
    `${LOG}
    @Component() export class Clock { constructor() { log.push("clock"); } }
    @Component() @ConditionalOnProperty("db", { havingValue: "pg" }) export class Pg {}
    @Component() export class Settings { constructor(readonly clock: Clock, readonly pg: Pg) {} @Initializer() run() {} }`,
    undefined,
    { "application.yaml": "db: pg" },
  ).build();
  expect(await project.refusal({ args: ["--db=mysql"] })).toContain('the values that work are "pg"');
  expect(await logOf(project)).toEqual([]);
});

test("a refresh gives providers and listeners the new values, or rejects and keeps the old", async () => {
  const project = await Project.of(
    `${LOG}
    @Component() export class Remote {
      values: Record<string, unknown> = { remote: 1 };
      late!: MutableEnvironment;
      @Initializer() add(environment: MutableEnvironment) { return (this.late = environment).addLast("remote", () => this.values); }
    }
    @Component() @ConditionalOnProperty("beta") export class Beta {}
    @Component() export class App {
      constructor(readonly size: Provider<Value<"size", number>>, readonly first: Value<"size", number>) {}
      @EventListener() async changed(event: EnvironmentChanged) { await null; log.push("app " + event.keys + " " + this.size()); }
    }
    @Component() @Order(1) export class Audit { @EventListener() changed(_event: EnvironmentChanged) { log.push("audit"); } }`,
    { givenAtStart: ["size"] },
    { "live.yaml": "size: 1\ngone: x", "application.yaml": "double: ${size}${size}" },
  ).build();
  const { beans, environment } = await project.start({ args: [`--config.import=${project.path("live.yaml")}`] });
  project.write({ "live.yaml": "size: 2\nbeta: true" });
  beans.remote.values = { remote: 2 };
  await environment.refresh();
  expect(await logOf(project)).toEqual(["app beta,double,gone,remote,size 2", "audit"]);
  expect([beans.app.size(), beans.app.first, beans.beta, environment.get("remote")]).toEqual([2, 1, undefined, "2"]);

  beans.remote.values = { remote: 3 };
  for (const [text, fault] of [
    ["size: [", /live.yaml:1/],
    ["size: many", /"many".*live.yaml:1/],
    ["", /size is not set/],
  ]) {
    project.write({ "live.yaml": text });
    await expect(environment.refresh()).rejects.toThrow(fault);
    expect([beans.app.size(), environment.get("size"), environment.get("remote")]).toEqual([2, "2", "2"]);
  }
  expect(await logOf(project)).toHaveLength(2);
  await expect(beans.remote.late.addFirst("late", {})).rejects.toThrow("only while its initializer runs");
  expect(() => beans.remote.late.addProfile("late")).toThrow("only while its initializer runs");
});

test("the start fails if an initializer changes a profile that a bean asked about, or if a source that it did not await fails", async () => {
  const project = await Project.of(
    `@Component() export class Db { constructor(environment: Environment) { environment.accepts("late"); } }
    @Component() @Profile("late", "other") export class Late {}
    @Component() export class Settings {
      constructor(readonly db: Db) {}
      @Initializer() run(environment: MutableEnvironment) {
        if (environment.get("add")) environment.addProfile(environment.require("add"));
        else void environment.addFirst("remote", () => Promise.reject(new Error("no route")));
      }
    }`,
  ).build();
  expect((await project.start({ args: ["--add=other"] })).environment.profiles).toEqual(["other"]);
  expect(await project.refusal({ args: ["--add=late"] })).toContain(
    "changed the profiles, which a bean had already read",
  );
  expect(await project.refusal()).toBe('bean "settings" failed to start: no route');
});
