import path from "node:path";
import type { ts } from "ts-morph";
import { compareText, unique } from "../model/collections.js";
import type { Definitions, Lookalike } from "../model/definition.js";
import { diagnostic, wholeFile, type Report } from "../model/diagnostic.js";
import type { Settings } from "../model/settings.js";
import type { TypeKey } from "../model/type-key.js";
import { findBeans } from "./beans.js";
import { withRejectedArguments } from "./constraints.js";
import { Declarations } from "./declarations.js";
import { importStyle, moduleFormat } from "./import-style.js";
import { inputFiles, isTest } from "./inputs.js";
import { Lookalikes } from "./lookalikes.js";
import { MarkerReader } from "./marker-reader.js";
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

/** Source to definitions. Gives nothing if the settings leave no project to read. */
export function scan(settings: Settings, report: Report): Scan | undefined {
  const tsconfig = readTsconfig(settings.tsconfig, report);
  if (!tsconfig) return undefined;
  const input = inputFiles(settings, tsconfig.fileNames);
  if (input.length === 0) {
    const help = tsconfig.projectReferences
      ? "this tsconfig only refers to others: name the application's own with --project, or `tsconfig` in the settings"
      : "check `include` and `exclude`, in the tsconfig and in the settings; tests are never part of the input by default";
    report(diagnostic("invalid-settings", wholeFile(settings.tsconfig), "the input has no source files", help));
    return undefined;
  }

  // Files outside the input may still declare globals that it uses.
  const roots = unique([...input, ...tsconfig.fileNames.filter((file) => !isTest(settings.root, file))]).sort(
    compareText,
  );
  const program = createProgram(tsconfig, roots, settings.out);
  const files = input.flatMap((file) => program.getSourceFile(file) ?? unreadable(file, report));
  let isScanning = true;
  const project = openProject(program, settings, (found) => isScanning && report(found));
  const beans = findBeans(project, files).map((bean) => withRejectedArguments(project, bean));
  const shapes = valueShapes(project, beans);
  isScanning = false;

  const own = program
    .getSourceFiles()
    .filter((file) => !file.isDeclarationFile && !program.isSourceFileFromExternalLibrary(file));
  const lookalikes = new Lookalikes(project, own, new Set(files), new Set(beans.map(({ id }) => id)));
  return {
    definitions: {
      beans,
      shapes,
      exports: project.declarations.allExports(),
      importStyle: importStyle(tsconfig.options, settings.out, files),
    },
    lookalikes: (type) => lookalikes.of(type),
  };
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
