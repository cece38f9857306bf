import path from "node:path";
import type ts from "./typescript.cjs";
import type { Report } from "../model/diagnostic.js";
import type { Settings } from "../model/settings.js";
import { Declarations } from "./declarations.js";
import { moduleFormat } from "./import-style.js";
import { Libraries } from "./libraries.js";
import { MarkerReader } from "./marker-reader.js";
import { Packages } from "./packages.js";
import type { ShadowFile } from "./shadows.js";
import { Supertypes } from "./supertypes.js";
import { TypeReader } from "./type-reader.js";

/** The program under scan, with the readers that share their caches over it. */
export interface Project {
  readonly program: ts.Program;
  readonly isLibrary: boolean;
  readonly checker: ts.TypeChecker;
  readonly packages: Packages;
  readonly libraries: Libraries;
  readonly declarations: Declarations;
  readonly types: TypeReader;
  readonly supertypes: Supertypes;
  readonly markers: MarkerReader;
  readonly report: Report;
}

export function openProject(
  program: ts.Program,
  { root, out, tsconfig }: Pick<Settings, "root" | "out" | "tsconfig">,
  shadows: readonly ShadowFile[],
  isLibrary: boolean,
  report: Report,
): Project {
  const checker = program.getTypeChecker();
  const packages = new Packages(path.posix.dirname(tsconfig), isLibrary);
  const files = shadows.map((shadow) => [shadow, program.getSourceFile(shadow.fileName)!] as const);

  const { nodeInterop, commonJs } = moduleFormat(program.getCompilerOptions(), out);
  const libraries = new Libraries(program, packages, files, report, nodeInterop && !commonJs);
  const declarations = new Declarations(program, packages, libraries, root, nodeInterop && !commonJs);
  const types = new TypeReader(checker, declarations, packages, report);
  const supertypes = new Supertypes(checker, declarations, types, report);
  const markers = new MarkerReader(checker, packages, libraries, types, report);
  return { program, isLibrary, checker, packages, libraries, declarations, types, supertypes, markers, report };
}
