import ts from "./typescript.cjs";
import type { Place } from "../model/diagnostic.js";

/** For a file that stands in for a comment or a manifest, the place that each of its stretches is about. */
export const origins = new WeakMap<ts.SourceFile, (start: number, length: number) => Place>();

export function placeOf(node: ts.Node): Place {
  const file = node.getSourceFile();
  const start = node.getStart(file);
  return placeAt(file, start, node.end - start);
}

export function placeAt(file: ts.SourceFile, start: number, length: number): Place {
  const origin = origins.get(file);
  if (origin) return origin(start, length);
  const { line, character } = file.getLineAndCharacterOfPosition(start);
  return { file: file.fileName, line: line + 1, column: character + 1, length: Math.max(length, 1) };
}

/** The name of a declaration, or its first token after the decorators. */
export function placeOfName(node: ts.NamedDeclaration): Place {
  return placeOf(node.name ?? node.getChildren().find(({ kind }) => kind === ts.SyntaxKind.ClassKeyword) ?? node);
}

export function hasModifier(node: ts.Declaration, flags: ts.ModifierFlags): boolean {
  return (ts.getCombinedModifierFlags(node) & flags) !== 0;
}

/** Empty for one that generated code could not name. */
export function plainName({ name }: ts.NamedDeclaration): string {
  return name && (ts.isIdentifier(name) || ts.isStringLiteral(name)) ? name.text : "";
}

export function implementedTypes(node: ts.ClassLikeDeclaration): readonly ts.TypeNode[] {
  return node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ImplementsKeyword)?.types ?? [];
}

/** Strips parentheses and the type-only wrappers `as`, `satisfies` and `!`. */
export function unwrap(node: ts.Expression): ts.Expression {
  while (isWrapper(node)) node = node.expression;
  return node;
}

export function isWrapper(node: ts.Node): node is ts.Expression & { readonly expression: ts.Expression } {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node)
  );
}

/** Visits the nodes under `root` in source order. Returning `false` skips a node's children. */
export function walk(root: ts.Node, visit: (node: ts.Node) => boolean | void): void {
  const pending = [root];
  const children: ts.Node[] = [];
  const collect = (child: ts.Node): void => void children.push(child);
  for (let node; (node = pending.pop());) {
    if (visit(node) === false) continue;
    ts.forEachChild(node, collect);
    while (children.length > 0) pending.push(children.pop()!);
  }
}

/** The parser's complaints. They need no program, but the public API offers them only through one. */
export function parseErrors(file: ts.SourceFile): readonly ts.DiagnosticWithLocation[] {
  return (file as ts.SourceFile & { parseDiagnostics: ts.DiagnosticWithLocation[] }).parseDiagnostics;
}

export function messageOf({ messageText }: ts.Diagnostic): string {
  return ts.flattenDiagnosticMessageText(messageText, " ").replace(/\.$/, "");
}

/** What a name stands for, past imports and re-exports. `undefined` if the trail ends nowhere. */
export function symbolAt(checker: ts.TypeChecker, name: ts.Node): ts.Symbol | undefined {
  const symbol = checker.getSymbolAtLocation(name);
  return symbol && resolveAlias(checker, symbol);
}

export function resolveAlias(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol | undefined {
  const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  return target.declarations?.length ? checker.getMergedSymbol(target) : undefined;
}

/** What `holder.a.b` is, through the exports of modules and namespaces. */
export function exportAt(
  checker: ts.TypeChecker,
  holder: ts.Symbol | undefined,
  path: readonly string[],
): ts.Symbol | undefined {
  return path.reduce((outer, name) => {
    const found = outer && checker.tryGetMemberInModuleExports(name, outer);
    return found && resolveAlias(checker, found);
  }, holder);
}

/** The declaration that a symbol's markers stand on: of several that are merged, the class or the value. */
export function mainDeclaration(symbol: ts.Symbol): ts.Declaration {
  return symbol.declarations!.find(ts.isClassLike) ?? symbol.valueDeclaration ?? symbol.declarations![0]!;
}

/** The first identifier of `a.b.c`. */
export function leftmost(name: ts.Node): ts.Node {
  while (ts.isQualifiedName(name) || ts.isPropertyAccessExpression(name)) {
    name = ts.isQualifiedName(name) ? name.left : name.expression;
  }
  return name;
}

/** What the first identifier of a name is in its own file: for an imported name, the import. */
export function localSymbol(checker: ts.TypeChecker, name: ts.Node): ts.Symbol | undefined {
  const first = leftmost(name);
  const { Alias, Namespace, Type, Value } = ts.SymbolFlags;
  return ts.isIdentifier(first)
    ? checker.resolveName(first.text, first, Alias | Namespace | Type | Value, false)
    : undefined;
}

/** The module that an import or a re-export names. */
export function specifierOf(declaration: ts.Node): ts.StringLiteral | undefined {
  const statement = ts.findAncestor(
    declaration,
    (node) => ts.isImportDeclaration(node) || ts.isExportDeclaration(node),
  );
  const specifier = statement?.moduleSpecifier;
  return specifier && ts.isStringLiteral(specifier) ? specifier : undefined;
}

/** Why a name does not resolve, as a remedy. */
export function remedyForUnresolved(checker: ts.TypeChecker, name: ts.Node): string {
  const declaration = localSymbol(checker, name)?.declarations?.[0];
  const specifier = declaration && specifierOf(declaration);
  if (!specifier) return "import or declare it";
  if (checker.getSymbolAtLocation(specifier)) return `check that "${specifier.text}" exports it`;
  return `"${specifier.text}" or its types cannot be found: correct the path, or install or build the package`;
}
