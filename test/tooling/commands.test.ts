import fs from "node:fs";
import { expect, test } from "vitest";
import { Project } from "../support/project.js";

const mailProject = () =>
  Project.of(
    `export interface Mailer {}
    @Component() @Profile("prod") export class Smtp implements Mailer { constructor(readonly password: Value<"smtp.password">) {} }
    @Component() @Fallback() export class Console implements Mailer {}
    @ConfigurationProperties("db") export class Db { url!: string; poolSize = 1; }
    @Service() export class Signup { constructor(readonly mailer: Mailer) {} }`,
    undefined,
    {
      "application.yaml": "db.url: pg://u:${plain}@h\nplain: hunter1\nsmtp.password: ${other}\nother: hunter2",
      "application-prod.yaml": "db.pool-size: 5",
    },
  );

test("explain tells what a bean gets and why, and who needs it", async () => {
  const project = mailProject();
  const { stdout } = await project.cli("explain", "signup");
  expect(stdout).toMatch(
    /src\/beans.ts:5[^]*mailer: Mailer\n +gets +smtp +when profile prod\n +gets +console +when not profile prod\n +not +console/,
  );
  expect(stdout).toMatch(/not +console +is a @Fallback, and loses to Smtp/);
  expect((await project.cli("explain", "Smtp")).stdout).toMatch(
    /active +when profile prod[^]*reads +smtp.password[^]*Needed by\n +signup +mailer/,
  );
  expect(await project.cli("explain", "singup")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('did you mean "signup"'),
  });
  expect(project.has()).toBe(false);
});

test("config lists each key for a selection, with secrets masked", async () => {
  const project = mailProject();
  const { stdout } = await project.cli("config", "--profile", "prod");
  expect(stdout).toMatch(/db.pool-size +number +"5" +application-prod.yaml:1 +DB_POOL_SIZE/);
  expect(stdout).toMatch(/smtp.password +string +"\*+"/);
  expect(stdout).not.toContain("hunter");
  const { contexts } = JSON.parse((await project.cli("config", "--format", "json")).stdout);
  expect(contexts[0].keys[0]).toMatchObject({ key: "db.pool-size", value: null, required: false, beans: ["db"] });
});

test("graph gives data also for a broken project", async () => {
  const project = Project.of(
    "export interface Gone {} @Component() export class A { constructor(readonly b: B, readonly gone: Gone) {} } @Component() export class B {}",
  );
  const { status, stdout } = await project.cli("graph", "--format", "json");
  const { graphs, diagnostics } = JSON.parse(stdout);
  expect([status, diagnostics[0].code]).toEqual([1, "missing-bean"]);
  expect(graphs[0].beans[0].needs.map(({ gets }) => gets.map(({ bean }) => bean))).toEqual([
    [graphs[0].beans[1].id],
    [],
  ]);
  expect((await project.cli("graph")).stdout).toBe('flowchart LR\n  b0["a<br>A"]\n  b1["b<br>B"]\n  b0 --> b1\n');
});

test("users' text stays text in Mermaid and in annotations", async () => {
  const name = JSON.stringify('a"]\n::error::<b>%0A');
  const project = Project.of("", undefined, {
    "src/a,b.ts": `/** @Component(${name}) */ export class A {}\n/** @Component(${name}) */ export class B {}`,
  });
  const { stdout } = await project.cli("check", "--format", "github");
  expect(stdout.split("\n")).toEqual([
    expect.stringMatching(/^::error file=src\/a%2Cb.ts,line=2,col=\d+,title=duplicate-name::.*%0A::error::<b>%250A/),
    "1 error. Nothing was written.",
    "",
  ]);
  expect((await project.cli("graph")).stdout).toContain('b0["a#34;#93;#10;#58;#58;error#58;#58;#60;b#62;#37;0A<br>A"]');
});

test("a wrong command, flag or format gets the nearest right one", async () => {
  const project = new Project();
  for (const [args, near] of [
    [["explian"], "explain"],
    [["check", "--stirct"], "--strict"],
    [["graph", "--format", "htm"], "html"],
  ])
    expect(await project.cli(...args)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`Did you mean ${near}?`),
    });
  expect((await project.cli("graph", "--help")).stdout).toContain("beanwire graph --out graph.html");
});

test.each([
  [
    "CommonJS with legacy decorators",
    { type: "commonjs" },
    { experimentalDecorators: true, verbatimModuleSyntax: false },
    "@Service()",
  ],
  ["erasable syntax", {}, { erasableSyntaxOnly: true }, "/** @Service */"],
])("init fits a project of %s, overwrites nothing and can be run twice", async (_, fields, compilerOptions, marker) => {
  const packageJson = { ...fields, scripts: { wire: "mine" }, devDependencies: { vitest: "4", typescript: "6" } };
  const files = { "src/main.ts": "export {};", "pnpm-lock.yaml": "" };
  const project = new Project(files, { packageJson, compilerOptions: { ...compilerOptions, lib: ["es2022", "dom"] } });
  const snapshot = () =>
    ["", "src/"].flatMap((folder) =>
      fs
        .readdirSync(project.path(folder))
        .filter((name) => name.includes("."))
        .map((name) => project.read(folder + name)),
    );
  expect((await project.cli("init")).stdout).toContain(
    "pnpm exec beanwire generate\n  pnpm exec tsc\n  node dist/start.js",
  );
  const first = snapshot();
  expect((await project.cli("init")).stdout).not.toContain("Wrote");
  expect(snapshot()).toEqual(first);
  expect([project.read("src/main.ts"), JSON.parse(project.read("package.json")).scripts]).toEqual([
    "export {};",
    { wire: "mine", "wire:check": "beanwire check" },
  ]);
  expect([project.read("src/greeter.ts").includes(marker), project.has("vitest.config.mts")]).toEqual([
    true,
    !compilerOptions.erasableSyntaxOnly,
  ]);
  expect((await (await project.build()).node(["dist/start.js"])).stdout).toBe("Hello, world!\n");
});

test("an Authorization header is a secret", async () => {
  const project = Project.of('@Component() export class A { @Value("api.authorization") header = ""; }');
  project.write({ "application.yaml": "api:\n  authorization: Bearer hunter22hunter22\n" });
  expect((await project.faults()).map(({ code }) => code)).toEqual(["baked-secret"]);
  const { stdout } = await project.cli("config");
  expect(stdout).toContain("api.authorization");
  expect(stdout).not.toContain("hunter");
});

test("a report replaces an earlier report, and no other file", async () => {
  const project = mailProject();
  const before = project.read("package.json");
  expect((await project.cli("config", "--schema", "package.json")).status).toBe(2);
  expect(project.read("package.json")).toBe(before);
  for (const args of [
    ["config", "--schema", "out"],
    ...["dot", "json", "html", "mermaid", "dot"].map((one) => ["graph", "--format", one, "--out", "out"]),
  ])
    expect((await project.cli(...args)).status, args.join(" ")).toBe(0);
});

test("init suits the tsconfig that tsc --init writes", async () => {
  const compilerOptions = { module: "nodenext", target: "esnext", verbatimModuleSyntax: true };
  const project = new Project({ "package.json": "{}", "tsconfig.json": JSON.stringify({ compilerOptions }) });
  expect((await project.cli("init")).stdout).toContain("npm pkg set type=module");
  expect(project.read("src/greeter.ts")).toMatch(/\* @(Component|Service)/);
});
