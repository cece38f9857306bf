import { expect, test } from "vitest";
import * as scalars from "../../dist/esm/properties/scalars.js";
import { loadConfig } from "../../dist/esm/runtime/config/index.js";

test.each([
  [
    "asNumber",
    { "42": 42, "-1.5": -1.5, " 007 ": 7, "1e3": 1000 },
    ["", "12abc", "NaN", "Infinity", "0x10", "1e999", "9007199254740993"],
  ],
  ["asBigInt", { "9007199254740993": 9007199254740993n }, ["", "1.5", "0x1"]],
  [
    "asBoolean",
    { TRUE: true, yes: true, On: true, "1": true, false: false, NO: false, off: false, "0": false },
    ["", "y", "2"],
  ],
  [
    "asDuration",
    {
      "500": 500,
      "10s": 10_000,
      "5m": 300_000,
      "2h": 7_200_000,
      "1d": 86_400_000,
      PT15M: 900_000,
      P1DT1S: 86_401_000,
      "1.1s": 1100,
      "1h30m": 5_400_000,
      "10 s": 10_000,
      "250ms": 250,
    },
    ["", "soon", "10x", "s", "P", "PT", "P1M", "1m1h", "1s1s", "1.2.3"],
  ],
  ["asDataSize", { "512": 512, "10KB": 10_240, "1 GB": 2 ** 30, "1.5kib": 1536, "2b": 2 }, ["", "10K", "1.5", "big"]],
  [
    "asUrl",
    { "https://example.com/a": new URL("https://example.com/a") },
    ["", "/path", "example.com", "localhost:8080"],
  ],
  [
    "asDate",
    { "2024-01-31": new Date(Date.UTC(2024, 0, 31)), "2024-01-31T12:00:00+02:00": new Date(Date.UTC(2024, 0, 31, 10)) },
    ["", "2024-02-30", "01/02/2024", "1", "2024-01-31T25:00Z"],
  ],
])("%s", (name, accepted, refused) => {
  const { parse } = scalars[name];
  expect(Object.keys(accepted).map(parse)).toEqual(Object.values(accepted));
  expect(refused.filter((text) => parse(text) !== undefined)).toEqual([]);
});

async function environmentOf(values, options = {}) {
  const baked = { profiles: { known: [], default: [] }, documents: [{ file: "application.yaml", values }] };
  return (await loadConfig({ env: {}, ...options }, baked)).environment;
}

test.each([
  ["${host}:${db.port}", "h:1"],
  ["${none:}", ""],
  ["${none:a:b}", "a:b"],
  ["${none:${nothing:${host}}}", "h"],
  ["${none:{json}}!", "{json}!"],
  ["${url.${mode}}", "dev-url"],
  ["${DB_PORT:3000}", "3000"],
  ["${HOME_DIR}", "${host}"],
  ["${from-args}", "${host}"],
  ["\\${host}", "${host}"],
  ["${escaped}", "${host}"],
  ["a${b ${host}", "a${b h"],
  ["$host {host} $", "$host {host} $"],
])("the value %s is %s", async (text, expected) => {
  const values = { it: text, host: "h", "db.port": "1", mode: "dev", "url.dev": "dev-url", escaped: "\\${host}" };
  expect((await environmentOf(values, { env: { HOME_DIR: "${host}" }, args: ["--from-args=${host}"] })).get("it")).toBe(
    expected,
  );
});

test("a placeholder that cannot be filled says why", async () => {
  const doubling = Object.fromEntries(Array.from({ length: 60 }, (_, i) => [`k${i}`, `\${k${i + 1}:}\${k${i + 1}:}`]));
  const deep = `${"${a:".repeat(5000)}${"}".repeat(5000)}`;
  const { get } = await environmentOf({ x: "${y}", y: "-${x}", z: "${gone}", deep, ...doubling });
  expect(() => get("x")).toThrow("x → y → x");
  expect(() => get("z")).toThrow("the key gone is not set");
  expect(() => get("k0")).toThrow("limit of 10000");
  expect(() => get("deep")).toThrow("limit of 100");
});

test("case, - and _ inside a segment do not matter, but the segments do", async () => {
  const values = { "mail.max-retries": "1", "map[a.b]": "2", "hosts[0].name": "a", "hosts[1].name": "b" };
  const { get, keys, require } = await environmentOf(values);
  expect(["mail.maxRetries", "MAIL.max_retries", "mailmax.retries", "map[a.b]", "map.a.b"].map(get)).toEqual([
    "1",
    "1",
    undefined,
    "2",
    undefined,
  ]);
  expect(["constructor", "__proto__", "mail.toString"].map(get)).toEqual([undefined, undefined, undefined]);
  expect(keys()).toEqual(Object.keys(values));
  expect(() => require("db.poolSize")).toThrow("DB_POOL_SIZE");

  for (const [name, text] of Object.entries({ MAIL_MAXRETRIES: "9", MAIL_MAX_RETRIES: "9", MAILMAX_RETRIES: "1" })) {
    expect((await environmentOf(values, { env: { [name]: "9" } })).get("mail.max-retries")).toBe(text);
  }
  const listed = await environmentOf(values, { env: { HOSTS_0_NAME: "z" } });
  expect(["hosts[0].name", "hosts[1].name"].map(listed.get)).toEqual(["z", undefined]);
});

test("arguments are --key=value and --flag, up to --", async () => {
  const { get } = await environmentOf({}, { args: ["plain", "-x", "--a=1=2", "--flag", "--empty=", "--", "--late=1"] });
  expect(["a", "flag", "empty", "late", "plain", "x"].map(get)).toEqual([
    "1=2",
    "true",
    "",
    undefined,
    undefined,
    undefined,
  ]);
});
