import assert from "node:assert/strict";
import { createContext as createConcurrent } from "./concurrent.gen.js";
import { steps } from "./concurrent.js";
import { createContext as createConfigured } from "./configured.gen.js";
import { createContext as createLife } from "./life.gen.js";
import { Complaint } from "./life.js";
import { createContext as createSync } from "./sync.gen.js";

async function life() {
  const journal: string[] = [];
  const errors: unknown[] = [];
  const onError = (error: unknown) => void errors.push(error);
  const app = await createLife({ env: {}, args: ["go"], externals: { journal }, onError });
  const { till } = app.beans;
  const rule = { id: "looseRule loose" };
  assert.deepEqual(journal.splice(0), ["open", "start", "ContextRefreshed", "run go", "ApplicationReady"]);
  assert.deepEqual([till.rule, till.set, till.map], [rule, new Set([rule]), new Map([["looseRule", rule]])]);
  assert.deepEqual([{ ...till.record }, till.entries.map(({ name }) => name)], [{ looseRule: rule }, ["looseRule"]]);
  assert.deepEqual([till.later(), till.total(2)], [rule, 6]);
  await app.publish(new Complaint());
  await app.close();
  assert.deepEqual([journal, errors.length], [["ContextClosed", "stop", "shut"], 1]);

  const strict = await createLife({ env: {}, profiles: ["strict"], externals: { journal } });
  assert.equal(strict.beans.till.rule.id, "STRICTRULE STRICT");
  await strict.close();
}

async function modes() {
  await (await createConcurrent({ env: {} })).close();
  assert.deepEqual(steps, ["left begins", "right begins", "left ends", "right ends", "both"]);

  assert.equal(createSync({ env: {} }).beans.counter.count, 1);
  assert.throws(() => createSync({ env: {}, profiles: ["broken"] }), /broken.*out of order/);

  const { server } = createConfigured({ env: {}, profiles: ["broken"] }).beans;
  assert.deepEqual([server.port, server.counter.count], [81, 1]);
  assert.equal(createConfigured({ env: { PORT: "82" } }).beans.server.port, 82);
}

void life()
  .then(modes)
  .then(() => console.log("done"));
