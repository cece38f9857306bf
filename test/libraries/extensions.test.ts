import path from "node:path";
import { expect, test } from "vitest";
import { execute, expectFaults, Project, ROOT } from "../support/project.js";

const SOURCE = `export interface Dao {} export interface UserDao extends Dao { find(): string } export interface Db {}
  export class Plain {}
  @Component() export class Maker { async make<T extends Dao>(table: string, db: Db): Promise<T> { return { table, db } as never; } text() { return ""; } }
  @Configuration() export class Old { @Bean() legacy(): Date { return new Date(); } }`;
const withDb = `${SOURCE} @Component() export class Pg implements Db {}`;

const extended = (body, source = withDb) =>
  Project.of(
    source,
    { extensions: ["./ext.ts"] },
    {
      "application.yaml": "name: base",
      "application-prod.yaml": "name: ${who:prod}",
      "ext.ts": `import type { ExtensionApi } from "beanwire/compiler";
      export default async (api: ExtensionApi) => {
        const bean = (name: string) => api.beans().find((one) => one.name === name)!;
        const type = (name: string) => api.types().find((one) => one.name === name)!;
        ${body}
      };`,
    },
  );
const ADD = 'api.add({ type: type("UserDao"), factory: bean("maker"), method: "make", args: ["users"] });';

test("an extension adds, changes, renames and removes definitions", async () => {
  const project = await extended(`${ADD}
    api.add({ class: type("Plain"), name: api.property("name", ["prod"]), profiles: ["prod"] });
    api.change(api.rename(bean("pg"), api.property("name")!), { lazy: true });
    api.remove(bean("old"));`).build();
  expect({ ...(await project.start()).beans }).toEqual({
    maker: {},
    prod: undefined,
    base: {},
    userDao: { table: "users", db: {} },
  });
});

test("what an extension adds is proved", async () => {
  await expectFaults(extended(ADD, withDb.replace("Pg implements Db", "Pg")), [
    "missing-bean",
    "Db",
    "Maker.make<UserDao>()",
  ]);
});

test.each([
  ['throw new Error("boom");', "ext.ts:5", "the extension ./ext.ts failed: boom"],
  [ADD.replace('"users"', "1"), "does not take 1"],
  [ADD.replace('"make", args: ["users"]', '"text"'), "returns string, which is no UserDao"],
  ['api.change(bean("pg"), { order: "first" as never });', "cannot have order"],
  ['api.report({ message: "not allowed", at: bean("maker") });', "src/beans.ts:3", "./ext.ts: not allowed"],
])("the extension %s is reported", async (body, ...mentions) => {
  await expectFaults(extended(body), ["extension-error", ...mentions]);
});

test("the example makes a bean of each Dao", async () => {
  const run = async (...args) => execute(process.execPath, args, path.join(ROOT, "examples/extension"));
  await run("../../scripts/link-examples.js");
  expect(await run("../../bin/beanwire.js", "check", "--strict")).toMatchObject({ status: 0 });
  expect(await run("../../node_modules/typescript/bin/tsc")).toMatchObject({ stdout: "" });
  expect((await run("dist/main.js")).stdout).toBe("User Order function\n");
});
