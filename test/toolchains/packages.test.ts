import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { buildLibrary, libraryOf } from "../support/library.js";
import { Project, ROOT, scratchFolder } from "../support/project.js";
import { needing, pack, succeed, tool, TOOLCHAINS } from "../support/toolchains.js";

const TSC = path.join(ROOT, "node_modules/typescript/bin/tsc");

test("the packed package takes an empty project to a running one", async () => {
  const folder = scratchFolder();
  await succeed(folder, "npm", "init", "--yes");
  await succeed(folder, "npm", "install", "--prefer-offline", "--no-audit", await pack());
  expect(await succeed(folder, "npx", "--no", "beanwire", "init")).toContain(
    "npm run wire\n  npx tsc\n  node dist/main.js",
  );
  for (const script of ["wire", "wire:check"]) await succeed(folder, "npm", "run", script);
  await succeed(folder, "node", TSC);
  expect(await succeed(folder, "node", "dist/main.js")).toBe("Hello, world!\n");
  const required = '[typeof require("beanwire/webpack")().apply, typeof require("beanwire/compiler").check].join()';
  expect(await succeed(folder, "node", "-p", required)).toBe("function,function\n");
});

needing(TOOLCHAINS, "packaging", () => {
  test("publint and arethetypeswrong are clean", async () => {
    const tarball = await pack();
    await succeed(ROOT, tool("publint"), "run", "--strict", tarball);
    await succeed(ROOT, tool("attw"), tarball);
  });

  test.each(["npm", "pnpm"])(
    "an application runs on a starter and on what that depends on, installed with %s",
    async (manager) => {
      const packageJson = { files: ["dist", "beanwire.manifest.json"], peerDependencies: { beanwire: "*" } };
      const inner = await buildLibrary(
        libraryOf("inner", '@Component() export class Engine { id = "engine"; }', { packageJson }),
      );
      const starter = libraryOf(
        "starter",
        {
          "application.yaml": "colour: red",
          "src/index.ts": `import type { Engine } from "inner"; export * from "inner";
          @Component() export class Car { constructor(readonly engine: Engine, readonly colour: Value<"colour">) {} }`,
        },
        { packageJson: { ...packageJson, dependencies: { inner: `file:${await pack(inner.folder)}` } } },
      );
      fs.symlinkSync(inner.folder, starter.path("node_modules/inner"));
      await buildLibrary(starter);

      const app = Project.of(
        'import type { Car } from "starter"; @Component() export class Trip { constructor(readonly car: Car) {} }',
      );
      fs.rmSync(app.path("node_modules"), { recursive: true });
      const install = manager === "npm" ? ["npm", "install", "--no-audit"] : [tool("pnpm"), "add"];
      await succeed(app.folder, ...install, "--prefer-offline", await pack(), await pack(starter.folder));
      expect(app.has("node_modules/inner")).toBe(manager === "npm");
      await succeed(app.folder, "node_modules/.bin/beanwire", "generate", "--strict");
      await succeed(app.folder, "node", TSC);
      expect(await app.evaluate("beans.trip.car")).toEqual({ engine: { id: "engine" }, colour: "red" });
    },
  );

  test("Turborepo caches the example, and a change reruns only its library and the dependents", async () => {
    const folder = scratchFolder();
    const example = path.join(ROOT, "examples/monorepo");
    fs.cpSync(example, folder, { recursive: true, filter: (file) => !/\/(node_modules|dist|\.turbo)$/.test(file) });
    const links = {
      beanwire: ROOT,
      ".bin/beanwire": `${ROOT}/bin/beanwire.js`,
      ".bin/tsc": TSC,
      "@example/mail": `${folder}/packages/mail`,
      "@example/audit": `${folder}/packages/audit`,
    };
    for (const [name, target] of Object.entries(links)) {
      fs.mkdirSync(path.dirname(`${folder}/node_modules/${name}`), { recursive: true });
      fs.symlinkSync(target, `${folder}/node_modules/${name}`);
    }
    await succeed(folder, "git", "init");
    const misses = async () =>
      [
        ...(await succeed(folder, tool("turbo"), "run", "build", "--ui=stream", "--log-order=stream")).matchAll(
          /@example\/(\w+):build: cache miss/g,
        ),
      ]
        .map(([, name]) => name)
        .sort();

    expect(await misses()).toEqual(["audit", "mail", "shop"]);
    for (const file of [
      "packages/mail/beanwire.manifest.json",
      "packages/audit/beanwire.manifest.json",
      "apps/shop/src/wiring.gen.ts",
    ])
      expect(fs.readFileSync(`${folder}/${file}`, "utf8")).toBe(fs.readFileSync(`${example}/${file}`, "utf8"));
    expect(await succeed(folder, "node", "apps/shop/dist/main.js")).toMatch(
      /^from shop@example.com .*\nmade consoleTransport, mail, shop\n$/,
    );
    expect(await misses()).toEqual([]);
    fs.appendFileSync(`${folder}/packages/mail/application.yaml`, "  retries: 1\n");
    expect(await misses()).toEqual(["mail", "shop"]);
  });
});
