import path from "node:path";
import ts from "./typescript.cjs";
import { diagnostic, wholeFile, type Report } from "../model/diagnostic.js";
import { foldersUp, packageJsonIn } from "./packages.js";
import { messageOf, parseErrors, placeAt } from "./syntax.js";
import { system } from "./system.js";

/** The scanner reports an empty input itself, since `include` may make up for it. */
const NO_INPUT_CODES = [18002, 18003];

/** Reads a tsconfig and what it extends, as the project's own compiler would. */
export function readTsconfig(file: string, report: Report): ts.ParsedCommandLine | undefined {
  const text = system.readFile(file);
  if (text === undefined) {
    const help = "run beanwire in the project's folder, or name the tsconfig with --project";
    report(diagnostic("invalid-settings", wholeFile(file), `cannot read ${path.basename(file)}`, help));
    return undefined;
  }
  const json = ts.parseJsonText(file, text);
  const folder = path.posix.dirname(file);
  const parsed = ts.parseJsonSourceFileConfigFileContent(json, system, folder, undefined, file);
  const errors = parseErrors(json).length > 0 ? parseErrors(json).slice(0, 1) : parsed.errors;
  const faults = errors.filter(({ code }) => !NO_INPUT_CODES.includes(code));
  for (const error of faults) {
    const place = error.file ? placeAt(error.file, error.start ?? 0, error.length ?? 0) : wholeFile(file);
    report(diagnostic("invalid-settings", place, messageOf(error), "mend the tsconfig, so that tsc accepts it"));
  }
  if (faults.length > 0) return undefined;
  if (typescriptMajor(folder) < 6) fillTypeScript5Defaults(parsed.options);
  return parsed;
}

/** The installed version, else the declared one. Only its package.json is read; the compiler is never loaded. */
function typescriptMajor(start: string): number {
  const folders = foldersUp(start);
  const versions = [
    ...folders.map((folder) => packageJsonIn(`${folder}/node_modules/typescript`)?.version),
    ...folders
      .map((folder) => packageJsonIn(folder))
      .map((json) => json?.devDependencies?.["typescript"] ?? json?.dependencies?.["typescript"]),
  ];
  const version = versions.find((found) => typeof found === "string");
  return Number(/\d+/.exec(version ?? "")?.[0] ?? ts.versionMajorMinor);
}

function fillTypeScript5Defaults(options: ts.CompilerOptions): void {
  const { ModuleKind, ModuleResolutionKind, ScriptTarget } = ts;
  const { module } = options;
  const isNode = module !== undefined && module >= ModuleKind.Node16 && module <= ModuleKind.NodeNext;
  options.strict ??= false;
  options.types ??= ["*"];
  options.esModuleInterop ??= isNode || module === ModuleKind.Preserve;
  if (module === ModuleKind.NodeNext) options.target ??= ScriptTarget.ESNext;
  options.target ??=
    module === ModuleKind.Node20 ? ScriptTarget.ES2023 : isNode ? ScriptTarget.ES2022 : ScriptTarget.ES5;
  options.module ??= options.target >= ScriptTarget.ES2015 ? ModuleKind.ES2015 : ModuleKind.CommonJS;
  if (isNode || module === ModuleKind.Preserve) return;
  const isCommonJs = options.module === ModuleKind.CommonJS;
  options.moduleResolution ??= isCommonJs ? ModuleResolutionKind.Node10 : ModuleResolutionKind.Classic;
}
