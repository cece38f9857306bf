// Walks through the main job on examples/orders: generate, run, and catch a fault that only production would have.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import readline from "node:readline";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const example = path.join(root, "examples/orders");
const beanwire = path.join(root, "bin/beanwire.js");

const heading = (text) => console.log(`\n── ${text}\n`);
const node = (cwd, ...args) => spawnSync(process.execPath, args, { cwd, stdio: "inherit" }).status;

heading("beanwire generate");
assert.equal(node(example, beanwire, "generate"), 0);

heading("examples/orders/src/wiring.gen.ts");
console.log(fs.readFileSync(path.join(example, "src/wiring.gen.ts"), "utf8"));

heading("Compile it, start the service, place an order and shut down");
assert.equal(node(example, path.join(root, "node_modules/typescript/bin/tsc")), 0);
await placeAnOrder();

heading("In a scratch copy, delete the payments of prod and run beanwire check");
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "beanwire-demo-"));
try {
  fs.cpSync(example, scratch, { recursive: true, filter: (file) => path.basename(file) !== "node_modules" });
  fs.mkdirSync(path.join(scratch, "node_modules"));
  for (const name of ["beanwire", "fastify", "pg", "@electric-sql", "@types"]) {
    const target = name === "beanwire" ? root : path.join(root, "node_modules", name);
    fs.symlinkSync(target, path.join(scratch, "node_modules", name), "junction");
  }
  fs.rmSync(path.join(scratch, "src/payments/invoice-payments.ts"));
  assert.equal(node(scratch, beanwire, "check"), 1);
  console.log(
    "\ncheck exited with 1, though the service still runs in dev. CI stops here, and production never sees it.",
  );
} finally {
  fs.rmSync(scratch, { recursive: true });
}

async function placeAnOrder() {
  const env = { ...process.env, PORT: "0" };
  const service = spawn(process.execPath, ["dist/main.js"], {
    cwd: example,
    env,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const closed = once(service, "close");
  const lines = readline.createInterface(service.stdout).on("line", (line) => console.log(`service: ${line}`));
  try {
    const [first] = await Promise.race([once(lines, "line"), closed]);
    const url = /http:\S+/.exec(first)?.[0] ?? assert.fail("the service did not start");
    const order = { email: "ada@example.com", lines: [{ product: "espresso", quantity: 2 }] };
    const headers = { "content-type": "application/json" };
    const response = await fetch(`${url}/orders`, { method: "POST", headers, body: JSON.stringify(order) });
    console.log(`POST /orders: ${response.status} ${await response.text()}`);
    assert.equal(response.status, 201);
  } finally {
    service.kill("SIGTERM");
    await closed;
  }
}
