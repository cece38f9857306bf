// Cuts the runtime's source into its top-level declarations, from which `standalone` takes those that a module needs.
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";

const ENTRIES = ["src/markers/index.ts", "src/runtime/index.ts", "src/runtime/config/index.ts"];
/** It has what stands in for packages, for Node's own modules and for the parsers that need packages. */
const SUBSTITUTES = "src/runtime/standalone.ts";
const IS_SUBSTITUTED = /^(node:|#async-storage$|tinyglobby$|\.\/(yaml|json)\.js$)/;

function targetOf(file, specifier) {
  if (IS_SUBSTITUTED.test(specifier)) return SUBSTITUTES;
  if (specifier === "#config-files") return "src/runtime/config/files.ts";
  return path.posix.join(path.posix.dirname(file), specifier).replace(/\.js$/, ".ts");
}

function namesOf(statement) {
  const declarations = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [statement];
  return declarations.map(({ name }) => name.text);
}

/** Node's type stripping refuses parameter properties. */
function lowerParameters(constructor, edit) {
  const properties = constructor.parameters.filter(({ modifiers }) => modifiers);
  if (properties.length === 0) return;
  const fields = properties.map(
    (one) =>
      `${one.modifiers.map((word) => word.getText()).join(" ")} ${one.name.text}: ${one.type?.getText() ?? typeof JSON.parse(one.initializer.getText())};\n`,
  );
  edit(constructor.getStart(ts.getSourceFileOfNode(constructor), true), 0, fields.join(""));
  for (const one of properties) edit(one.getStart(), one.name.getStart() - one.getStart(), "");
  const callsSuper = constructor.body.statements.find((one) => one.getText().startsWith("super("));
  const assignments = properties.map(({ name }) => `\nthis.${name.text} = ${name.text};`);
  edit(callsSuper?.end ?? constructor.body.getStart() + 1, 0, assignments.join(""));
}

function cut(statement, file, later) {
  const uses = new Set();
  const edits = [];
  const edit = (at, length, text) => edits.push({ at, length, text });
  const visit = (node) => {
    const { parent } = node;
    if (ts.isIdentifier(node) && (parent.name !== node || ts.isShorthandPropertyAssignment(parent)))
      uses.add(node.text);
    if (ts.isConstructorDeclaration(node) && node.body) lowerParameters(node, edit);
    if (ts.isAwaitExpression(node) && node.expression.expression?.kind === ts.SyntaxKind.ImportKeyword) {
      later.push(targetOf(file, node.expression.arguments[0].text));
      const [taken, written] = ts.isVariableDeclaration(parent)
        ? [parent.name.elements[0], parent.parent.parent]
        : [parent.parent, parent.parent];
      uses.add(taken.name.text);
      return edit(written.getStart(), written.getWidth(), ts.isVariableDeclaration(parent) ? "" : taken.name.text);
    }
    ts.forEachChild(node, visit);
  };
  visit(statement);
  const exported = statement.modifiers?.find(({ kind }) => kind === ts.SyntaxKind.ExportKeyword);
  if (exported) edit(exported.getStart(), "export ".length, "");
  const start = statement.getStart(ts.getSourceFileOfNode(statement), true);
  const text = edits
    .sort((a, b) => b.at - a.at)
    .reduce(
      (all, { at, length, text: put }) => all.slice(0, at - start) + put + all.slice(at - start + length),
      ts.getSourceFileOfNode(statement).text.slice(start, statement.end),
    );
  const isType = ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement);
  return { names: namesOf(statement), uses: [...uses], isType, text };
}

/** In the order in which the modules would be evaluated. */
export function declarations() {
  const all = [];
  const owners = new Map();
  // No module needs the types of the settings.
  const seen = new Set(["src/markers/config.ts"]);
  const later = [...ENTRIES];
  const visit = (file) => {
    if (seen.has(file)) return;
    seen.add(file);
    const source = ts.createSourceFile(file, fs.readFileSync(file, "utf8"), ts.ScriptTarget.Latest, true);
    for (const statement of source.statements) {
      const specifier = statement.moduleSpecifier?.text;
      if (specifier && (statement.importClause ?? statement).isTypeOnly) later.push(targetOf(file, specifier));
      else if (specifier) visit(targetOf(file, specifier));
      if (specifier || ts.isExportDeclaration(statement)) continue;
      const piece = cut(statement, file, later);
      for (const name of piece.names) {
        if ((owners.get(name) ?? file) !== file)
          throw new Error(`${file} and ${owners.get(name)} both declare ${name}`);
        owners.set(name, file);
      }
      all.push(piece);
    }
  };
  for (const file of later) visit(file);
  return all.map((piece) => ({ ...piece, uses: piece.uses.filter((name) => owners.has(name)) }));
}
