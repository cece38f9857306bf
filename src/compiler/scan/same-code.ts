import ts from "./typescript.cjs";
import { parseErrors, walk } from "./syntax.js";

/** A string, a comment, or a run of characters that space would split. */
const TOKEN =
  /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\/\/.*|\/\*[^]*?\*\/|[\w$\u0080-\uffff]+|[?&|=!.+-]+|,(?!\s*[)}\]])|[^\s,]/g;
/** Where the end of a line or a space may mean something. */
const LINE_MATTERS = /\b(return|throw|async|readonly|type)[ \t]*[\r\n]|^[^"/\n]*`/m;

/** Settles the usual case without parsing. A text that differs here may still be the same code. */
function withoutLayout(text: string): string | undefined {
  return text
    .match(TOKEN)
    ?.map((token) => (/^'[^"\\]*$/.test(token) ? `"${token.slice(1, -1)}"` : token))
    .join("\n");
}

/** Whether two modules differ only in what formatters change: layout, comments, quotes, parentheses, import order. */
export function isSameCode(a: string, b: string): boolean {
  if (a === b || (!LINE_MATTERS.test(a + b) && withoutLayout(a) === withoutLayout(b))) return true;
  const first = outline(a);
  return first !== undefined && first === outline(b);
}

function outline(text: string): string | undefined {
  const file = ts.createSourceFile("wiring.ts", text, {
    languageVersion: ts.ScriptTarget.Latest,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
  });
  if (parseErrors(file).length > 0) return undefined;
  const imports = file.statements.filter(ts.isImportDeclaration).flatMap(importedNames);
  const code = file.statements.filter((statement) => !ts.isImportDeclaration(statement)).map(outlineOf);
  return JSON.stringify([imports.sort(), code]);
}

function importedNames({ importClause, moduleSpecifier }: ts.ImportDeclaration): string[] {
  const from = (moduleSpecifier as ts.StringLiteral).text;
  const bindings = importClause?.namedBindings;
  const entry = (name: string, local: string, isType = false): string =>
    JSON.stringify([from, name, local, isType || importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword]);
  if (!importClause) return [from];
  const names = importClause.name ? [entry("default", importClause.name.text)] : [];
  if (!bindings) return names;
  if (ts.isNamespaceImport(bindings)) return [...names, entry("*", bindings.name.text)];
  return [
    ...names,
    ...bindings.elements.map(({ name, propertyName = name, isTypeOnly }) =>
      entry(propertyName.text, name.text, isTypeOnly),
    ),
  ];
}

/** The tree in prefix order. Each node has its number of children, so that the outline fixes the nesting. */
function outlineOf(root: ts.Node): string {
  const tokens: (string | number)[] = [];
  const keys = new Set<ts.Node>();
  walk(root, (node) => {
    if (ts.isParenthesizedExpression(node) || ts.isParenthesizedTypeNode(node)) return;
    if (ts.isUnionTypeNode(node) && node.types.length === 1) return;
    if (ts.isPropertyAssignment(node) || ts.isPropertySignature(node)) keys.add(node.name);
    if (ts.isMemberName(node) || ts.isLiteralExpression(node) || ts.isTemplateLiteralToken(node))
      return void tokens.push(keys.has(node) ? "key" : node.kind, node.text);
    let children = 0;
    ts.forEachChild(node, () => void children++);
    tokens.push(node.kind, children);
    if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node) || ts.isTypeOperatorNode(node))
      tokens.push(node.operator);
    if (ts.isVariableDeclarationList(node)) tokens.push(node.flags & ts.NodeFlags.BlockScoped);
  });
  return JSON.stringify(tokens);
}
