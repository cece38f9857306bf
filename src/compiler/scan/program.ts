import { getLibFiles, libFolderInMemoryPath } from "@ts-morph/common";
import { ts } from "ts-morph";

/** Beans may ask for their module's `Context`. */
const STUB = "export interface Context {}";

export const isStub = (file: ts.SourceFile): boolean => file.text === STUB;

/**
 * A program of ts-morph's compiler, over plain compiler nodes: wrapping them would cost more than the scan.
 * A generated module reads as a stub, so that what it held before cannot change what it will hold.
 */
export function createProgram(
  tsconfig: ts.ParsedCommandLine,
  roots: readonly string[],
  outs: readonly string[],
): ts.Program {
  const { options, projectReferences } = tsconfig;
  const fixed = new Map(getLibFiles().map(({ fileName, text }) => [`${libFolderInMemoryPath}/${fileName}`, text]));
  for (const out of outs) fixed.set(out, STUB);

  const host = ts.createCompilerHost(options);
  host.readFile = (file) => fixed.get(file) ?? ts.sys.readFile(file);
  host.fileExists = (file) => fixed.has(file) || ts.sys.fileExists(file);
  host.getDefaultLibLocation = () => libFolderInMemoryPath;
  host.getDefaultLibFileName = () => `${libFolderInMemoryPath}/${ts.getDefaultLibFileName(options)}`;
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeInfo;
  return ts.createProgram({ rootNames: roots, options, host, projectReferences });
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
