import assert from "node:assert/strict";
import { createContext as createCore } from "./core.gen.js";
import { Desk, Inspector, Ordered } from "./core/beans.js";
import { Owner } from "./core/properties.js";
import { createContext as createWeb } from "./web.gen.js";
import { log, Widget } from "./web/beans.js";

async function defaults() {
  const core = await createCore({ env: {} });
  const { shopProperties, desk, cache, metrics, remote, sweeper } = core.beans;
  assert.deepEqual(
    { ...shopProperties, url: shopProperties.url.href, labels: { ...shopProperties.labels } },
    {
      host: undefined,
      url: "https://localhost/shop",
      opened: new Date("2024-01-02T00:00:00Z"),
      timeout: 90_000,
      upload: 2048,
      serial: 9007199254740993n,
      level: "high",
      open: true,
      hosts: ["a", "b"],
      tags: new Set(["x", "y"]),
      limits: new Map([["small", 1]]),
      labels: { team: "blue" },
      owner: Object.assign(new Owner(), { name: "Ann" }),
      proxy: undefined,
    },
  );
  assert.deepEqual([desk.mailer.id, cache, metrics], ["console", undefined, undefined]);
  assert.deepEqual(
    desk.pools.map(({ name, tenant }) => `${name} ${tenant.size}`),
    ["acme 1", "bolt 2"],
  );
  assert.equal(desk.poolsByName.get("acme"), desk.acme);
  assert.deepEqual(
    desk.poolEntries.map(({ name }) => name),
    ["acme", "bolt"],
  );
  assert.equal(core.get(Desk), desk);
  assert.ok(core.beans.inspector instanceof Inspector);

  assert.equal(desk.motto(), "first");
  remote.motto = "second";
  await core.environment.refresh();
  assert.deepEqual([desk.motto(), desk.heard], ["second", ["motto"]]);
  await sweeper.swept;
  await core.close();
}

async function production() {
  const env = { SHOP_CACHE_KIND: "memory", SHOP_SHOP_PROXY_PORT: "8080" };
  const core = await createCore({ env, args: ["--profiles.active=prod"], properties: { region: "eu" } });
  const { shopProperties, desk, cache, metrics } = core.beans;
  assert.deepEqual([shopProperties.url.host, shopProperties.proxy?.port], ["shop.example", 8080]);
  assert.deepEqual(
    [desk.mailer, ...desk.mailers].map(({ id }) => id),
    ["smtp", "smtp", "console"],
  );
  assert.ok(cache && metrics);
  await core.close();

  await assert.rejects(createCore({ env: {}, profiles: ["dev", "prod"] }), /dev.*prod/);
  await assert.rejects(createCore({ env: {}, properties: { "shop.timeout": "soon" } }), /shop\.timeout/);
}

async function child() {
  const core = await createCore({ env: {}, overrides: { consoleMailer: { id: "fake" } } });
  const web = await createWeb({ parent: core });
  const { front } = web.beans;
  assert.deepEqual([front.title, front.receipt(7).total, front.receipt(7).mailer.id], ["Shop", 7, "fake"]);
  assert.equal(web.inject(new Widget()).mailer.id, "fake");
  assert.ok(front.inspector instanceof Inspector);
  assert.notEqual(front.draft(), front.draft());
  assert.equal(log.length, 0);
  assert.equal(await front.catalogue(), await web.beans.catalogue);
  assert.deepEqual(log.splice(0), ["catalogue loaded"]);

  await core.publish(new Ordered());
  await front.events.publish(new Ordered());
  assert.deepEqual(log.splice(0), ["front heard", "front heard"]);
  assert.deepEqual(core.beans.desk.heard, ["ordered", "ordered"]);

  const request = web.openScope("session", { user: { id: "ann" } }).openScope("request");
  assert.equal(request.run(front.visit), request.beans.visit);
  assert.equal(request.beans.visit.cart.user.id, "ann");
  await core.close();
  assert.deepEqual(log, ["visit closed", "cart closed"]);
}

void defaults()
  .then(production)
  .then(child)
  .then(() => console.log("done"));
