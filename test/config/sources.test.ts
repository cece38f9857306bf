import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { execute, expectFaults, Project, WIRING } from "../support/project.js";

const READER = "@Component() export class Reader { constructor(readonly environment: Environment) {} }";

test("each source beats the next", async () => {
  const levels = ["first", "option", "argument", "variable", "imported", "profile", "base", "last"];
  const from = (level) => Object.fromEntries(levels.slice(0, levels.indexOf(level) + 1).map((key) => [key, level]));
  const project = await Project.of(
    `@Component() export class Setup {
      @Initializer() async add(environment: MutableEnvironment) {
        await environment.addLast("last", ${JSON.stringify(from("last"))});
        await environment.addFirst("first", ${JSON.stringify(from("first"))});
      }
    }
    @Component() export class App { constructor(readonly last: Value<"last"> = "default", readonly none: Value<"none"> = "default") {} }`,
    undefined,
    {
      "application.json": JSON.stringify(from("base")),
      "application-p.json": JSON.stringify(from("profile")),
      "extra.json": JSON.stringify(from("imported")),
    },
  ).build();
  const { environment, beans } = await project.start({
    properties: from("option"),
    args: [
      ...Object.keys(from("argument")).map((key) => `--${key}=argument`),
      `--config.import=${project.path("extra.json")}`,
    ],
    env: {
      ...Object.fromEntries(Object.keys(from("variable")).map((key) => [key.toUpperCase(), "variable"])),
      PROFILES_ACTIVE: "p",
    },
  });
  expect(levels.map(environment.get)).toEqual(levels);
  expect({ ...beans.app }).toEqual({ last: "last", none: "default" });
});

test("later endings, base names, documents and profiles win", async () => {
  const project = await Project.of(
    READER,
    { profiles: { groups: { g: ["a"] } } },
    {
      "application.yaml":
        "ending: yaml\nbase: top\ndocument: one\nprofile: none\nprofiles.active: b\n---\nconfig.activate.on-profile: a & !b\ndocument: two",
      "application.properties": "ending=properties",
      "config/application.yml": "base: config",
      "application-a.properties": "profile=a",
      "application-b.json": '{ "profile": "b" }',
    },
  ).build();
  const read = async (options) =>
    ["ending", "base", "document", "profile"].map((await project.start(options)).environment.get).join();
  expect(await read()).toBe("properties,config,one,b");
  expect(await read({ args: ["--profiles.active=b, a"] })).toBe("properties,config,one,a");
  expect(await read({ profiles: ["a", "b"] })).toBe("properties,config,one,b");
  expect(await read({ profiles: ["g"], args: ["--profiles.active=b"] })).toBe("properties,config,two,a");
});

test("configFiles names other files, and envPrefix narrows the variables but not the placeholders", async () => {
  const files = {
    "application.yaml": "a: unused",
    "shared/app.yaml": "a: app\nc: ${C}",
    "shared/app-domain.yaml": "b: domain",
  };
  const project = await Project.of(
    READER,
    { configFiles: ["shared/app", "shared/app-domain"], envPrefix: "MY_APP" },
    files,
  ).build();
  const { environment } = await project.start({ env: { A: "no", MY_APP_B: "yes", C: "exact" } });
  expect(["a", "b", "c"].map(environment.get)).toEqual(["app", "yes", "exact"]);
  await expectFaults(Project.of(READER, { configFiles: ["gone"] }), ["invalid-config-file", "gone"]);
});

test("files are read at start, relative to the working directory", async () => {
  const project = await Project.of(READER, undefined, {
    "application.yaml":
      "config.import: ['optional:gone.yaml', .env, 'regions/${region}.yaml']\nregion: eu\ntoken: ${API_TOKEN}",
    "application-prod.yaml": "region: us",
    ".env": "API_TOKEN='a${b}'\nDB_POOL_SIZE=3\nWHO=dotenv",
    "regions/eu.yaml": "who: eu\nconfig.import: more/*.properties",
    "regions/us.yaml": "who: us",
    "more/1.properties": "more=1",
    "more/2.properties": "more=2\nconfig.import=regions/eu.yaml",
    "etc/application.yaml": "who: folder\nprofiles.active: prod",
    "etc/application-prod.yaml": "more: prod",
    "broken.yaml": "a: 1\n  b: 2",
  }).build();
  const read = (args, env) =>
    project.evaluate('["who", "more", "token", "db.pool-size"].map(app.environment.get).join()', { args }, env);
  expect(await read([])).toBe("eu,2,a${b},3");
  expect(await read(["--profiles.active=prod"], { API_TOKEN: "real" })).toBe("us,,real,3");
  expect(await read(["--config.location=etc/"])).toBe("folder,prod,a${b},3");
  expect((await read(["--region=asia"])).refused).toMatch(/no config file is at .*asia.yaml; put optional:/);
  expect((await read([], { CONFIG_LOCATION: "broken.yaml" })).refused).toMatch(/^cannot start: broken.yaml:\d:\d/);
});

test("a malformed or oversized file is one error with its place, and the keys that it may hold are not missed", async () => {
  const source = '@Component() export class A { constructor(readonly a: Value<"a">) {} }';
  const [fault] = await expectFaults(
    Project.of(source, undefined, { "application.yaml": "a: 1\nb:\n  c: 1\n  c: 2" }),
    ["invalid-config-file"],
  );
  expect(fault).toMatchObject({ file: "application.yaml", line: 4, column: 3 });
  await expectFaults(Project.of(source, undefined, { "application.yaml": "#".repeat(6e6) }), [
    "invalid-config-file",
    "limit",
  ]);
  await expectFaults(Project.of(source, undefined, { "application-a.yaml": "profiles.active: b" }), [
    "invalid-config-file",
    "profiles.active",
  ]);
});

test("config text stays text in the module, and comments and blank lines do not change it", async () => {
  const values = { '"a`b"': "\"'`\\${x} */ </script> \\ \u2028 {{start}} $&", ["__proto__"]: "p", "1": "one" };
  const project = await Project.of(READER, undefined, { "application.json": JSON.stringify(values) }).build();
  const { environment } = await project.start();
  expect(Object.keys(values).map(environment.get)).toEqual(
    Object.values(values).map((text) => text.replace("\\${", "${")),
  );
  project.write({ "application.json": `// A note.\n\n${JSON.stringify(values, null, 2)}` });
  expect((await project.check()).status).toBe("fresh");
});

describe("secrets", () => {
  test.each([true, false])("a file that git ignores is not baked (in a repository: %s)", async (hasRepository) => {
    const project = Project.of(READER, undefined, {
      ".gitignore": "*-local.*",
      "application-local.yaml": "a: hunter2",
    });
    if (hasRepository) await execute("git", ["init"], project.folder);
    await expectFaults(project, ["ignored-config-file", "application-local.yaml:1", "config.import"]);
    expect(project.read()).not.toMatch(/hunter2|local/);
    project.write({ "application.yaml": "config.import: optional:application-local.yaml" });
    await expectFaults(project);
  });

  test("a variable of the build is not baked, and a literal secret is a warning", async () => {
    const lines = [
      "db.password: ${DB_PASSWORD}",
      "api.key: hunter2",
      "db.url: pg://u:hunter2@h/db",
      "token-ttl: 5m",
      "sort-key: ${SORT_KEY:id}",
      "monkey: yes please",
    ];
    const project = Project.of(READER, undefined, { "application.yaml": lines.join("\n") });
    const { stdout } = await project.node([project.path("node_modules/beanwire/bin/beanwire.js"), "generate"], {
      DB_PASSWORD: "from-the-build",
    });
    expect(stdout.match(/^\S+ warning \S+/gm)).toEqual([
      "application.yaml:2:1 warning baked-secret:",
      "application.yaml:3:1 warning baked-secret:",
    ]);
    expect(stdout).not.toContain("hunter2");
    expect(project.read()).not.toContain("from-the-build");
  });

  test("nor is a link to an ignored file", async () => {
    const project = Project.of(READER, undefined, { ".gitignore": "private/", "private/a.yaml": "a: hunter2" });
    fs.symlinkSync("private/a.yaml", project.path("application.yaml"));
    await expectFaults(project, ["ignored-config-file"]);
  });

  test("a secret is found and masked wherever it flows", async () => {
    const yaml = (word) =>
      `db.password: \${raw}\nraw: ${word}\nsecrets.stripe: ${word}\nrepo: https://${word}@h\ntoken-url: https://h`;
    const source =
      '@Component() export class A { constructor(readonly urls: Value<"urls", number[]> = [], readonly p: Value<"x.password"> = "") {} }';
    const project = await Project.of(source, undefined, { "application.yaml": yaml("hunter2") }).build({
      warnings: ["baked-secret", "baked-secret"],
    });
    const options = { args: ["--urls=mongodb://u:hun,ter2@h1,h2"], properties: { "x.password": "a${hunter2}b" } };
    const refusals = [
      await project.refusal(options),
      await project.refusal({ env: { CONFIG_IMPORT: "https://u:hunter2@h/a.yaml" } }),
    ];
    project.write({ "application.yaml": yaml("hunter3") });
    for (const text of [...refusals, (await project.check()).diagnostics[0].diff])
      expect(text).not.toMatch(/hun|ter\d/);
  });

  test("no error and no diff shows one", async () => {
    const source = `@Component() export class A {
      constructor(readonly a: Value<"db.secret", number> = 1, readonly b: Value<"b", number> = 1, readonly c: Value<"c", number> = 1) {}
    }`;
    const project = await Project.of(source, undefined, { "application.yaml": "b: ${API_TOKEN:1}" }).build();
    const refusal = await project.refusal({
      args: ["--db.secret=hunter2", "--c=pg://u:hun/ter2@h"],
      env: { API_TOKEN: "hunter2" },
    });
    expect(refusal.match(/\*{6}/g)).toHaveLength(3);

    project.write({ "application.yaml": "x: { password: hunter2, url: 'pg://u:hunter2@h' }" });
    await project.generate();
    project.write({ "application.yaml": "x: { password: hunter3, url: 'pg://u:hunter3@h' }" });
    const stale = await project.cli("check");
    expect(stale.stdout).toMatch(/- +"x.password": "\*+",\n[^]*\+ +"x.password"/);
    project.write({ "application.yaml": "{ db.secret: hunter2, c: many }" });
    const faulty = [await project.cli("check"), await project.cli("check", "--format", "json")];
    for (const text of [refusal, stale.stdout, ...faulty.map(({ stdout }) => stdout)])
      expect(text).not.toMatch(/hun.?ter/);
    expect(project.read(WIRING)).toContain("hunter2");
  });
});
