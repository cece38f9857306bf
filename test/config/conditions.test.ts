import { describe, expect, test } from "vitest";
import { expectFaults, Project } from "../support/project.js";

const MAIL = `export interface Mailer { id: string }
  @Component() @ConditionalOnProperty("mail.adapter", { havingValue: "console" }) export class Log implements Mailer { id = "console"; }
  @Component() @ConditionalOnProperty("mail.adapter", { havingValue: "SES" }) export class Ses implements Mailer {
    id = "ses";
    constructor(readonly region: Value<"aws.region">) {}
  }
  @Component() export class Signup { constructor(readonly mailer: Mailer) {} }`;

const mail = (yaml, settings) => Project.of(MAIL, settings, { "application.yaml": yaml });

describe("a switch", () => {
  test("is an error with the files' own value, which is quoted, and a near miss if misspelt", async () => {
    const [fault] = await expectFaults(
      mail("mail.adapter: consloe\naws.region: eu"),
      ["missing-bean", 'mail.adapter is "consloe"'],
      ["near-miss", '"console" is close'],
    );
    expect(fault.when).toEqual({ profiles: [], properties: { "mail.adapter": "consloe" } });
    await expectFaults(mail("aws.region: eu"), ["missing-bean", "mail.adapter is not set"]);
  });

  test("is an error with any named value if it is given at start", async () => {
    await expectFaults(mail("mail.adapter: ${MAIL:console}"), ["missing-property", 'mail.adapter is "SES"']);
    await expectFaults(mail("", { givenAtStart: ["mail.adapter"] }), ["missing-property", "aws.region"]);
  });

  test("is a warning if only an override breaks it, and the start refuses that and names what works", async () => {
    const project = await mail("mail.adapter: Console").build({ warnings: ["breakable-switch"] });
    expect((await project.start()).beans.signup.mailer.id).toBe("console");
    expect((await project.start({ env: { MAIL_ADAPTER: "ses", AWS_REGION: "eu" } })).beans.signup.mailer.id).toBe(
      "ses",
    );
    expect(await project.refusal({ args: ["--mail.adapter=ses"] })).toContain("aws.region is not set");
    expect(await project.refusal({ env: { MAIL_ADAPTER: "pigeon" } })).toBe(
      'cannot start: no bean provides Mailer: mail.adapter is "pigeon" (from the variable MAIL_ADAPTER); the values that work are "SES", "console"',
    );
  });

  test("can be pinned, which drops the other branches and refuses another value", async () => {
    const project = mail("mail.adapter: ses");
    expect((await project.cli("generate", "--set", "mail.adapter=console")).status).toBe(0);
    await project.build({ properties: { "mail.adapter": "console" } });
    expect(project.read()).not.toMatch(/Ses|if \(/);
    expect((await project.start({ args: ["--mail.adapter=CONSOLE"] })).beans.signup.mailer.id).toBe("console");
    expect(await project.refusal({ args: ["--mail.adapter=ses"] })).toMatch(/pinned.*mail.adapter is "ses"/);
    expect(
      (await project.faults({ properties: { "mail.adapter": "console", "mail.adaptor": "x" } })).map(
        ({ code }) => code,
      ),
    ).toEqual(["unknown-property"]);
    expect((await project.cli("generate", "--set", "mail.adapter")).status).toBe(2);
  });

  test("without havingValue is on for any value but a false one, and its bean may read it", async () => {
    const project = await Project.of(
      `@Component() @ConditionalOnProperty("a") export class A { constructor(readonly a: Value<"a">) {} }
      @Component() @ConditionalOnProperty("a", { matchIfMissing: true }) export class B {}
      @Component() @ConditionalOnProperty("a", { havingValue: false }) export class C {}`,
    ).build();
    const active = async (a) =>
      Object.entries((await project.start({ properties: { a } })).beans)
        .flatMap(([name, bean]) => (bean ? name : []))
        .join("");
    expect(await Promise.all([undefined, "OFF", "0", "yes", "redis://x"].map(active))).toEqual([
      "b",
      "c",
      "c",
      "ab",
      "ab",
    ]);
  });
});

test("a pinned profile beats the files' profiles.active, and leaves the other profiles' files out", async () => {
  const files = {
    "application.yaml": "profiles.active: dev",
    "application-dev.yaml": "a: only-in-dev",
    "application-prod.yaml": "a: prod",
  };
  const project = await Project.of(
    '@Component() export class A { constructor(readonly a: Value<"a">) {} }',
    undefined,
    files,
  ).build({ profiles: ["prod"] });
  expect(project.read()).not.toContain("only-in-dev");
  expect((await project.start()).beans.a.a).toBe("prod");
});

describe("conditions on other beans", () => {
  const CACHE = "export interface Cache { id: string }";

  test("see all others, but not a configuration's own methods", async () => {
    const project = await Project.of(
      `${CACHE}
      @Configuration() @ConditionalOnMissingBean<Cache>() export class Defaults { @Bean() noop(): Cache { return { id: "noop" }; } }
      @Component() @Profile("a") export class Lru implements Cache { id = "lru"; }
      @Component() @Profile("b") export class Redis implements Cache { id = "redis"; }
      @Component() @Profile("c") @Primary() export class Best implements Cache { id = "best"; }
      @Component() @ConditionalOnBean<Redis>() export class Health {}
      @Component() @ConditionalOnSingleCandidate<Cache>() export class Aside { constructor(readonly cache: Cache) {} }`,
    ).build();
    const describeStart = async (profiles) => {
      const { aside, health } = (await project.start({ profiles: [...profiles] })).beans;
      return `${aside?.cache.id} ${!!health}`;
    };
    expect(await Promise.all(["", "a", "ab", "abc"].map(describeStart))).toEqual([
      "noop false",
      "lru false",
      "undefined true",
      "best true",
    ]);
  });

  test("may not yield to each other in one selection", async () => {
    const source = `${CACHE}
      @Component() @Profile("a") @ConditionalOnMissingBean() export class A implements Cache { id = "a"; }
      @Component() @Profile("b") @ConditionalOnMissingBean() export class B implements Cache { id = "b"; }
      @Component() export class App { constructor(readonly cache?: Cache) {} }`;
    await expectFaults(Project.of(source), [
      "ambiguous-bean",
      'A and B each depend on whether the other is active when profiles "a" and "b"',
    ]);
    await expectFaults(Project.of(source, { profiles: { atMostOneOf: [["a", "b"]] } }));
  });

  test("leave beans off that only need each other", async () => {
    const source =
      "@Component() @ConditionalOnBean<B>() export class A {} @Component() @ConditionalOnBean<A>() export class B {}";
    await expectFaults(Project.of(source), ["never-active", "@ConditionalOnBean<B>()"], ["never-active"]);
  });
});

test("a package is decided from package.json, and a bean that it turns off may use its missing types", async () => {
  const source = `import type { Client } from "redis";
    @Component() @ConditionalOnPackage("redis") export class Redis { constructor(readonly client: Client) {} }
    @Component() @ConditionalOnPackage("pg") export class Pg {}`;
  const packageJson = { dependencies: { pg: "*" }, devDependencies: { redis: "*" } };
  const project = Project.of(source, undefined, {}, { packageJson });
  await expectFaults(project);
  expect(project.read().match(/new \w+/g)).toEqual(["new Lifecycle", "new Pg"]);
  await expectFaults(Project.of(`${source} @Component() export class A { constructor(readonly r: Redis) {} }`), [
    "missing-bean",
    "@ConditionalOnPackage",
  ]);
});

test("both answers of a predicate are proved, and it is asked once at start", async () => {
  const source = `export const calls: unknown[] = [];
    export const isCloud = (environment: Environment) => calls.push(1) > 0 && environment.get("cloud") !== undefined;
    export interface Store { id: string }
    @Component() @Conditional(isCloud) export class S3 implements Store { id = "s3"; }
    @Component() export class App { calls = calls; constructor(readonly store: Store) {} }`;
  await expectFaults(Project.of(source), ["missing-bean", "isCloud() answers false"]);
  const project = await Project.of(
    `${source} @Component() @Conditional(isCloud, false) export class Disk implements Store { id = "disk"; }`,
  ).build();
  expect((await project.start({ args: ["--cloud"] })).beans.app).toMatchObject({ store: { id: "s3" }, calls: [1] });
  expect((await project.start()).beans.app.store.id).toBe("disk");
});

test.each([
  ["@Component() @Conditional(() => true) export class A {}", "not-static"],
  ["const test = () => true; @Component() @Conditional(test) export class A {}", "not-exported"],
  ["export async function test() { return true; } @Component() @Conditional(test) export class A {}", "invalid-marker"],
  ['@Component() @ConditionalOnProperty("a", { value: "b" }) export class A {}', "invalid-marker"],
  ["@Component() @ConditionalOnBean() export class A {}", "invalid-marker"],
  ["@Component() export class A { @Initializer() run(_other: A) {} }", "invalid-marker"],
  ["@Component() export class A { @EventListener() on(_event: string) {} }", "invalid-marker"],
])("%s is refused", async (source, code) => {
  await expectFaults(Project.of(source), [code]);
});
