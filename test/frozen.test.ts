// Users commit modules and publish manifests, and then upgrade beanwire. So the files under frozen/ are never
// regenerated or edited: if a test here fails, mend beanwire. A release that writes new forms adds a folder.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { dependingOn, libraryOf } from "./support/library.js";
import { Project, ROOT } from "./support/project.js";

const FROZEN = path.join(ROOT, "test/frozen/0.1.0");
const SETUPS = {
  ESM: {},
  CommonJS: {
    packageJson: { type: "commonjs" },
    compilerOptions: { experimentalDecorators: true, verbatimModuleSyntax: false },
  },
};
const runs = ["modes", "shop"].flatMap((name) => Object.keys(SETUPS).map((setup) => [name, setup]));

// Each main.ts asserts what its beans got, and prints "done" at its end.
test.each(runs)("the frozen modules of %s compile and run as %s", async (name, setup) => {
  const { packageJson, compilerOptions } = SETUPS[setup];
  const project = new Project({}, { packageJson, compilerOptions: { types: ["node"], ...compilerOptions } });
  fs.cpSync(path.join(FROZEN, name), project.folder, { recursive: true });
  expect(project.compile()).toBe("");
  expect(await project.node(["dist/main.js"])).toEqual({ status: 0, stdout: "done\n", stderr: "" });
});

test.each(["modes", "shop"])("the frozen sources and settings of %s still generate, and run alike", async (name) => {
  const project = new Project({}, { compilerOptions: { types: ["node"] } });
  fs.cpSync(path.join(FROZEN, name), project.folder, { recursive: true });
  expect((await project.faults()).filter(({ severity }) => severity === "error")).toEqual([]);
  expect(project.compile()).toBe("");
  expect(await project.node(["dist/main.js"])).toEqual({ status: 0, stdout: "done\n", stderr: "" });
});

test("the frozen manifest brings its beans, markers and defaults", async () => {
  const app = Project.of(
    `import { Component, Configuration, Profile, type Named } from "beanwire";
    import { EnableAudit, type Relay } from "mail-starter";
    @Configuration() @Profile("audit") @EnableAudit() export class Auditing {}
    @Component() export class Outbox { constructor(readonly relay?: Named<Relay, "outbound">) {} }`,
    undefined,
    {},
    dependingOn("mail-starter"),
  );
  const starter = libraryOf("mail-starter", {}, { folder: app.path("node_modules/mail-starter") });
  fs.cpSync(path.join(FROZEN, "starter"), starter.folder, { recursive: true });
  expect(starter.compile()).toBe("");
  for (const file of ["src", "tsconfig.json", "application.yaml", "application-prod.yaml"])
    fs.rmSync(starter.path(file), { recursive: true });
  await app.build();
  const { Sent, Audit, Relay } = await import(starter.path("dist/index.js"));
  const externals = { clock: { now: 7 } };

  const context = await app.start({ externals });
  const { mail, signature, audit, outbox } = context.beans;
  await context.publish(new Sent());
  expect(mail).toMatchObject({ transport: { id: "default" }, subject: "none", log: ["open", "sent at 7"] });
  expect({ ...mail.properties }).toEqual({ from: "starter", retries: 1, port: 25 });
  expect([signature, audit, outbox.relay]).toEqual([new Date(0), undefined, undefined]);

  const { beans } = await app.start({ externals, profiles: ["prod", "audit"] });
  expect([beans.mail.properties.retries, beans.audit, beans.outbox.relay]).toEqual([
    9,
    expect.any(Audit),
    expect.any(Relay),
  ]);
});
