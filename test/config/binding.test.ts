import { describe, expect, test } from "vitest";
import { expectFaults, Project } from "../support/project.js";

const NODE = { compilerOptions: { types: ["node"] } };
const reading = (parameters) => `@Component() export class App { constructor(${parameters}) {} }`;

describe("a class that properties are bound to", () => {
  const source = `export enum Level { Debug = "dbg", Info = "info" }
    export const enum Size { Small, Large }
    export type Email = string & { readonly brand: unique symbol };
    export interface Host { name: string; port?: number; timeout?: Duration }
    export class Pool { size = 5; idle: Duration = 1000; describe() { return "pool " + this.size; } }
    export class Login { constructor(readonly user: string, readonly tries = 3) {} }
    abstract class Base { readonly id!: bigint; }
    @ConfigurationProperties("app") export class Props extends Base {
      readonly url!: URL;
      readonly since!: Date;
      readonly level: Level = Level.Info;
      readonly size!: Size;
      readonly mode: "fast" | "safe" | number = "safe";
      readonly from!: Email;
      readonly limit!: DataSize;
      readonly on = false;
      readonly note!: string | null;
      readonly hosts!: readonly Host[];
      readonly tags: Set<string> = new Set(["default"]);
      readonly labels: Record<string, string> = { kept: "yes" };
      readonly backends!: ReadonlyMap<string, Host>;
      readonly pool!: Pool;
      readonly login?: Login;
      readonly retry: { times: number; wait: Duration } = { times: 1, wait: 2 };
      private readonly cache = new WeakMap<object, string>();
      get derived() { return this.cache; }
    }`;
  const yaml = `app:
  id: 9007199254740993
  url: https://example.com
  since: 2024-01-31
  level: DEBUG
  size: large
  mode: FAST
  from: a@example.com
  limit: 1KB
  hosts: [{ name: a, timeout: 1s }, { name: b, port: 2 }]
  labels: { Team-Name: x, "[a.b]": y, __proto__: z }
  backends: { Big-Co: { name: one } }
  pool.idle: 1m
  retry.wait: 3s`;

  test("gets every type of the table, and what the start adds", async () => {
    const project = await Project.of(source, undefined, { "application.yaml": yaml }, NODE).build();
    const { props } = (await project.start()).beans;
    expect(props).toMatchObject({
      id: 9007199254740993n,
      level: "dbg",
      size: 1,
      mode: "fast",
      limit: 1024,
      on: false,
      note: null,
      login: undefined,
    });
    expect([props.url.host, props.since.getTime(), props.pool.describe(), props.pool.idle]).toEqual([
      "example.com",
      Date.UTC(2024, 0, 31),
      "pool 5",
      60_000,
    ]);
    expect(props.hosts).toEqual([
      { name: "a", timeout: 1000 },
      { name: "b", port: 2 },
    ]);
    expect(Object.entries(props.labels)).toEqual([
      ["kept", "yes"],
      ["Team-Name", "x"],
      ["a.b", "y"],
      ["__proto__", "z"],
    ]);
    expect([props.tags, props.retry]).toEqual([new Set(["default"]), { times: 1, wait: 3000 }]);

    const env = {
      APP_HOSTS_0_NAME: "z",
      APP_LABELS_TEAM_NAME: "env",
      APP_BACKENDS_BIG_CO_PORT: "1",
      APP_BACKENDS_NEW_ONE_NAME: "two",
      APP_BACKENDS_STRAY: "",
    };
    const other = (
      await project.start({
        env,
        args: ["--app.tags=a, b", "--app.on", "--app.mode=7"],
        properties: { app: { login: { user: "u" } } },
      })
    ).beans.props;
    expect([other.hosts, other.labels["Team-Name"], other.tags, other.on, other.mode]).toEqual([
      [{ name: "z" }],
      "env",
      new Set(["a", "b"]),
      true,
      7,
    ]);
    expect([...other.backends]).toEqual([
      ["Big-Co", { name: "one", port: 1 }],
      ["new-one", { name: "two" }],
    ]);
    expect({ ...other.login }).toEqual({ user: "u", tries: 3 });
    expect((await project.start({ args: ["--app.hosts=", "--app.tags="] })).beans.props).toMatchObject({
      hosts: [],
      tags: new Set(),
    });

    const refusal = await project.refusal({
      args: ["--app.level=loud", "--app.hosts[1].name=x", "--app.login.tries=2"],
      env: { APP_LIMIT: "big" },
    });
    expect(refusal.split("\n").slice(1)).toEqual([
      '  - app.level is "loud", which is not one of Debug, dbg, info (from the argument --app.level); bean "props" needs it',
      expect.stringMatching(/app.limit is "big", which is not a DataSize.*the variable APP_LIMIT/),
      expect.stringContaining("app.hosts has a gap: there is an element [1] but no [0]"),
      '  - app.login.user is not set (its variable is APP_LOGIN_USER); bean "props" needs it',
    ]);
  });

  test("is proved key by key, in every selection", async () => {
    const files = {
      "application.yaml": yaml.replace("pool.idle", "pool.idel"),
      "application-a.yaml": "app.backends.other.port: 1\napp.hosts: [{ port: x, name: n }]",
      "application-b.yaml": "app.tags[999999999]: x",
    };
    await expectFaults(
      Project.of(source, undefined, files, NODE),
      ["invalid-property", "application-a.yaml:2", 'app.hosts[0].port is "x"'],
      ["invalid-property", "application-b.yaml:1", "limit"],
      ["missing-property", 'app.backends.other.name is in no config file when profile "a" is active'],
      ["unknown-property", "did you mean app.pool.idle?"],
    );
  });
});

test("a Value may be optional, in a field or behind an alias, and a class that is off is not loaded", async () => {
  const project = await Project.of(
    `type Port = Value<"port", number>;
    @Component() export class App {
      @Inject() size: Value<"size", number> = 5;
      @Inject() port!: Port;
      constructor(readonly hosts: Value<"hosts", string[]>, readonly note: Value<"note"> | null, readonly nested?: Value<"n", { a: boolean }>) {}
    }`,
    undefined,
    {
      "application.yaml": "port: 1\nhosts: a,b",
      "src/dev.ts":
        'import * as di from "beanwire"; throw new Error("loaded"); @di.ConfigurationProperties("dev") @di.Profile("dev") export class Dev { a = 1; }',
    },
    { compilerOptions: { allowUnreachableCode: true } },
  ).build();
  expect({ ...(await project.start()).beans.app }).toEqual({
    size: 5,
    port: 1,
    hosts: ["a", "b"],
    note: null,
    nested: undefined,
  });
  const args = ["--size=0", "--hosts=c", "--hosts=d", "--n.a=on"];
  expect((await project.start({ args })).beans.app).toMatchObject({ size: 0, hosts: ["c", "d"], nested: { a: true } });
  expect(await project.refusal({ profiles: ["dev"] })).toBe("loaded");
});

test("a required key must be in the files for every selection, unless it is given at start", async () => {
  const source = reading('readonly url: Value<"db.url">, readonly user: Value<"db.user">, readonly all: Value<"all">');
  const files = {
    "application.yaml": "all: ${db.host}/${REGION}",
    "application-dev.yaml": "db: { url: x, usr: y }",
    "application-prod.yaml": "db.url: ${DATABASE_URL}",
  };
  const profiles = { oneOf: [["dev", "prod"]] };
  await expectFaults(
    Project.of(source, { profiles }, files),
    ["missing-property", "application.yaml:1", "db.host, which all refers to"],
    ["missing-property", "db.user", "the files have db.usr", "DB_USER", "givenAtStart"],
  );
  const project = await Project.of(source, { profiles, givenAtStart: ["db.*"] }, files).build();
  expect(await project.refusal({ profiles: ["prod"], env: { DB_HOST: "h" } })).toMatch(
    /db.url.*DATABASE_URL.*"app"[^]*db.user.*DB_USER.*"app"[^]*REGION/,
  );
});

test("a value is checked through its placeholders, with whichever profile wins, and a cycle is reported once", async () => {
  const files = {
    "application.yaml":
      "port: ${ports.${mode}}\nports: { a: 1, b: oops }\nmode: a\nx: ${y}\ny: ${x}\nsize: ${SIZE:big}",
    "application-one.yaml": "mode: a",
    "application-two.yaml": "mode: b",
  };
  await expectFaults(
    Project.of(reading('readonly port: Value<"port", number>, readonly size: Value<"size", number>'), undefined, files),
    ["invalid-property", '"oops"', 'profile "two"', "application-two.yaml:1"],
    ["invalid-property", "x → y → x"],
    ["invalid-property", '"big"'],
  );
});

test.each([
  [reading('readonly a: Value<"${a.b:1}">'), "invalid-marker", "no default"],
  [reading('readonly a: Value<"a">[]'), "invalid-marker", "on the outside"],
  [reading('readonly a: Value<"a", () => void>'), "invalid-marker", "cannot be converted"],
  [reading('readonly a: Value<"a", any>'), "unresolved-type", "any"],
  [reading("readonly a: MutableEnvironment"), "invalid-marker", "@Initializer"],
  ['@ConfigurationProperties("a") export class A { next?: A; }', "invalid-marker", "holds itself"],
  ['class Inner { a = 1; } @ConfigurationProperties("a") export class A { inner?: Inner; }', "not-exported", "Inner"],
  ['@ConfigurationProperties("a..b") export class A {}', "invalid-marker", "a key such as"],
])("%s is refused", async (source, code, mention) => {
  await expectFaults(Project.of(source), [code, mention]);
});

describe("per-entry beans", () => {
  const source = `export interface Source { id: string }
    @EachProperty("db") export class Db { url!: string; opened = false; @PostConstruct() open() { this.opened = true; } }
    @Component() @EachBean<Db>() export class Pool implements Source {
      id: string; closed = false;
      constructor(name: BeanName, readonly db: Db) { this.id = name; if (db.url === "bad") throw new Error("no route"); }
      @PreDestroy() close() { this.closed = true; }
    }
    export class Repo { constructor(readonly pool: Pool) {} }
    @Configuration() export class C {
      @Bean() @EachBean<Pool>() async repo(pool: Pool): Promise<Repo> { return new Repo(pool); }
      @Bean() @Primary() chosen(pools: Record<string, Pool>, name: Value<"main"> = "zeta"): Source { return { id: "to " + pools[name]!.id }; }
    }
    @Component() export class App {
      constructor(readonly one: Source, readonly all: Source[], readonly zeta: Named<Repo, "zeta">, readonly entries: BeanEntry<Provider<Repo>>[]) {}
    }`;

  test("are made for the entries of the files and of the start", async () => {
    const project = await Project.of(source, undefined, {
      "application.yaml": "db: { zeta.url: z, acme.url: a }",
    }).build();
    const app = await project.start({ env: { DB_NEW_URL: "n", DB_PORT: "tcp://stray" } });
    const { one, all, zeta, entries } = app.beans.app;
    expect([one.id, ...all.map(({ id }) => id)]).toEqual(["to zeta", "acme", "to zeta", "new", "zeta"]);
    expect([zeta.pool.db.url, zeta.pool.db.opened, zeta.pool]).toEqual(["z", true, app.beans.pool.get("zeta")]);
    expect(entries.map(({ name, bean }) => `${name} ${bean().pool.db.url}`)).toEqual(["acme a", "new n", "zeta z"]);
    await app.close();
    expect([...app.beans.pool.values()].map(({ closed }) => closed)).toEqual([true, true, true]);
    expect(await project.refusal({ args: ["--db.x.url=bad"] })).toBe('bean "pool[x]" failed to start: no route');
    expect(await project.refusal({ args: ["--db.x.opened=true"] })).toContain("db.x.url is not set");
  });

  test("are one bean only by the name of an entry that the files hold", async () => {
    const project = Project.of(
      `${source} @Component() export class B { constructor(readonly pool: Pool) {} }`,
      undefined,
      { "application-p.yaml": "db.zeta.url: z" },
    );
    await expectFaults(
      project,
      ["missing-bean", 'profile "p" is not active', "db.zeta"],
      ["ambiguous-bean", "for each entry under db"],
    );
    await expectFaults(Project.of("@Component() export class A {} @Component() @EachBean<A>() export class B {}"), [
      "invalid-marker",
      "there is none",
    ]);
  });

  test("count for a condition only if there is an entry", async () => {
    const project = await Project.of(
      `export interface Source { url: string }
      @EachProperty("db") export class Db implements Source { url!: string; }
      @Component() @ConditionalOnMissingBean() export class Memory implements Source { url = "memory"; }
      @Component() export class App { constructor(readonly all: Source[]) {} }`,
    ).build();
    const urls = async (args) => (await project.start({ args })).beans.app.all.map(({ url }) => url);
    expect([await urls([]), await urls(["--db.a.url=x"])]).toEqual([["memory"], ["x"]]);
  });
});

test("a map's keys keep their spelling, and either way to write a dotted one overrides the other", async () => {
  const project = await Project.of(
    `@ConfigurationProperties("m") export class M { texts!: Record<string, string>; lists!: Record<string, string[]>; codes!: Record<number, string>; }`,
    undefined,
    {
      "application.yaml":
        'm:\n  texts: { .js: a, "/users/[id]": b, a..b: c, v1.: d, com.acme: e, "[org.foo]": f }\n  lists.a.b: [x]\n  codes.404: gone',
    },
  ).build();
  const { m } = (await project.start({ args: ["--m.texts[com.acme]=E", "--m.texts.org.foo=F"] })).beans;
  expect(m.texts).toEqual({ ".js": "a", "/users/[id]": "b", "a..b": "c", "v1.": "d", "com.acme": "E", "org.foo": "F" });
  expect([m.lists, m.codes]).toEqual([{ "a.b": ["x"] }, { 404: "gone" }]);
});

test("defaults that are instances, casts and generic bases all take nested keys, and stray variables do not", async () => {
  const project = await Project.of(
    `export class Retry { constructor(readonly max: number, readonly wait: number) {} }
    export class Pool { size = 1; kind() { return "plain"; } }
    export class Fast extends Pool { override kind() { return "fast"; } }
    abstract class Base<T> { limit!: T; }
    @ConfigurationProperties("s") export class S extends Base<Duration> {
      readonly port = 8080;
      idle = 5 as Duration;
      retry = new Retry(3, 100);
      pool: Pool = new Fast();
      tls?: { enabled: boolean; cert: string };
    }`,
    undefined,
    { "application.yaml": "s: { port: 9000, idle: 1s, limit: 2s, retry.max: 6, pool.size: 2 }" },
  ).build();
  const { s } = (await project.start({ env: { S_TLS_ENABLED_X: "1" } })).beans;
  expect(s).toMatchObject({
    port: 9000,
    idle: 1000,
    limit: 2000,
    retry: { max: 6, wait: 100 },
    pool: { size: 2 },
    tls: undefined,
  });
  expect(s.pool.kind()).toBe("fast");
});

test("an entry is an object under the prefix, and one entry's name may begin another's", async () => {
  const project = await Project.of(
    `@EachProperty("db") export class Db { url = "memory"; poolSize = 1; size = 1; }
    @Component() export class App { constructor(readonly timeout: Value<"db.timeout">) {} }`,
    undefined,
    { "application.yaml": "db: { timeout: 3, acme.url: a, empty: {} }" },
  ).build();
  const { db } = (
    await project.start({ env: { DB_ACME_EU_URL: "e", DB_ACME_POOL_SIZE: "2", DB_ZED_URL: "z", DB_ZED_EU_URL: "y" } })
  ).beans;
  expect([...db].map(([name, { url, poolSize }]) => `${name} ${url} ${poolSize}`)).toEqual([
    "acme a 2",
    "acme-eu e 1",
    "empty memory 1",
    "zed z 1",
    "zed-eu y 1",
  ]);
});

test("entries of the files that would share a name in one map are refused", async () => {
  const source = `export interface Source { url: string }
    @EachProperty("a") export class A implements Source { url!: string; }
    @EachProperty("b") export class B implements Source { url!: string; }
    @Component() export class App { constructor(readonly all: ReadonlyMap<string, Source>) {} }`;
  const files = { "application.yaml": "a.main.url: x", "application-p.yaml": "b.main.url: y" };
  await expectFaults(Project.of(source, undefined, files), [
    "duplicate-name",
    'named "main" in one map when profile "p"',
  ]);
  await expectFaults(
    Project.of('@EachProperty("a") export class A { constructor(readonly name: BeanName) {} }', undefined, {
      "application.yaml": "a.b.name: x",
    }),
    ["invalid-marker", "@Inject()"],
  );
});

test("a text made of several keys is proved under 100 independent profiles that each set them all", async () => {
  const files = Object.fromEntries(
    Array.from({ length: 100 }, (_, i) => [`application-p${i}.yaml`, `{ host: h${i}, port: ${i}, name: n${i} }`]),
  );
  const base = "url: ${host}:${port}/${name}\nhost: h\nport: 1";
  const source = reading('readonly url: Value<"url">');
  await expectFaults(Project.of(source, undefined, { ...files, "application.yaml": base }), [
    "missing-property",
    "name, which url refers to",
  ]);
  await expectFaults(Project.of(source, undefined, { ...files, "application.yaml": `${base}\nname: n` }));
});

test("a collection of per-entry beans keeps its default until there is an entry", async () => {
  const project = await Project.of(
    `@EachProperty("db") export class Db { url = "default"; }
    @Component() @EachBean<Db>() export class Pool { constructor(readonly db: Db) {} }
    @Component() export class A { constructor(readonly all: Db[] = [new Db()], readonly pools: Pool[] = [new Pool(new Db())]) {} }`,
  ).build();
  const urls = "[beans.a.all.map((db) => db.url), beans.a.pools.map((pool) => pool.db.url)]";
  expect(await project.evaluate(urls)).toEqual([["default"], ["default"]]);
  expect(await project.evaluate(urls, { args: ["--db.main.url=given"] })).toEqual([["given"], ["given"]]);
});

test("keys that differ only in their dots are two keys", async () => {
  const project = await Project.of("@Component() export class A {}").build();
  const { environment } = await project.start({ properties: { "db.username": "a", "db.user.name": "b" } });
  expect(environment.keys().sort()).toEqual(["db.user.name", "db.username"]);
});
