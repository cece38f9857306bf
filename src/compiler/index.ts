// The compiler's entry point: settings → scan → resolve → plan → emit. Nothing here prints or exits.
import fs from "node:fs";
import path from "node:path";
import { decodeText } from "../properties/text.js";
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
import { realPath, resolvePath } from "./paths.js";
import { plan } from "./plan/index.js";
import { prove } from "./prove.js";
import { isSameCode } from "./scan/index.js";
import { loadSettings, type Options } from "./settings.js";

export type { Diagnostic, Place, Related } from "./model/diagnostic.js";
export type { Options } from "./settings.js";

/** A file that a run has written, or found to be up to date. */
export interface Output {
  readonly file: string;
  readonly beanCount: number;
  readonly isWritten: boolean;
}

/** What a run found and did. Paths are relative to `cwd`. */
export interface Result {
  /** `unusable`: the settings could not be read, so the project was not looked at. */
  readonly status: "written" | "fresh" | "faulty" | "unusable";
  readonly diagnostics: readonly Diagnostic[];
  readonly outputs: readonly Output[];
}

interface Compiled {
  readonly out: string;
  readonly beanCount: number;
  readonly code: string;
  readonly existing: string | undefined;
}

/** Proves the wiring, and writes each module whose code would change. */
export function generate(options: Options = {}): Promise<Result> {
  return run(options, async ({ out, code }, report) => writeOutput(out, await format(code, out, report), report));
}

/** Proves the wiring, and fails if a module is not what {@link generate} would write. Writes nothing. */
export function check(options: Options = {}): Promise<Result> {
  return run(options, async ({ out, code, existing }, report) => {
    const message = `the generated module is ${existing === undefined ? "missing" : "out of date"}`;
    const help = "run `beanwire generate`, with the same flags, and commit the result";
    const diff = existing === undefined ? {} : { diff: await diffOf(existing, await format(code, out, report)) };
    report({ ...diagnostic("stale-wiring", wholeFile(out), message, help), ...diff });
    return false;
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

/** `onChange` gives whether it has written the file. */
async function run(options: Options, onChange: (one: Compiled, report: Report) => Promise<boolean>): Promise<Result> {
  const found: Diagnostic[] = [];
  const report: Report = (one) => void found.push(one);
  const cwd = realPath(resolvePath(options.cwd ?? "."));
  const relative = <T extends Pick<Place, "file">>(place: T): T => ({
    ...place,
    file: path.posix.relative(cwd, place.file),
  });

  const compiled = await compile(options, found);
  const outputs: Output[] = [];
  for (const one of typeof compiled === "string" ? [] : compiled) {
    const isFresh = one.existing !== undefined && isSameCode(one.code, one.existing);
    if (isFresh || (await onChange(one, report)))
      outputs.push(relative({ file: one.out, beanCount: one.beanCount, isWritten: !isFresh }));
  }
  const done = hasErrors(found) ? "faulty" : outputs.some(({ isWritten }) => isWritten) ? "written" : "fresh";
  const diagnostics = tidyDiagnostics(found).map((one) => ({ ...relative(one), related: one.related.map(relative) }));
  return { status: typeof compiled === "string" ? compiled : done, diagnostics, outputs };
}

async function compile(options: Options, found: Diagnostic[]): Promise<Compiled[] | "faulty" | "unusable"> {
  const report: Report = (one) => void found.push(one);
  const all = loadSettings(options, report);
  const chosen = all?.filter(({ name }) => !options.contexts?.length || options.contexts.includes(name!));
  const graphs = all && (await prove(all, chosen!, report));
  if (!chosen || !graphs) return "unusable";
  const existing = chosen.map(({ out }) => readOutput(out, report));
  if (options.strict ? found.length > 0 : hasErrors(found))
    return found.some(({ code }) => code === "invalid-settings") ? "unusable" : "faulty";
  return chosen.map((settings, i) => {
    const graph = graphs.get(settings)!;
    const own = graph.beans.filter(({ definition }) => definition.maker.kind !== "injected" && !definition.inherited);
    return { out: settings.out, beanCount: own.length, code: emit(plan(graph, settings)), existing: existing[i] };
  });
}
