import path from "node:path";
import ts from "./typescript.cjs";
import type { BeanDefinition, ImportStyle } from "../model/definition.js";
import { diagnostic, type Diagnostic } from "../model/diagnostic.js";
import { system } from "./system.js";

/** The endings that the tsconfig calls for. Where it allows several, a project that writes `.js` gets `.js`. */
export function importStyle(options: ts.CompilerOptions, out: string, files: readonly ts.SourceFile[]): ImportStyle {
  const { nodeInterop, commonJs } = moduleFormat(options, out);
  const allowsTs = options.allowImportingTsExtensions ?? options.rewriteRelativeImportExtensions;
  const preferred = writesJsEndings(files) ? "js" : allowsTs ? "ts" : "none";
  const required = preferred === "none" && nodeInterop ? "js" : preferred;
  // Under Node's rules, `import()` needs an ending even in a CommonJS file.
  const jsx = options.jsx === ts.JsxEmit.Preserve;
  return { static: commonJs ? preferred : required, dynamic: required, jsx, nodeInterop, commonJs };
}

/** Whether Node's rules for modules hold, and whether the generated module is CommonJS by them. */
export function moduleFormat(options: ts.CompilerOptions, out: string): { nodeInterop: boolean; commonJs: boolean } {
  const { module = ts.ModuleKind.ESNext } = options;
  return {
    nodeInterop: module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext,
    commonJs: ts.getImpliedNodeFormatForFile(out, undefined, system, options) === ts.ModuleKind.CommonJS,
  };
}

/** Node reads an import of an ES module as a URL and tsc reads it as a path, so no spelling of these suits both. */
export function unreachableBeans(beans: readonly BeanDefinition[], out: string, style: ImportStyle): Diagnostic[] {
  if (!style.nodeInterop || style.commonJs) return [];
  return beans.flatMap(({ maker, title, place }) => {
    const { from } = maker.class;
    const isOdd = from.kind === "file" && /[%#?]/.test(from.path);
    const [sign] = (isOdd && /[%#?]/.exec(path.posix.relative(out, from.path))) || [];
    const message = `Node cannot import ${title}, since its path has a ${sign}`;
    return sign ? diagnostic("not-exported", place, message, "rename the file or its folder") : [];
  });
}

function writesJsEndings(files: readonly ts.SourceFile[]): boolean {
  let balance = 0;
  for (const statement of files.flatMap((file) => file.statements)) {
    if (!ts.isImportDeclaration(statement) || !ts.isStringLiteral(statement.moduleSpecifier)) continue;
    const { text } = statement.moduleSpecifier;
    if (text.startsWith(".") && !/\.([cm]js|json|css)$/.test(text)) balance += /\.jsx?$/.test(text) ? 1 : -1;
  }
  return balance > 0;
}
