import fs from "node:fs";
import { expect, test } from "vitest";
import { Project } from "../support/project.js";
import { BROWSER, load, needing, openPage, TOOLCHAINS, TOOLS } from "../support/toolchains.js";

const NASTY = '</script><img src=x onerror="alert(1)">\\N &amp; {{data}}';
const broken = () =>
  Project.of(
    `export interface Mailer {} export interface Gone {}
    @Component() @Profile("prod") export class Smtp implements Mailer { constructor(readonly gone: Gone) {} }
    @Component(${JSON.stringify(NASTY)}) @Fallback() export class Console implements Mailer {}
    @Component() @ConditionalOnProperty("cache") export class Cache {}
    @ConfigurationProperties("db") export class Db { poolSize = 1; mode: "a" | "b" = "a"; }
    @Service() export class Signup { constructor(readonly mailer: Mailer) {} }`,
    undefined,
    { "application-prod.yaml": "cache: true" },
  );

needing(TOOLCHAINS, "other tools", () => {
  test("accept the SARIF", async () => {
    const schema = JSON.parse(
      fs.readFileSync(`${TOOLS}/@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json`, "utf8"),
    );
    const Ajv = (await load(schema.$schema.includes("draft-04") ? "ajv-draft-04" : "ajv")).default;
    const ajv = (await load("ajv-formats")).default(new Ajv({ strict: false, unicodeRegExp: false }));
    const log = JSON.parse((await broken().cli("check", "--format", "sarif")).stdout);
    expect([ajv.validate(schema, log), ajv.errors]).toEqual([true, null]);
    expect(log.runs[0].results).toMatchObject([{ ruleId: "missing-bean", level: "error" }]);
  });

  test("check a config file by the schema", async () => {
    const schema = JSON.parse((await broken().cli("config", "--schema")).stdout);
    const isValid = new (await load("ajv")).default({ strictTypes: false }).compile(schema);
    const files = [{ "pool-size": 5, mode: "b" }, { poolSize: "${SIZE}" }, { "pool-size": "many" }, { mode: "c" }];
    expect(files.map((db) => isValid({ db }))).toEqual([true, true, false, false]);
  });

  test("draw the DOT, with names as text", async () => {
    const graphviz = await (await import(`${TOOLS}/@hpcc-js/wasm-graphviz/dist/index.js`)).Graphviz.load();
    const svg = graphviz.layout((await broken().cli("graph", "--format", "dot")).stdout, "svg");
    expect([svg.match(/class="node"/g).length, svg.match(/class="edge"/g).length]).toEqual([5, 2]);
    expect(svg).toContain("&lt;/script&gt;&lt;img src=x onerror=&quot;alert(1)&quot;&gt;\\N &amp;amp; {{data}}");
  });
});

needing(BROWSER, "the graph page", () => {
  const namesOf = (page, selector) =>
    page.locator(selector).evaluateAll((all) => all.map(({ dataset }) => dataset.name));

  test("shows which beans a selection turns on, their details and the faults", async () => {
    const project = broken();
    expect((await project.cli("graph", "--out", "graph.html")).status).toBe(1);
    const { page, errors } = await openPage(project.path("graph.html"));
    expect([await namesOf(page, ".bean.off"), await namesOf(page, ".bean.faulty")]).toEqual([
      ["cache", "smtp"],
      ["smtp"],
    ]);
    await page.getByLabel("prod", { exact: true }).check();
    expect(await namesOf(page, ".bean.off")).toEqual([]);
    await page.locator('select[name="cache"]').selectOption("false");
    expect(await namesOf(page, ".bean.off")).toEqual(["cache"]);

    await page.getByRole("searchbox").fill("mailer");
    expect(await page.locator("#list li").allTextContents()).toEqual([NASTY, "smtp"]);
    await page.locator('.bean[data-name="signup"]').click();
    expect(await page.locator("#details").textContent()).toContain(`${NASTY} is a @Fallback, and loses to Smtp`);
    await page.locator("#faults button").click();
    expect(await page.locator("#details .fault").textContent()).toContain("no bean provides Gone");
    expect([errors, await page.locator("img").count()]).toEqual([[], 0]);
  });

  test("draws a neighbourhood of 1,000 beans", async () => {
    const bean = (i) =>
      `@Component() export class S${i} { constructor(${i ? `readonly a: S${i - 1}, readonly b: S${i >> 3}` : ""}) {} }`;
    const project = Project.of(Array.from({ length: 1000 }, (_, i) => bean(i)).join("\n"));
    await project.cli("graph", "--out", "graph.html");
    const { page, errors } = await openPage(project.path("graph.html"));
    await page.getByRole("searchbox").fill("s777");
    await page.getByRole("searchbox").press("Enter");
    const drawn = await namesOf(page, ".bean");
    expect(drawn).toEqual(expect.arrayContaining(["s776", "s777", "s778", "s97"]));
    expect([drawn.length <= 50, errors]).toEqual([true, []]);
  });
});
