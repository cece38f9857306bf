import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { docTagsIn } from "../dist/esm/compiler/scan/doc-tags.js";
import { accepts } from "../dist/esm/properties/documents.js";
import { parseProperties } from "../dist/esm/properties/formats/properties.js";
import { Malformed } from "../dist/esm/properties/formats/syntax.js";
import { expand, PlaceholderError } from "../dist/esm/properties/placeholders.js";
import { asDataSize, asDuration } from "../dist/esm/properties/scalars.js";
import { Project, ROOT, WIRING, withImports } from "./support/project.js";

const BIN = path.join(ROOT, "bin/beanwire.js");

describe("any text gives a value or a located error", () => {
  const lookup = (name) => (name === "a" ? { path: ["a"], text: "${b:1}", origin: "a" } : undefined);
  const PARSERS = [
    ["profile expressions", ["a", "!", "&", "|", "(", ")", " ", ","], (text) => accepts(text, ["a"]), SyntaxError],
    [
      "placeholders",
      ["${", "}", ":", "a", "\\", "$", "."],
      (text) => expand({ path: ["k"], text, origin: "k" }, lookup),
      PlaceholderError,
    ],
    ["properties", ["a", "=", ":", " ", "\\", "\n", "#", "\\u", "[", "]", "."], parseProperties, Malformed],
    [
      "durations and sizes",
      ["1", ".", "s", "PT", "m", " ", "-", "KB", "e"],
      (text) => [asDuration.parse(text), asDataSize.parse(text)],
    ],
    [
      "doc tags",
      ["@A", "@b", "(", ")", '"', "{@link ", "}", " ", "\n", "*", ". ", "```", "`", "\\"],
      (text) => docTagsIn(`/**${text}*/`),
    ],
  ];

  test.each(PARSERS)("for %s", (_, tokens, parse, Fault) => {
    const attempt = (text) => {
      try {
        expect(parse(text)).toBeDefined();
      } catch (error) {
        if (!Fault || !(error instanceof Fault)) throw error;
        expect(error.offset ?? error.message.length).toBeLessThanOrEqual(Math.max(text.length, 1e6));
      }
    };
    const token = fc.constantFrom(...tokens);
    fc.assert(
      fc.property(fc.array(token, { maxLength: 30, size: "max" }), (parts) => attempt(parts.join(""))),
      { seed: 20261221, numRuns: 3000 },
    );
    // At this length, a parser that is not linear runs into the limit that ends a hang.
    for (const parts of fc.sample(fc.array(token, { minLength: 2, maxLength: 4 }), { seed: 20261221, numRuns: 60 }))
      attempt(parts[0] + parts.slice(1).join("").repeat(100_000));
  });
});

test.each([
  [
    "endless generics",
    "@Component() export class A<T> { constructor(readonly a: Provider<A<[T, T]>>) {} } @Component() export class B { constructor(readonly a: A<1>) {} }",
    {},
    "limit-exceeded",
  ],
  [
    "a deep profile expression",
    `@Component() @Profile("${"(".repeat(5000)}a${")".repeat(5000)}") export class A {}`,
    {},
    "invalid-marker",
  ],
  [
    "a constant that doubles",
    `const c0 = "aa"; ${Array.from({ length: 40 }, (_, i) => `const c${i + 1} = c${i} + c${i};`).join("")} @Component(c40) export class A {}`,
    {},
    "not-static",
  ],
  [
    "YAML aliases",
    "@Component() export class A {}",
    {
      "application.yaml": `k0: &k0 [x, x]\n${Array.from({ length: 40 }, (_, i) => `k${i + 1}: &k${i + 1} [*k${i}, *k${i}]\n`).join("")}`,
    },
    "invalid-config-file",
  ],
  [
    "placeholders that double",
    '@Component() export class A { constructor(readonly k: Value<"k40">) {} }',
    {
      "application.properties": `k0=x\n${Array.from({ length: 40 }, (_, i) => `k${i + 1}=\${k${i}}\${k${i}}\n`).join("")}`,
    },
    "invalid-property",
  ],
  [
    "a huge file",
    "@Component() export class A {}",
    { "application.yaml": `k: ${"x".repeat(6e6)}` },
    "invalid-config-file",
  ],
  ["a hard formula", pigeonholes(11), {}, "limit-exceeded"],
])("past the limit on %s, a run under a memory cap is refused", async (_, source, files, code) => {
  const project = Project.of(source, undefined, files);
  const { status, stdout } = await project.node(["--max-old-space-size=384", BIN, "generate", "--format", "json"]);
  expect([status, project.has()]).toEqual([1, false]);
  expect(JSON.parse(stdout).diagnostics.map((one) => one.code)).toContain(code);
});

/** A bean that is active only if more pigeons than holes have one each, which a solver takes long to deny. */
function pigeonholes(holes) {
  const range = (length) => [...Array(length).keys()];
  const placed = range(holes + 1).map((pigeon) =>
    range(holes)
      .map((hole) => `p${pigeon}h${hole}`)
      .join(" | "),
  );
  const alone = range(holes).flatMap((hole) =>
    range(holes + 1).flatMap((a) => range(a).map((b) => `!p${a}h${hole} | !p${b}h${hole}`)),
  );
  return `@Component() @Profile("${[...placed, ...alone].map((one) => `(${one})`).join(" & ")}") export class A { constructor(readonly date: Date) {} }`;
}

describe("the module is the old one or the new one, whole", () => {
  async function changed() {
    const project = Project.of("@Component() export class A {}");
    await project.generate();
    const old = project.read();
    project.write({ "src/b.ts": withImports("@Component() export class B {}") });
    return { project, old };
  }
  const failing = (action) => `import fs from "node:fs"; const write = fs.writeFileSync;
    fs.writeFileSync = (file, text, options) => { write(file, text.slice(0, 100), options); ${action} };`;
  const refusing = (code) => failing(`throw Object.assign(new Error("${code}: refused"), { code: "${code}" });`);

  test.each([
    ["a kill during the write", failing('process.kill(process.pid, "SIGKILL");'), ""],
    ["a full disk", refusing("ENOSPC"), "invalid-output: cannot write the file: ENOSPC"],
    ["a read-only folder", refusing("EROFS"), "invalid-output: cannot write the file: EROFS"],
  ])("after %s", async (_, fault, message) => {
    const { project, old } = await changed();
    project.write({ "fault.js": fault });
    expect((await project.node(["--import", "./fault.js", BIN, "generate"])).stdout).toContain(message);
    expect(project.read()).toBe(old);
    if (message) expect(fs.readdirSync(project.path("src")).sort()).toEqual(["b.ts", "beans.ts", "wiring.gen.ts"]);
    expect((await (await project.build()).start()).beans.b).toEqual({});
  });

  test("during and after two runs at once", async () => {
    const { project, old } = await changed();
    const seen = new Set();
    const reader = setInterval(() => seen.add(project.read(WIRING)), 1);
    const runs = [1, 2].map(() =>
      once(spawn(process.execPath, [BIN, "generate"], { cwd: project.folder, stdio: "ignore" }), "exit"),
    );
    expect((await Promise.all(runs).finally(() => clearInterval(reader))).map(([status]) => status)).toEqual([0, 0]);
    expect((await project.check()).status).toBe("fresh");
    expect(new Set([...seen, project.read()])).toEqual(new Set([old, project.read()]));
  });
});

test("sources, settings and config files give one module in each encoding and line ending", async () => {
  const files = {
    "src/beans.ts": withImports(
      '/**\n * @Component("café")\n */\nexport class A {\n constructor(readonly text: Value<"text">) {}\n}',
    ),
    "beanwire.config.ts": 'export default {\n givenAtStart: [`é`],\n profiles: { default: ["été"] } };',
    "application.yaml": "text: |\n  é\n  b\n",
    "application.json": '{\n"json": "é" }',
    "application.properties": "more=é\\\n  b\n",
  };
  const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
  const modules = new Set();
  for (const encode of [String, (text) => `\ufeff${text}`, utf16, (text) => utf16(text).swap16()]) {
    for (const ending of ["\n", "\r\n", "\r"]) {
      const project = new Project(
        Object.fromEntries(Object.entries(files).map(([name, text]) => [name, encode(text.replaceAll("\n", ending))])),
      );
      expect((await project.generate()).diagnostics).toEqual([]);
      modules.add(project.read());
    }
  }
  expect([...modules]).toEqual([expect.stringContaining("café")]);
});
