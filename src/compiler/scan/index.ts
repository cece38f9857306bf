import type ts from "./typescript.cjs";
import { compareText, unique } from "../model/collections.js";
import { diagnostic, wholeFile, type Report } from "../model/diagnostic.js";
import type { Library } from "../model/library.js";
import { lineOf, type Settings } from "../model/settings.js";
import { findBeans } from "./beans.js";
import { inputFiles, isTest } from "./inputs.js";
import { Members } from "./members.js";
import { createProgram, type Sources } from "./program.js";
import { openProject } from "./project.js";
import { Scan, type Shared } from "./scan.js";
import { shadowFileOf } from "./shadows.js";
import { readTsconfig } from "./tsconfig.js";

export { markerRanges, type Range } from "./marker-ranges.js";
export { Sources } from "./program.js";
export { isSameCode } from "./same-code.js";
export type { Scan } from "./scan.js";
export { readSettingsFile } from "./settings-file.js";

export interface ScanInput {
  /** A context with no parent, and all below it. They share one program, so that a type is the same to all. */
  readonly family: readonly Settings[];
  /** Only the faults of these are reported. */
  readonly wanted: ReadonlySet<Settings>;
  /** Every generated module of the project. */
  readonly outs: readonly string[];
  readonly libraries: readonly Library[];
  /** The libraries whose beans each context gets. */
  readonly automatic: ReadonlyMap<Settings, readonly Library[]>;
  /** The project is itself a library, so its `@ConditionalOnPackage`s are an application's to decide. */
  readonly isLibrary: boolean;
  readonly sources: Sources;
}

/** Source to definitions. Gives nothing if the settings leave no project to read. */
export function scan(input: ScanInput, report: Report): Map<Settings, Scan> | undefined {
  const { family, wanted, outs, sources } = input;
  const top = family[0]!;
  const tsconfig = readTsconfig(top.tsconfig, report);
  const inputs = tsconfig && inputsOf(family, tsconfig, outs, report);
  if (!tsconfig || !inputs) return undefined;

  // Files outside the input may still declare globals that it uses.
  const roots = unique([...inputs.values(), tsconfig.fileNames.filter((file) => !isTest(top.root, file))].flat());

  const shadows = input.libraries.map((one) => shadowFileOf(one, tsconfig.options, top.out));
  const program = createProgram(tsconfig, roots.sort(compareText), { outs, shadows, sources, home: top.out });
  const hearing = { isOn: true };
  const project = openProject(program, top, shadows, input.isLibrary, (found) => hearing.isOn && report(found));
  sources.projects.push(project);
  const shared: Shared = { project, tsconfig, hearing, members: new Members(project), shapes: {}, beans: [] };

  // A fault is reported when it is first met, so the wanted contexts go first.
  const searches = family
    .toSorted((a, b) => Number(wanted.has(b)) - Number(wanted.has(a)))
    .map((settings) => {
      hearing.isOn = wanted.has(settings);
      const files = inputs.get(settings)!.flatMap((file) => program.getSourceFile(file) ?? unreadable(file, report));
      const given = input.automatic.get(settings)?.flatMap(({ name }) => project.libraries.automatic.get(name) ?? []);
      return { settings, files, finish: findBeans(project, shared.members, files, given ?? []) };
    });
  const scans = searches.map(({ settings, files, finish }): [Settings, Scan] => {
    hearing.isOn = wanted.has(settings);
    return [settings, new Scan(shared, settings, wanted.has(settings), files, finish())];
  });
  hearing.isOn = false;
  return new Map(scans);
}

/** A file that a context shares with one above it belongs to that one. */
function inputsOf(
  family: readonly Settings[],
  tsconfig: ts.ParsedCommandLine,
  outs: readonly string[],
  report: Report,
): Map<Settings, string[]> | undefined {
  const inputs = new Map<Settings, string[]>();
  for (const settings of family) {
    const input = inputFiles(settings, tsconfig.fileNames, outs);
    if (input.length === 0) {
      const help = tsconfig.projectReferences
        ? "this tsconfig only refers to others: name the application's own with --project, or `tsconfig` in the settings"
        : "check `include` and `exclude`, in the tsconfig and in the settings; tests are never part of the input by default";
      const message = `the input${settings.name === null ? "" : ` of the context "${settings.name}"`} has no source files`;
      return void report(diagnostic("invalid-settings", wholeFile(settings.tsconfig), message, help));
    }
    const above = new Set(lineOf(settings).flatMap((one) => inputs.get(one) ?? []));
    inputs.set(
      settings,
      input.filter((file) => !above.has(file)),
    );
  }
  return inputs;
}

function unreadable(file: string, report: Report): never[] {
  report(
    diagnostic(
      "invalid-settings",
      wholeFile(file),
      "cannot read this file of the input",
      "make it readable, or take it out of the input",
    ),
  );
  return [];
}
