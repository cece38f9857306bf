import ts from "typescript";
import { MARKERS } from "../../dist/esm/compiler/scan/marker-table.js";

function isLiteral(node) {
  if (ts.isPropertyAssignment(node)) return isLiteral(node.initializer);
  const isComputed = ts.isIdentifier(node) || ts.isTemplateExpression(node) || ts.isBinaryExpression(node);
  return !isComputed && !ts.forEachChild(node, (child) => !isLiteral(child));
}

/** The source with each plain marker as a doc tag, whose names go into `tagged`. One that computes stays a decorator. */
export function withTags(text, tagged = new Set()) {
  const edits = [];
  const isImported = (name) => new RegExp(`import \\{[^}]*\\b${name}\\b(?! as)[^}]*\\} from "beanwire"`).test(text);
  function visit(node) {
    ts.forEachChild(node, visit);
    if (!ts.isDecorator(node) || !ts.isCallExpression(node.expression)) return;
    const { expression, typeArguments = [], arguments: args } = node.expression;
    const name = expression.getText();
    const isName = (one) => ts.isIdentifier(one) || (ts.isTypeReferenceNode(one) && !one.typeArguments);
    const parts = [...typeArguments, ...args]
      .map((one) => (isName(one) ? `{@link ${one.getText()}}` : one.getText()))
      .join(", ");
    const isPlain = typeArguments.every(isName) && args.every((one) => isName(one) || isLiteral(one));
    if (!(name in MARKERS) || !isImported(name) || !isPlain || parts.includes("*/")) return;
    edits.push([node, `/** @${name}${parts && `(${parts})`} */`]);
    tagged.add(name);
  }
  visit(ts.createSourceFile("a.ts", text, ts.ScriptTarget.Latest, true));
  return edits
    .sort(([a], [b]) => b.pos - a.pos)
    .reduce((all, [node, tag]) => all.slice(0, node.getStart()) + tag + all.slice(node.end), text);
}
