import path from "node:path";
import type { ts } from "ts-morph";
import { compareText, unique } from "../model/collections.js";
import type { Definitions, Lookalike } from "../model/definition.js";
import { diagnostic, wholeFile, type Report } from "../model/diagnostic.js";
import { lineOf, type Settings } from "../model/settings.js";
import type { TypeKey } from "../model/type-key.js";
import { misfitsOf } from "./assisted.js";
import { findBeans } from "./beans.js";
import { withRejectedArguments } from "./constraints.js";
import { Declarations } from "./declarations.js";
import { importStyle, moduleFormat } from "./import-style.js";
import { inputFiles, isTest } from "./inputs.js";
import { Lookalikes } from "./lookalikes.js";
import { MarkerReader } from "./marker-reader.js";
import { Members } from "./members.js";
import { Packages } from "./packages.js";
import { createProgram } from "./program.js";
import type { Project } from "./project.js";
import { valueShapes } from "./shapes.js";
import { Supertypes } from "./supertypes.js";
import { readTsconfig } from "./tsconfig.js";
import { TypeReader } from "./type-reader.js";

export { isSameCode } from "./same-code.js";
export { readSettingsFile } from "./settings-file.js";

export interface Scan {
  readonly definitions: Definitions;
  /** Serves only the wording of faults, which is why it is no part of the definitions. */
  readonly lookalikes: (type: TypeKey) => readonly Lookalike[];
}

/**
 * Source to definitions, for a context with no parent and all below it. They share one program, so that a type is the
 * same to all. Only the faults of the `wanted` ones are reported. Gives nothing if there is no project to read.
 */
export function scan(
  family: readonly Settings[],
  wanted: ReadonlySet<Settings>,
  outs: readonly string[],
  report: Report,
): Map<Settings, Scan> | undefined {
  const top = family[0]!;
  const tsconfig = readTsconfig(top.tsconfig, report);
  const inputs = tsconfig && inputsOf(family, tsconfig, outs, report);
  if (!tsconfig || !inputs) return undefined;

  // Files outside the input may still declare globals that it uses.
  const roots = unique([...inputs.values(), tsconfig.fileNames.filter((file) => !isTest(top.root, file))].flat());
  const program = createProgram(tsconfig, roots.sort(compareText), outs);
  let isHeard = true;
  const project = openProject(program, top, (found) => isHeard && report(found));
  const members = new Members(project);
  // A fault is reported when it is first met, so the wanted contexts go first.
  const searches = family
    .toSorted((a, b) => Number(wanted.has(b)) - Number(wanted.has(a)))
    .map((settings) => {
      isHeard = wanted.has(settings);
      const files = inputs.get(settings)!.flatMap((file) => program.getSourceFile(file) ?? unreadable(file, report));
      return { settings, files, finish: findBeans(project, members, files) };
    });
  const found = searches.map(({ settings, files, finish }) => {
    isHeard = wanted.has(settings);
    const beans = finish().map((bean) => withRejectedArguments(project, bean));
    return { settings, files, beans, shapes: valueShapes(project, beans) };
  });
  isHeard = false;

  const own = program
    .getSourceFiles()
    .filter((file) => !file.isDeclarationFile && !program.isSourceFileFromExternalLibrary(file));
  const everyBean = found.flatMap(({ beans }) => beans);
  const shared = {
    shapes: Object.fromEntries(found.flatMap(({ shapes }) => Object.entries(shapes))),
    misfits: misfitsOf(project, everyBean),
    exports: project.declarations.allExports(),
  };
  return new Map(
    found.map(({ settings, files, beans }): [Settings, Scan] => {
      const lookalikes = new Lookalikes(project, own, new Set(files), new Set(everyBean.map(({ id }) => id)));
      const definitions = { ...shared, beans, importStyle: importStyle(tsconfig.options, settings.out, files) };
      return [settings, { definitions, lookalikes: (type) => lookalikes.of(type) }];
    }),
  );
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

function openProject(program: ts.Program, { root, out, tsconfig }: Settings, report: Report): Project {
  const checker = program.getTypeChecker();
  const packages = new Packages(path.posix.dirname(tsconfig));
  const { nodeInterop, commonJs } = moduleFormat(program.getCompilerOptions(), out);
  const declarations = new Declarations(program, packages, root, nodeInterop && !commonJs);
  const types = new TypeReader(checker, declarations, packages, report);
  const supertypes = new Supertypes(checker, declarations, types, report);
  const markers = new MarkerReader(checker, packages, types, report);
  return { checker, packages, declarations, types, supertypes, markers, report };
}
