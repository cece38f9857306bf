import fs from "node:fs";
import path from "node:path";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { describe, expect, onTestFinished } from "vitest";
import { execute, ROOT, scratchFolder } from "./project.js";

export const TOOLS = path.join(ROOT, "toolchains/node_modules");
export const CHROMIUM = process.env.CHROMIUM ?? "/usr/bin/chromium";

export const tool = (name) => path.join(TOOLS, ".bin", name);
export const load = (name) => import(pathToFileURL(createRequire(`${TOOLS}/`).resolve(name)).href);

/** A suite that needs what `npm ci` does not install. Without that it says so, or under `.ci/run` fails. */
export function needing(needs, name, body) {
  const missing = Object.keys(needs).filter((one) => !needs[one]);
  if (missing.length === 0) return describe(name, body);
  if (process.env.BEANWIRE_ALL_TESTS) throw new Error(`"${name}" needs ${missing.join(" and ")}`);
  process.stderr.write(`Skipped "${name}": it needs ${missing.join(" and ")}.\n`);
  return describe.runIf(false)(name, body);
}

export const TOOLCHAINS = { "`npm ci --prefix toolchains`": fs.existsSync(TOOLS) };
export const BROWSER = { ...TOOLCHAINS, [`Chromium at ${CHROMIUM}`]: fs.existsSync(CHROMIUM) };

export async function succeed(folder, command, ...args) {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_)|VITEST)/.test(name)),
  );
  const { status, stdout, stderr } = await execute(command, args, folder, {
    ...env,
    NO_COLOR: "1",
    TURBO_TELEMETRY_DISABLED: "1",
  });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

/** Packs a folder as it is built now. */
export async function pack(folder = ROOT) {
  const target = scratchFolder();
  const copy = scratchFolder();
  // A copy with no scripts, since npm would run `prepare` and rebuild under the other tests.
  const manifest = JSON.parse(fs.readFileSync(`${folder}/package.json`, "utf8"));
  for (const name of [...manifest.files, "README.md"].filter((one) => fs.existsSync(`${folder}/${one}`)))
    fs.cpSync(`${folder}/${name}`, `${copy}/${name}`, { recursive: true });
  fs.writeFileSync(`${copy}/package.json`, JSON.stringify({ ...manifest, scripts: {} }));
  await succeed(copy, "npm", "pack", "--pack-destination", target);
  return path.join(target, fs.readdirSync(target)[0]);
}

/** A page that has no network, with the errors that its scripts throw. */
export async function openPage(file) {
  const { chromium } = (await load("playwright-core")).default;
  const browser = await chromium.launch({ executablePath: CHROMIUM });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ offline: true, viewport: { width: 1400, height: 800 } });
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  await page.goto(pathToFileURL(file).href);
  return { page, errors };
}
