import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { MARKERS } from "../../dist/esm/compiler/scan/marker-table.js";
import { blocksOf, completed, readPage } from "../support/manual.js";
import { Project, ROOT, scratchFolder } from "../support/project.js";
import { pack, succeed } from "../support/toolchains.js";

const PAGES = [
  "README.md",
  ...fs
    .readdirSync(`${ROOT}/docs`)
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const main = (code) => `import { createContext } from "./wiring.gen.js";\n${code}\nexport { createContext };`;

/** For each page, a project around its blocks of TypeScript. `next` gives them in order. */
const SETTINGS = {
  "README.md": (next) => ({
    "src/beans.ts": next()
      .replace("constructor(private readonly mailer: Mailer) {}", "$& async register(_: string) {}")
      .replaceAll("// …", "async send() {}"),
    shown: next(),
    "src/main.ts": next(),
    "application-prod.yaml": "mail.host: smtp",
  }),
  "docs/beans.md": (next) => ({
    "src/beans.ts": `${next()} @TestDouble export class A {} @Regional("eu") export class B {}`,
  }),
  "docs/commands.md": (next) => ({ "beanwire.config.ts": next(), "src/beans.ts": "@Component() export class A {}" }),
  "docs/configuration.md": (next) => ({
    "application.yaml": blocksOf(readPage("docs/configuration.md"))[0].text,
    "src/beans.ts": `${next()} ${next()} @Component() export class Db { settings() { return {}; } } ${next()} @Component() export class Ear { ${next()} }`,
  }),
  "docs/libraries.md": (next) => ({
    "src/beans.ts": `export class Audit {} ${next()} @Component() @EnableAudit() export class A {}`,
    same: [next(), readPage("examples/extension/daos.ts")],
    "src/main.ts": next(),
  }),
  "docs/lifecycle.md": (next) => ({
    "src/beans.ts": `export class UserCreated {} type Item = string; ${next()} ${next()}`,
  }),
  "docs/module.md": (next) => {
    const [overriding, [inputs, start]] = [next(), next().split(/(?=await)/)];
    const beans = `export type Clock = () => Date; export interface Mailer { send(): Promise<void> }
      @Component() export class SmtpMailer implements Mailer { async send() {} }`;
    return {
      "src/beans.ts": beans + inputs,
      "src/main.ts": main(
        start + overriding.replace("{ overrides", "{ externals: { clock: () => new Date() }, overrides"),
      ),
    };
  },
  "docs/scopes.md": (next) => {
    const [factory, nesting, [inputs, opening], servers, contexts, starting] = [
      next(),
      next(),
      next().split(/(?=await using)/),
      next(),
      next(),
      next(),
    ];
    const beans = `export interface Login {} @Component() export class Clock {} @Component() export class Checkout { pay() {} }
      @Component() @Scope("request") export class Basket {} @Component() @Scope("request") export class Page { render() { return ""; } }`;
    return {
      "beanwire.config.ts": contexts.replace("contexts:", `${/scopes:.*\}(?= \}\))/.exec(nesting)[0]}, contexts:`),
      "src/services/beans.ts": beans + factory + inputs,
      "src/web/beans.ts": "@Component() export class Web {}",
      "src/main.ts":
        main(`import { createServer } from "node:http"; import express from "express"; import Fastify from "fastify";
        import { createContext as createWeb } from "./web.gen.js";
        const [app, expressApp, fastify, login, loginOf] = [await createContext(), express(), Fastify(), {}, (_: unknown) => ({})];
        const session = app.openScope("session"); { ${opening} } ${servers} ${starting}`),
    };
  },
  "docs/toolchains.md": (next) => ({
    "src/vite.config.ts": next(),
    "src/beans.ts": `export interface Mailer {} export type Clock = () => Date; @Component() export class ConsoleMailer {}\n${next()}`,
  }),
};

const codeOf = (page) =>
  blocksOf(readPage(page))
    .filter(({ language }) => language === "ts")
    .map(({ text }) => text);
const hasOwnTest = (page) => /recipes|getting-started/.test(page);

test.each(PAGES.filter((page) => codeOf(page).length > 0 && !hasOwnTest(page)))(
  "the code of %s generates and compiles",
  async (page) => {
    const blocks = codeOf(page);
    const { shown, same, ...files } = SETTINGS[page](() => blocks.shift());
    expect(blocks).toEqual([]);
    const whole = Object.entries(files).map(([file, text]) => [
      file,
      /beans.ts$|^beanwire.config/.test(file) ? completed(text) : text,
    ]);
    const compilerOptions = { types: ["node"], noUnusedLocals: false };
    const project = await new Project(Object.fromEntries(whole), {
      compilerOptions,
      link: ["express", "@types/express", "fastify"],
    }).build();
    if (same) expect(same[0]).toBe(same[1]);
    const squeezed = (text) => text.replace(/\s|,(?=\s*\))/g, "");
    if (shown) expect(squeezed(project.read())).toContain(squeezed(shown));
  },
);

test("the getting-started page can be followed word for word", async () => {
  const [folder, tarball] = [scratchFolder(), await pack()];
  let output = "";
  for (const { language, text, file } of blocksOf(readPage("docs/getting-started.md"))) {
    if (file?.endsWith(".yaml")) output += await succeed(folder, "sh", "-c", "! npm run wire");
    if (file) fs.writeFileSync(path.join(folder, file), text);
    if (language === "sh") output += await succeed(folder, "sh", "-ec", text.replace(/\/path\/to\/\S+/, tarball));
  }
  expect(output).toMatch(
    /Hello, world!\nWelcome, world![^]*missing-property[^]*Hello, customers![^]*gets +customers +when profile prod/,
  );
});

test("every link of the manual leads to a file, and to a heading that it has", () => {
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-");
  const broken = PAGES.flatMap((page) =>
    [
      ...readPage(page)
        .replace(/^```[^]*?^```/gm, "")
        .matchAll(/\]\(([^):#]*)(?:#([^)]*))?\)/g),
    ].flatMap(([link, file, anchor]) => {
      const target = file ? path.join(path.dirname(page), file) : page;
      const hasAnchor = () =>
        [...readPage(target).matchAll(/^#+ (.*)/gm)].some(([, heading]) => anchorOf(heading) === anchor);
      return fs.existsSync(path.join(ROOT, target)) && (!anchor || hasAnchor()) ? [] : `${page} ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});

test("the reference has every marker", () => {
  expect(Object.keys(MARKERS).filter((name) => !new RegExp(`@${name}[(<]`).test(readPage("docs/markers.md")))).toEqual(
    [],
  );
});
