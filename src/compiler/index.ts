// The compiler's entry point: settings → scan → resolve → plan → emit. Nothing here prints or exits.
import fs from "node:fs";
import path from "node:path";
import { decodeText } from "../properties/text.js";
import { readConfigFiles } from "./config-files.js";
import { diffOf } from "./diff.js";
import { emit, format } from "./emit/index.js";
import {
  diagnostic,
  hasErrors,
  tidyDiagnostics,
  wholeFile,
  type Diagnostic,
  type Place,
  type Report,
} from "./model/diagnostic.js";
import { readOutput, writeOutput } from "./output.js";
import { plan } from "./plan/index.js";
import { resolve } from "./resolve/index.js";
import { isSameCode, scan } from "./scan/index.js";
import { loadSettings, realPath, resolvePath, type Options } from "./settings.js";

export type { Diagnostic, Place, Related } from "./model/diagnostic.js";
export type { Options } from "./settings.js";

/** What a run found and did. Paths are relative to `cwd`. */
export interface Result {
  /** `unusable`: the settings could not be read, so the project was not looked at. */
  readonly status: "written" | "fresh" | "faulty" | "unusable";
  readonly diagnostics: readonly Diagnostic[];
  readonly out?: string;
  readonly beanCount?: number;
  /** For a stale module, what `generate` would change, as a unified diff. */
  readonly diff?: string;
}

interface Compiled {
  readonly out: string;
  readonly beanCount: number;
  readonly code: string;
  readonly existing: string | undefined;
}

/** Proves the wiring, and writes the module if its code would change. */
export function generate(options: Options = {}): Promise<Result> {
  return run(options, async ({ out, code }, report) => ({
    status: writeOutput(out, await format(code, out, report), report) ? "written" : "faulty",
  }));
}

/** Proves the wiring, and fails if the module is not what {@link generate} would write. Writes nothing. */
export function check(options: Options = {}): Promise<Result> {
  return run(options, async ({ out, code, existing }, report) => {
    const help = "run `beanwire generate`, with the same flags, and commit the result";
    report(
      diagnostic(
        "stale-wiring",
        wholeFile(out),
        `the generated module is ${existing === undefined ? "missing" : "out of date"}`,
        help,
      ),
    );
    if (existing === undefined) return { status: "faulty" };
    return { status: "faulty", diff: await diffOf(existing, await format(code, out, report)) };
  });
}

/** The text of a file that a diagnostic points into, if it can be read. */
export function readSource(file: string): string | undefined {
  try {
    return decodeText(fs.readFileSync(file));
  } catch {
    return undefined;
  }
}

async function run(
  options: Options,
  onChange: (compiled: Compiled, report: Report) => Promise<Pick<Result, "status" | "diff">>,
): Promise<Result> {
  const found: Diagnostic[] = [];
  const report: Report = (one) => void found.push(one);
  const cwd = realPath(resolvePath(options.cwd ?? "."));
  const relative = <T extends Pick<Place, "file">>(place: T): T => ({
    ...place,
    file: path.posix.relative(cwd, place.file),
  });
  const diagnostics = (): Diagnostic[] =>
    tidyDiagnostics(found).map((one) => ({ ...relative(one), related: one.related.map(relative) }));

  const compiled = await compile(options, report, () => (options.strict ? found.length > 0 : hasErrors(found)));
  if (typeof compiled === "string") return { status: compiled, diagnostics: diagnostics() };
  const { out, beanCount, code, existing } = compiled;
  const outcome =
    existing !== undefined && isSameCode(code, existing)
      ? ({ status: "fresh" } as const)
      : await onChange(compiled, report);
  return { ...outcome, diagnostics: diagnostics(), out: relative({ file: out }).file, beanCount };
}

async function compile(
  options: Options,
  report: Report,
  hasFailed: () => boolean,
): Promise<Compiled | "faulty" | "unusable"> {
  const settings = loadSettings(options, report);
  const scanned = settings && scan(settings, report);
  if (!settings || !scanned) return "unusable";
  let isUsable = true;
  const graph = resolve({ ...scanned, settings, config: await readConfigFiles(settings, report) }, (fault) => {
    isUsable &&= fault.code !== "invalid-settings";
    report(fault);
  });
  const { out } = settings;
  const existing = readOutput(out, report);
  if (scanned.definitions.beans.length === 0 && !hasFailed()) {
    const help = "mark a class with @Component() from beanwire, in a file that the tsconfig includes";
    report(diagnostic("no-beans", wholeFile(settings.tsconfig), "the input holds no bean", help));
  }
  if (!graph || hasFailed()) return isUsable ? "faulty" : "unusable";
  return {
    out,
    beanCount: graph.beans.filter(({ definition }) => definition.maker.kind !== "injected").length,
    code: emit(plan(graph, out)),
    existing,
  };
}
