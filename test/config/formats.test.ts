import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ConfigFileError, parseFile } from "../../dist/esm/properties/formats/index.js";
import { parseKey, showKey } from "../../dist/esm/properties/keys.js";

const parse = (format, content) => parseFile({ name: "file", format, bytes: Buffer.from(content) });

async function read(format, content) {
  const documents = await parse(format, content);
  return documents.map(({ entries }) => Object.fromEntries(entries.map(({ path, text }) => [showKey(path), text])));
}

test("YAML keeps each scalar's text, and has anchors, merges and documents", async () => {
  const text = `base: &base { a: 007, b: 1.10, c: no }
other:
  <<: *base
  c: '2024-01-01'
  list: [x, { name: y }]
  "[a.b]": !!str null
  none:
  empty: []
  block: |
    one
    two
---
__proto__.constructor: 0x1F`;
  const [first, second] = await read("yaml", text);
  expect(first).toEqual({
    ...{
      "base.a": "007",
      "base.b": "1.10",
      "base.c": "no",
      "other.a": "007",
      "other.b": "1.10",
      "other.c": "2024-01-01",
    },
    ...{
      "other.list[0]": "x",
      "other.list[1].name": "y",
      "other[a.b]": "null",
      "other.none": "",
      "other.empty": "",
      "other.block": "one\ntwo\n",
    },
  });
  expect(second).toEqual({ "__proto__.constructor": "0x1F" });
});

test("JSON has comments and trailing commas, and keeps a number's text", async () => {
  const text = '// note\n{ "a": { "b.c": 1.10, "d": [true, null, {}], }, /* x */ "e": "\\u00e9" }';
  expect(await read("json", text)).toEqual([{ "a.b.c": "1.10", "a.d[0]": "true", "a.d[1]": "", "a.d[2]": "", e: "é" }]);
});

test("properties have three separators, comment lines, continuations, escapes and documents", async () => {
  const text = [
    "a=1",
    "b : 2 # kept",
    "c 3",
    "# no",
    "! no",
    "d = x,\\",
    "    y",
    "e\\ f=\\u00e9\\t\\\\",
    "g=\\${x}",
    "h",
    "a=4",
    "  #---",
    "#---",
    "i=5",
  ];
  expect(await read("properties", text.join("\n"))).toEqual([
    { a: "4", b: "2 # kept", c: "3", d: "x,y", "e f": "é\t\\", g: "\\${x}", h: "" },
    { i: "5" },
  ]);
});

test("a .env file has export, comments and quotes", async () => {
  const text = "# no\nexport A=1 # no\nB = 'x # y'\nC=\"one\\ntwo\nthree\"\nD=\nE=${A}";
  expect(await read("env", text)).toEqual([{ A: "1", B: "x # y", C: "one\ntwo\nthree", D: "", E: "${A}" }]);
});

describe.each([
  ["yaml", "a: é€\nb:\n  - c\n"],
  ["json", '{\n"a": "é€",\n"b": ["c"]\n}\n'],
  ["properties", "a = é\\\n  €\nb[0] = c\n"],
])("a %s file", (format, clean) => {
  test.each([
    ["a BOM", `\ufeff${clean}`],
    ["UTF-16", Buffer.from(`\ufeff${clean}`, "utf16le")],
    ["big-endian UTF-16", Buffer.from(`\ufeff${clean}`, "utf16le").swap16()],
    ["CRLF", clean.replaceAll("\n", "\r\n")],
    ["CR", clean.replaceAll("\n", "\r")],
    ["blank lines", `\n \n${clean}\n\n`],
    ["trailing spaces", clean.replaceAll("\n", "  \n")],
  ])("with %s reads as the clean one", async (_, saved) => {
    expect(await read(format, saved)).toEqual([{ a: "é€", "b[0]": "c" }]);
  });

  test("may be empty", async () => {
    expect((await read(format, "")).flatMap(Object.keys)).toEqual([]);
  });
});

test("a properties file that is not UTF-8 is Windows-1252", async () => {
  expect(await read("properties", Buffer.from("a=\xe9 \x80\x93", "latin1"))).toEqual([{ a: "é €“" }]);
});

const aliasBomb = [
  "a0: &a0 [x, x]",
  ...Array.from({ length: 40 }, (_, i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}]`),
].join("\n");

test.each([
  ["yaml", "a: 1\nb: 2\na: 3", /^file:3:1: duplicate key a/],
  ["yaml", "a:\n  max-retries: 1\na.maxRetries: 2", /^file:3:1: duplicate key a.maxRetries/],
  ["yaml", "a: !hunter2 x", /^file:1:\d+: a custom tag/],
  ["yaml", "a: *hunter2", /^file:1:4: an alias names no anchor/],
  ["yaml", "a:\n\tb: hunter2", /^file:2:1: a tab/],
  ["yaml", 'a: "hunter2', /^file:1:\d+: a closing quote/],
  ["yaml", "- a", /must be a map/],
  ["yaml", "a: &a { b: *a }", /inside its own anchor/],
  ["yaml", `a: &a ${"x".repeat(1e6)}\nb: [${"*a,".repeat(2000)}]`, /limit of 20000000/],
  ["properties", "units.m=60\nunits.M=1", /^file:2:1: duplicate key units.M/],
  ["yaml", aliasBomb, /limit of 10000/],
  ["yaml", `a: ${"[".repeat(100_000)}`, /limit of 64/],
  ["yaml", Buffer.from("a: 1\nb: \xe9", "latin1"), /^file:2:4: the file is not UTF-8/],
  ["yaml", Buffer.from("a: 1", "utf16le"), /not UTF-8/],
  ["yaml", "config.activate.on-profile: a\nprofiles.active: b", /^file:2:1: profiles.active cannot be set/],
  ["yaml", "config.activate.on-profile: a & b | c", /mixes & and \|/],
  ["yaml", "config.activate.on-profiles: a", /use config.activate.on-profile$/],
  ["json", '{\n "a": 1 "b": hunter2 }', /^file:2:9: this is not valid JSON: comma expected/],
  ["json", '{ "a": 1, "a": 2 }', /duplicate key a/],
  ["json", `{"a":${"[".repeat(100_000)}`, /limit of 64/],
  ["properties", "a=1\nb=C:\\users\\hunter2", /^file:2:5: \\u needs four/],
  ["env", "A=1\nhunter2", /^file:2:1: this line is not NAME=value/],
])("a malformed %s file gets its place, and no text of it is shown (%#)", async (format, content, message) => {
  const error = await parse(format, content).catch((thrown) => thrown);
  expect(error.message).toMatch(message);
  expect(error.message).not.toContain("hunter2");
});

test.each(["yaml", "json", "properties", "env"])("any text is %s or a located error", async (format) => {
  const unit = fc.constantFrom(..."ab.:=-#!&*[]{},'\"\\ \t\n?|>%", "<<", "\\u", "${", "---", ": ");
  const property = fc.asyncProperty(fc.string({ unit, maxLength: 14 }), (text) =>
    parse(format, text).then(
      Array.isArray,
      (error) => error instanceof ConfigFileError && error.line > 0 && error.column > 0,
    ),
  );
  await fc.assert(property, { seed: 1, numRuns: 3000 });
});

test("a merged key can be overridden in another spelling, and a .env value may hold its own kind of quote", async () => {
  expect(await read("yaml", "a: &a { max-n: 1 }\nb: { <<: *a, maxN: 2 }")).toEqual([{ "a.max-n": "1", "b.maxN": "2" }]);
  expect(await read("env", 'J="{"a":"b"}"\nK=1')).toEqual([{ J: '{"a":"b"}', K: "1" }]);
});

test("a key that is shown reads back as the same key", () => {
  const property = fc.property(
    fc.string({ unit: fc.constantFrom("a", "0", ".", "/", "[x]", "[0]", "[a.b]"), maxLength: 6 }),
    (key) => {
      expect(parseKey(showKey(parseKey(key)))).toEqual(parseKey(key));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
