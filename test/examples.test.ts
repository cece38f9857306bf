import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import pg from "pg";
import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { execute, ROOT, scratchFolder } from "./support/project.js";
import { needing, succeed } from "./support/toolchains.js";

const ORDERS = path.join(ROOT, "examples/orders");
const TSC = path.join(ROOT, "node_modules/typescript/bin/tsc");
const order = (quantity) => JSON.stringify({ email: "a@example.com", lines: [{ product: "espresso", quantity }] });
const headers = { "content-type": "application/json" };

beforeAll(async () => {
  await succeed(ROOT, "node", "scripts/link-examples.js");
  await succeed(ORDERS, "node", TSC);
}, 300_000);

async function serve(args, env) {
  const service = spawn(process.execPath, args, { cwd: ORDERS, env: { PORT: "0", DATA_DIR: scratchFolder(), ...env } });
  onTestFinished(() => service.kill("SIGKILL"));
  let output = "";
  for (const stream of [service.stdout, service.stderr]) stream.on("data", (text) => (output += text));
  const said = (pattern) => vi.waitFor(() => (expect(output).toMatch(pattern), pattern.exec(output)[0]), 120_000);
  const exit = once(service, "close");
  return { url: await said(/http:\S+/), said, stop: () => (service.kill("SIGTERM"), exit) };
}

test("the demo serves a request, and then catches a bean that only prod lacks", async () => {
  expect(await succeed(ROOT, "npm", "run", "demo")).toMatch(
    /is up to date[^]*POST \/orders: 201[^]*shutting down[^]*no bean provides Payments when profile "prod"/,
  );
});

test("on SIGTERM the service finishes the request in flight, and exits", async () => {
  const { url, said, stop } = await serve(["dist/main.js"]);
  const request = http.request(`${url}/orders`, {
    method: "POST",
    headers: { ...headers, expect: "100-continue" },
    agent: false,
  });
  await once(request, "continue");
  const exit = stop();
  await said(/shutting down/);
  request.end(order(1));
  expect((await once(request, "response"))[0].resume().statusCode).toBe(201);
  expect(await exit).toEqual([0, null]);
  await said(/shutting down[^]*POST \/orders: placed/);
});

test("the service's own tests compile and pass", async () => {
  await succeed(ORDERS, "node", TSC, "--project", "tsconfig.test.json");
  expect(await succeed(ORDERS, "node", `${ROOT}/node_modules/vitest/vitest.mjs`, "run")).toMatch(/Tests +2 passed/);
});

needing({ "a PostgreSQL server in BEANWIRE_TEST_DATABASE": process.env.BEANWIRE_TEST_DATABASE }, "in prod", () => {
  test("the same module runs on PostgreSQL, and never loads PGlite", async () => {
    const admin = new pg.Client(process.env.BEANWIRE_TEST_DATABASE);
    const schema = `orders_${process.pid}`;
    await admin.connect();
    onTestFinished(() => admin.query(`drop schema ${schema} cascade`).finally(() => admin.end()));
    await admin.query(`create schema ${schema}`);
    const hooks =
      "export const resolve = (name, context, next) => { if (/pglite/.test(name)) throw new Error(name); return next(name, context); };";
    const guard = `import { register } from "node:module"; register(${JSON.stringify(`data:text/javascript,${hooks}`)});`;
    const args = [
      "--import",
      `data:text/javascript,${guard}`,
      "dist/main.js",
      "--profiles.active=prod",
      "--web.host=127.0.0.1",
    ];
    const env = { DATABASE_URL: process.env.BEANWIRE_TEST_DATABASE, PGOPTIONS: `-c search_path=${schema}` };
    const post = (url, body) =>
      fetch(`${url}/orders`, { method: "POST", headers, body }).then((response) => response.json());

    const first = await serve(args, env);
    expect(await (await fetch(`${first.url}/health`)).json()).toEqual({ status: "up" });
    const { id } = await post(first.url, order(5));
    expect(await first.stop()).toEqual([0, null]);

    await admin.query(`update ${schema}.settings set value = '3'`);
    const second = await serve(args, env);
    expect(await (await fetch(`${second.url}/orders/${id}`)).json()).toMatchObject({ totalCents: 6000 });
    expect((await post(second.url, order(5))).message).toBe("at most 3 of espresso");
    expect((await execute(process.execPath, args, ORDERS, { PORT: "0" })).stderr).toMatch(
      /cannot start: db.url .*DATABASE_URL/,
    );
  });
});

test("the command-line example runs with no package installed", async () => {
  const folder = scratchFolder();
  await succeed(`${ROOT}/examples/wordcount`, "node", TSC, "--outDir", folder);
  fs.writeFileSync(`${folder}/package.json`, '{ "type": "module" }');
  fs.writeFileSync(`${folder}/a.txt`, "to be or not to be, to say");
  const run = (...args) => execute(process.execPath, ["main.js", ...args, "a.txt"], folder, { WORDCOUNT_TOP: "2" });
  expect([(await run()).stdout, (await run("--format=json")).stdout]).toEqual(["3 to\n2 be\n", '{"to":3,"be":2}\n']);
  expect(await run("--format=xml")).toMatchObject({ status: 2, stderr: expect.stringContaining('"json", "text"') });
});
