import { expect, test } from "vitest";
import { expectFaults, Project, withImports } from "../support/project.js";

const CONTEXTS = {
  root: { include: ["src/root/**"] },
  shop: { parent: "root", include: ["src/root/**", "src/shop/**"], out: "src/shop.gen.ts" },
  admin: { parent: "root", include: ["src/admin/**"], out: "src/admin.gen.ts" },
};

function family(root, shop, admin = "@Component() export class Admin {}", contexts = {}, files = {}) {
  const child = (source) => `${withImports(source)}\nimport * as root from "../root/beans.js"; export { root };`;
  return new Project({
    "beanwire.config.ts": `export default ${JSON.stringify({ contexts: { ...CONTEXTS, ...contexts } })};`,
    "src/root/beans.ts": withImports(`export const log: string[] = []; ${root}`),
    "src/shop/beans.ts": child(shop),
    "src/admin/beans.ts": child(admin),
    ...files,
  });
}

const child = async (project, name, options) =>
  (await import(project.path(`dist/${name}.gen.js`))).createContext(options);

test("children share the parent's beans, their own win, and they close first", async () => {
  const project = await family(
    `export interface Mailer { id: string }
    @Component() @Primary() @Profile("prod") export class Smtp implements Mailer { id = "smtp"; }
    @Component("mailer") export class Plain implements Mailer { id = "plain"; @PreDestroy() end() { log.push("root"); } }
    @Component() @Lazy() export class Pool { @PostConstruct() async open() {} }
    @Component() export class Cache<T> { item?: T; }
    @Component() @Scope("request") export class Visit {}`,
    `@Component("mailer") export class Own implements root.Mailer { id = "own"; }
    @Component() @Profile("sale") export class Sale {}
    @Component() @Scope("request") export class Basket { constructor(readonly visit: root.Visit) {} }
    @Component() export class Shop {
      constructor(readonly one: root.Mailer, readonly all: ReadonlyMap<string, root.Mailer>, readonly pool: root.Pool, readonly cache: root.Cache<string>) {}
      @PreDestroy() end() { root.log.push("shop"); }
    }`,
    "@Component() export class Admin { constructor(readonly mailer: root.Mailer) {} }",
    { leaf: { parent: "shop", include: ["src/leaf.ts"], out: "src/leaf.gen.ts" } },
    {
      "src/leaf.ts":
        withImports(`import type { Plain } from "./root/beans.js"; import type { Shop } from "./shop/beans.js";
        @Component() export class Leaf { constructor(readonly plain: Plain, readonly shop: Shop) {} }
        export const typed = (app: import("./leaf.gen.js").Context) => [app.beans.pool, app.openScope("request").beans.visit];`),
    },
  ).build();
  const parent = await project.start({ profiles: ["prod", "sale"] });
  const [shop, admin] = [await child(project, "shop", { parent }), await child(project, "admin", { parent })];
  const leaf = await child(project, "leaf", { parent: shop });
  const { one, all, pool } = shop.beans.shop;
  expect([one.id, admin.beans.admin.mailer.id, leaf.beans.leaf.plain.id]).toEqual(["own", "smtp", "plain"]);
  expect([...all].map(([name, { id }]) => `${name} ${id}`)).toEqual(["mailer own", "smtp smtp"]);
  expect(pool).toBe(await parent.beans.pool);
  expect([shop.beans.sale, leaf.get("smtp"), leaf.beans.smtp]).toEqual([{}, { id: "smtp" }, { id: "smtp" }]);
  const request = leaf.openScope("request");
  expect(request.beans.basket.visit).toBe(request.beans.visit);
  expect(() => admin.get("shop")).toThrow('no bean is named "shop"');
  await expect(child(project, "leaf", { parent })).rejects.toThrow("the parent has no bean");
  await expect(child(project, "shop", {})).rejects.toThrow("the parent option must be a context");
  await expect(child(project, "shop", { parent, profiles: ["default"] })).rejects.toThrow("its parent's profiles");

  await parent.close();
  expect((await import(project.path("dist/root/beans.js"))).log).toEqual(["shop", "root"]);
  expect(() => leaf.get("leaf")).toThrow("closed");
  await expect(child(project, "shop", { parent })).rejects.toThrow("cannot start a child: the context is closed");
});

test("events rise, descend to those who ask, and never cross to a sibling", async () => {
  const ear = (name, log, options = "") => `@Component() export class ${name} {
    @EventListener(${options}) on(event: ${log.replace("log", "Ping")}) { ${log}.push("${name} " + event.from); }
    @EventListener(${options}) ready(_: ApplicationReady) { ${log}.push("${name} ready"); } }`;
  const project = await family(
    `export class Ping { constructor(readonly from: string) {} } ${ear("Root", "log")}`,
    ear("Shop", "root.log", "{ fromParent: true }"),
    ear("Admin", "root.log"),
  ).build();
  const { log, Ping } = await import(project.path("dist/root/beans.js"));
  const parent = await project.start();
  const [shop, admin] = [await child(project, "shop", { parent }), await child(project, "admin", { parent })];
  await parent.publish(new Ping("1"));
  await admin.publish(new Ping("2"));
  await shop.close();
  await parent.publish(new Ping("3"));
  expect(log).toEqual(["Root ready", "Shop ready", "Admin ready", "Root 1", "Shop 1", "Admin 2", "Root 2", "Root 3"]);
});

test("a child adds to its parent's properties, follows a refresh, and keeps what chose the parent's beans", async () => {
  const project = await family(
    `export const source = { mode: "a", limit: 1 };
    export interface Store { id: string }
    @Component() export class Loader { @Initializer() load(env: MutableEnvironment) { return env.addFirst("s", () => source); } }
    @Component() @ConditionalOnProperty("mode", { havingValue: "a" }) export class A implements Store { id = "a"; }
    @Component() @Fallback() export class B implements Store { id = "b"; }`,
    `@Component() export class Shop {
      constructor(readonly store: root.Store, readonly port: Value<"port", number>, readonly limit: Provider<Value<"limit", number>>) {}
    }`,
    undefined,
    { shop: { ...CONTEXTS.shop, configFiles: ["shop"] } },
    { "application.yaml": "port: 1\nlimit: 0", "shop.yaml": "port: 2" },
  ).build();
  const { source } = await import(project.path("dist/root/beans.js"));
  const parent = await project.start();
  source.mode = "b";
  await parent.environment.refresh();
  const shop = await child(project, "shop", { parent });
  expect([shop.beans.shop.store.id, shop.beans.shop.port, parent.environment.get("port")]).toEqual(["a", 2, "1"]);
  source.limit = 5;
  await parent.environment.refresh();
  expect(shop.beans.shop.limit()).toBe(5);
  expect((await child(project, "shop", { parent, args: ["--port=3"] })).beans.shop.port).toBe(3);
});

test("the error names the context that holds the bean, and --context leaves the others alone", async () => {
  const project = family(
    'export interface Page {} @Component() @Scope("request") export class Visit {} ' +
      '@Component() @Scope("prototype") export class Form { constructor(readonly visit: Visit) {} }',
    "@Component() export class Shop implements root.Page {}",
    `@Component() export class Admin { constructor(readonly page: root.Page) {} }
    @Component() export class Keeper { constructor(readonly form: root.Form) {} }`,
  );
  await expectFaults(
    project,
    ["missing-bean", 'is in the context "shop"'],
    ["scope-mismatch", "Keeper → Form → Visit"],
  );
  expect(await project.cli("generate", "--context", "shop")).toMatchObject({ status: 0 });
  expect(["src/shop.gen.ts", "src/wiring.gen.ts"].map((file) => project.has(file))).toEqual([true, false]);
  expect(await project.cli("check", "--context", "shopp")).toMatchObject({
    status: 2,
    stdout: expect.stringContaining('did you mean "shop"'),
  });
});

test("contexts that do not fit together are refused", async () => {
  const contexts = { a: {}, b: { parent: "a", envPrefix: "B" }, c: { parent: "z", out: "c.ts" }, d: { parent: "d" } };
  await expectFaults(
    Project.of("@Component() export class A {}", { contexts }),
    ["invalid-settings", "would write one file"],
    ["invalid-settings", "cannot have its own envPrefix"],
    ["invalid-settings", 'there is no context "z"'],
    ["invalid-settings", 'the parents of "d"'],
  );
});
