import { expect, test } from "vitest";
import { Project } from "./support/project.js";

const WHOLE = '@Component() @Profile("dev", "prod") export class A {}';
const BROKEN = `export interface Db { query(): void }
@Component() @Profile("prod") export class App {
\tconstructor(readonly db: Db) {} // \x1b[2J
}`;

test("generate and check say what they did in one line", async () => {
  const project = Project.of(WHOLE);
  expect((await project.cli("check")).status).toBe(1);
  expect(await project.cli("generate")).toEqual({
    status: 0,
    stdout: "Wrote src/wiring.gen.ts: 1 bean.\n",
    stderr: "",
  });
  expect(await project.cli("check")).toEqual({
    status: 0,
    stdout: "src/wiring.gen.ts is up to date: 1 bean.\n",
    stderr: "",
  });
  const pinned = await project.cli("check", "--profile", "dev,prod");
  expect(pinned.status).toBe(1);
  expect(pinned.stdout).toMatch(/stale-wiring[^]*\+ +pinned: true/);
});

test("a fault has a code frame, in which the user's text stays text", async () => {
  const { status, stdout } = await Project.of(BROKEN).cli("check");
  expect(status).toBe(1);
  expect(stdout.split("\n").slice(0, 7)).toEqual([
    'src/beans.ts:3:27 error missing-bean: no bean provides Db when profile "prod" is active',
    "",
    "  3 | \tconstructor(readonly db: Db) {} // \ufffd[2J",
    "    | \t                         ^^",
    "",
    "  needed by   src/beans.ts:2   App",
    "",
  ]);
});

test("--format json prints only the data", async () => {
  const { status, stdout, stderr } = await Project.of(BROKEN).cli("generate", "--format", "json");
  expect([status, stderr]).toEqual([1, ""]);
  expect(JSON.parse(stdout)).toEqual({
    version: 1,
    diagnostics: [
      {
        code: "missing-bean",
        severity: "error",
        message: 'no bean provides Db when profile "prod" is active',
        file: "src/beans.ts",
        line: 3,
        column: 27,
        when: { profiles: ["prod"] },
        related: [{ label: "needed by", message: "App", file: "src/beans.ts", line: 2, column: 44 }],
        help: expect.stringContaining("@Component()"),
      },
    ],
  });
});

test.each([
  [[], 2, "Usage"],
  [["--help"], 0, "Examples"],
  [["genrate"], 2, "generate"],
  [["check", "--stirct"], 2, "--strict"],
  [["check", "--format", "xml"], 2, "pretty"],
  [["check", "extra"], 2, "too many arguments"],
  [["check", "--config", "gone.ts"], 2, "cannot read the settings file"],
  [["check", "--project", "gone"], 2, "cannot read"],
  [["check", "--profile", "a&b"], 2, "not a profile's name"],
])("beanwire %j exits with %i", async (args, status, mention) => {
  const result = await Project.of(WHOLE).cli(...args);
  expect(result.status).toBe(status);
  expect(result.stdout + result.stderr).toContain(mention);
});
