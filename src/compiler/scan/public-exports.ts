import ts from "./typescript.cjs";
import type { Export } from "../model/definition.js";
import { isIdentifier } from "../model/names.js";
import { nameOf } from "./declarations.js";
import { resolveAlias } from "./syntax.js";

const MAX_NAMESPACE_DEPTH = 3;

export interface PublicExport {
  readonly target: Export & { readonly from: { readonly kind: "package" } };
  /** It is not exported with `export type`. */
  readonly isValue: boolean;
}

/** What a package's entry points export. Of several ways to one declaration, the first that gives a value counts. */
export function publicExports(
  checker: ts.TypeChecker,
  entries: readonly (readonly [specifier: string, module: ts.Symbol])[],
  isNodeEsm = false,
): Map<ts.Symbol, PublicExport> {
  const found = new Map<ts.Symbol, PublicExport>();
  const pending = entries.map(([specifier, module]) => ({ specifier, module, path: [] as string[] }));
  for (const { specifier, module, path } of pending) {
    // Asked by name, the type of a module leaves out what `export type *` brings.
    const values = checker.getTypeOfSymbol(module);
    // To an ES module under Node's rules, the default of a CommonJS one is its whole `exports`.
    const isWrapped =
      isNodeEsm &&
      path.length === 0 &&
      module.valueDeclaration?.getSourceFile().impliedNodeFormat === ts.ModuleKind.CommonJS;
    for (const exported of checker.getExportsOfModule(module)) {
      const symbol = resolveAlias(checker, exported);
      if (!symbol || !isIdentifier(exported.name)) continue;
      const [name, ...members] = [...(isWrapped && exported.name === "default" ? ["default"] : path), exported.name];
      const isValue = !!checker.getPropertyOfType(values, exported.name) && !isTypeOnly(checker, exported);
      const localName = path.length === 0 && name === "default" ? nameOf(symbol) : name;
      if (!found.has(symbol) || (isValue && !found.get(symbol)!.isValue))
        found.set(symbol, { target: { from: { kind: "package", specifier }, name, members, localName }, isValue });
      if (symbol.flags & (ts.SymbolFlags.Module | ts.SymbolFlags.Enum) && path.length < MAX_NAMESPACE_DEPTH)
        pending.push({ specifier, module: symbol, path: [...path, exported.name] });
    }
  }
  return found;
}

function isTypeOnly(checker: ts.TypeChecker, exported: ts.Symbol): boolean {
  let alias: ts.Symbol | undefined = exported;
  for (; alias && alias.flags & ts.SymbolFlags.Alias; alias = checker.getImmediateAliasedSymbol(alias))
    if (alias.declarations?.some((one) => ts.isTypeOnlyImportOrExportDeclaration(one))) return true;
  return false;
}
