import { createRequire } from "node:module";
import path from "node:path";
import type * as Common from "@ts-morph/common";
import ts from "./typescript.cjs";
import { digestOf } from "../disk.js";
import { cached } from "../model/collections.js";
import { installedSpecifier } from "../model/library.js";
import type { Project } from "./project.js";
import type { ShadowFile } from "./shadows.js";
import { system } from "./system.js";

const { getLibFiles, libFolderInMemoryPath } = createRequire(import.meta.url)("@ts-morph/common") as typeof Common;

/** Beans may ask for their module's `Context`. */
const STUB = "export interface Context {}";

export const isStub = (file: ts.SourceFile): boolean => file.text === STUB;

/** The parsed files of earlier runs. Those that a run does not use are forgotten. */
export class Sources {
  private last = new Map<string, ts.SourceFile>();
  private next = new Map<string, ts.SourceFile>();
  /** Of the latest run, for telling which decorators are ours. */
  projects: Project[] = [];

  beginRun(): void {
    [this.last, this.next, this.projects] = [this.next, new Map<string, ts.SourceFile>(), []];
  }

  parse(key: string, file: string, text: string, options: ts.CreateSourceFileOptions): ts.SourceFile {
    const known = this.next.get(key) ?? this.last.get(key);
    const parsed = known?.text === text ? known : ts.createSourceFile(file, text, options);
    this.next.set(key, parsed);
    return parsed;
  }
}

interface Surroundings {
  readonly outs: readonly string[];
  readonly shadows: readonly ShadowFile[];
  readonly sources: Sources;
  /** A file of the application, from which `beanwire` resolves. */
  readonly home: string;
  /** Texts that stand in for what the disk has. */
  readonly texts?: ReadonlyMap<string, string>;
}

/**
 * A program of ts-morph's compiler, over plain compiler nodes: wrapping them would cost more than the scan.
 * A generated module reads as a stub, so that what it held before cannot change what it will hold.
 */
export function createProgram(
  { options, projectReferences }: ts.ParsedCommandLine,
  roots: readonly string[],
  { outs, shadows, sources, home, texts }: Surroundings,
): ts.Program {
  const fixed = new Map([
    ...getLibFiles().map(({ fileName, text }) => [`${libFolderInMemoryPath}/${fileName}`, text] as const),
    ...outs.map((out) => [out, STUB] as const),
    ...shadows.map(({ fileName, text }) => [fileName, text] as const),
    ...(texts ?? []),
  ]);
  const sameOptions = digestOf(JSON.stringify(options));
  const kinds = new Map<string, boolean>();

  const host: ts.CompilerHost = {
    ...ts.createCompilerHost(options),
    ...system,
    useCaseSensitiveFileNames: () => system.useCaseSensitiveFileNames,
    getCurrentDirectory: () => path.posix.dirname(home),
    readFile: (file) => fixed.get(file) ?? system.readFile(file),
    fileExists: (file) => cached(kinds, file, () => fixed.has(file) || system.fileExists(file)),
    directoryExists: (folder) => cached(kinds, `${folder}/`, () => system.directoryExists(folder)),
    getDefaultLibLocation: () => libFolderInMemoryPath,
    getDefaultLibFileName: () => `${libFolderInMemoryPath}/${ts.getDefaultLibFileName(options)}`,
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
    getSourceFile(file, given) {
      const text = host.readFile(file);
      const parsing = typeof given === "object" ? given : { languageVersion: given };
      const key = `${sameOptions} ${parsing.impliedNodeFormat} ${file}`;
      return text === undefined ? undefined : sources.parse(key, file, text, parsing);
    },
  };
  if (shadows.length > 0) resolveForShadows(host, options, shadows, home);
  const rootNames = [...roots, ...shadows.map(({ fileName }) => fileName)];
  return ts.createProgram({ rootNames, options, host, projectReferences });
}

/** A library's stand-ins name it as those who depend on it do, and always in the generated module's format. */
function resolveForShadows(
  host: ts.CompilerHost,
  options: ts.CompilerOptions,
  shadows: readonly ShadowFile[],
  home: string,
): void {
  const libraries = new Map(shadows.map(({ fileName, library }) => [fileName, library]));
  const cache = ts.createModuleResolutionCache(
    host.getCurrentDirectory(),
    (file) => host.getCanonicalFileName(file),
    options,
  );
  host.getModuleResolutionCache = () => cache;
  host.resolveModuleNameLiterals = (literals, from, redirect, own, file) =>
    literals.map((literal) => {
      const library = libraries.get(from);
      const usage = library ? (file.statements[0] as ts.ImportDeclaration).moduleSpecifier : literal;
      const mode = ts.getModeForUsageLocation(file, usage as ts.StringLiteral, redirect?.commandLine.options ?? own);
      const installed = library && installedSpecifier(library, literal.text);
      const base = installed ? `${library.dependent}/index.ts` : library && literal.text === "beanwire" ? home : from;
      return ts.resolveModuleName(installed ?? literal.text, base, own, host, cache, redirect, mode);
    });
}

/** A program of one file and nothing that it imports. */
export function createLoneProgram(file: string, text: string): ts.Program {
  const options: ts.CompilerOptions = { noLib: true, noResolve: true, types: [], allowJs: true };
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => (name === file ? text : undefined);
  host.fileExists = (name) => name === file;
  return ts.createProgram([file], options, host);
}

export function isStandardLibrary(node: ts.Node): boolean {
  return node.getSourceFile().fileName.startsWith(`${libFolderInMemoryPath}/`);
}
