import ts from "./typescript.cjs";
import { diagnostic, wholeFile, type Report } from "../model/diagnostic.js";
import type { Libraries } from "./libraries.js";

/** The ES and the CommonJS half of a library have classes of their own, and a bean of one is none to the other. */
export function reportBothFormats(program: ts.Program, libraries: Libraries, report: Report): void {
  const keyOf = (node: ts.Node): string =>
    `${libraries.holderOf(node)?.name} ${(node as ts.ClassDeclaration).name?.text}`;
  const formats = new Map(
    [...libraries.folders.keys()].map((node) => [keyOf(node), node.getSourceFile().impliedNodeFormat]),
  );
  for (const file of program.getSourceFiles()) {
    const library = libraries.holderOf(file);
    const isTwin = (node: ts.Node): boolean =>
      ts.isClassDeclaration(node) && formats.has(keyOf(node)) && formats.get(keyOf(node)) !== file.impliedNodeFormat;
    if (!library || !file.statements.some(isTwin)) continue;
    const message = `${library.name} is loaded both as an ES module and as CommonJS, so its classes are there twice`;
    const help = "build the application and the libraries that use it in one format";
    report(diagnostic("duplicate-library", wholeFile(`${library.folder}/package.json`), message, help));
  }
}
