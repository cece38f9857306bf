import { expect, test } from "vitest";
import { expectFaults, Project, withImports } from "../support/project.js";

const moduleOf = (project) => import(project.path("dist/wiring.gen.js"));

test("a sync module makes its context at once, with static imports", async () => {
  const project = await Project.of(
    `export const log: string[] = [];
    @Component() export class Loader { @Initializer() load(env: MutableEnvironment) { void env.addFirst("s", { size: 2 }); } }
    @Component() export class A {
      constructor(readonly size: Value<"size", number> = 1) {}
      @Runner() run(args: readonly string[]) { if (args.length > 0) throw new Error("boom"); log.push("run"); }
      @PreDestroy() end() { log.push("end"); }
    }`,
    { sync: true },
    { "src/prod.ts": withImports('@Component() @Profile("prod") export class Prod {}') },
  ).build();
  const [{ createContext }, { log }] = [await moduleOf(project), await import(project.path("dist/beans.js"))];
  expect(project.read()).not.toMatch(/await|async/);
  expect(createContext({ profiles: ["prod"] }).beans).toMatchObject({ a: { size: 2 }, prod: {} });
  expect(() => createContext({ args: ["x"] })).toThrow('bean "a" failed to start: boom');
  expect(log).toEqual(["run", "end"]);
  expect(() => createContext({ args: ["--config.import=a.json"] })).toThrow("the module is sync");
});

test("under sync, what a start would await is an error", async () => {
  const source = `@Component() export class A { @PostConstruct() async open() {} @PreDestroy() async end() {} }
    @Component() export class B { @Runner() async run() {} }
    @Component() export class C { @EventListener() async on(_: ApplicationReady) {} }`;
  await expectFaults(
    Project.of(source, { sync: true }),
    ...["open() is async", "B.run()", "C.on()"].map((text) => ["invalid-marker", text]),
  );
});

test.each([0, 700])("concurrent beans overlap, and a failure waits for the others, among %i more", async (count) => {
  const slow = (name, extra = "") => `@Component() export class ${name} { ${extra}
    @PostConstruct() async open() { log.push("begin ${name}"); await new Promise<void>((go, fail) => gates.set("${name}", { go, fail })); }
    @PreDestroy() end() { log.push("end ${name}"); } }`;
  const project = await Project.of(
    `export const log: string[] = []; export const gates = new Map<string, object>(); export class Ping {}
    ${slow("A")} ${slow("B", "@EventListener() on(_: Ping) { throw new Error('deaf'); }")}
    ${slow("C", "constructor(readonly a: A, readonly later: Provider<D>) {}")}
    @Component() export class D { constructor(readonly b: B, readonly c: Provider<C>) {} }
    @Component() @Lazy() export class E { constructor(readonly d: D) {} }
    ${Array.from({ length: count }, (_, i) => `@Component() export class More${i} {}`).join("\n")}`,
    { concurrent: true },
  ).build();
  const { log, gates } = await import(project.path("dist/beans.js"));
  const { createContext } = await moduleOf(project);
  const turn = () => new Promise((resolve) => setImmediate(resolve));

  const starting = createContext();
  await turn();
  expect(log.splice(0)).toEqual(["begin A", "begin B"]);
  for (const name of ["A", "C", "B"]) await turn(gates.get(name).go());
  const app = await starting;
  expect(app.beans.c.later()).toBe(app.beans.e.d);
  await app.close();
  expect(log.splice(0)).toEqual(["begin C", "end B", "end C", "end A"]);

  const failing = createContext().catch((error) => log.push(error.message));
  await turn();
  await turn(gates.get("B").fail(new Error("down")));
  gates.get("A").go();
  await failing;
  expect(log).toEqual(["begin A", "begin B", "end A", 'bean "b" failed to start: down']);
});

test.each(["module", "commonjs"])("a standalone %s needs nothing of the package", async (type) => {
  const project = await new Project(
    {
      "beanwire.config.ts": "export default { standalone: true };",
      "application.yaml": "limit: 1s",
      "start.json": '{ "limit": "2s" }',
      "start.yaml": "limit: 3s",
      "src/beans.ts": `import type { ApplicationReady, Duration, Provider, Value } from "beanwire";
        /** @Component @Scope("request") */ export class Visit {}
        /** @Service */
        export class Front {
          log: unknown[];
          visit: Provider<Visit>;
          constructor(limit: Value<"limit", Duration>, visit: Provider<Visit>) { this.log = [limit]; this.visit = visit; }
          /** @EventListener */ on(_: ApplicationReady) { this.log.push("ready"); }
        }`,
    },
    { packageJson: { type }, compilerOptions: { erasableSyntaxOnly: true, verbatimModuleSyntax: type === "module" } },
  ).build();
  expect(project.read("dist/wiring.gen.js") + project.read("dist/wiring.gen.runtime.js")).not.toMatch(
    /["']beanwire(\/[^"']*)?["']/,
  );
  const inScope = 'app.openScope("request").run(async () => (await 0, [...beans.front.log, beans.front.visit()]))';
  expect(await project.evaluate(inScope, { args: ["--config.import=start.json"] })).toEqual([2000, "ready", {}]);
  expect((await project.evaluate("0", { args: ["--config.import=start.yaml"] })).refused).toContain("no YAML parser");
  project.write({ "src/wiring.gen.runtime.ts": "// Generated by beanwire." });
  expect((await project.check()).diagnostics).toMatchObject([
    { code: "stale-wiring", file: "src/wiring.gen.runtime.ts" },
  ]);
});

test("a conditional bean that is made on demand is loaded once", async () => {
  const project = Project.of('@Component() @Profile("p") @Lazy() export class A { id = 1; }', { concurrent: true });
  expect((await (await project.build()).start({ profiles: ["p"] })).beans.a.id).toBe(1);
});
