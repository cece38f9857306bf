import ts from "./typescript.cjs";
import { isWrapper, symbolAt, walk } from "./syntax.js";

const MUTATING_METHODS = new Set([
  "push",
  "pop",
  "shift",
  "unshift",
  "splice",
  "sort",
  "reverse",
  "fill",
  "copyWithin",
]);

/**
 * Where a constant's own file changes the array or object that it holds. Its initializer then does not tell its value.
 */
export function mutationOf(
  checker: ts.TypeChecker,
  constant: ts.VariableDeclaration | ts.PropertyDeclaration | ts.BindingElement,
): ts.Node | undefined {
  const name = constant.name.getText();
  let found: ts.Node | undefined;
  walk(constant.getSourceFile(), (node) => {
    if (found || !ts.isIdentifier(node) || node.text !== name) return;
    const change = changeThrough(node);
    if (change && symbolAt(checker, node)?.valueDeclaration === constant) found = change;
  });
  return found;
}

function changeThrough(name: ts.Node): ts.Node | undefined {
  let target = name;
  while (
    ts.isPropertyAccessExpression(target.parent) ||
    ts.isElementAccessExpression(target.parent) ||
    isWrapper(target.parent)
  ) {
    if (ts.isElementAccessExpression(target.parent) && target.parent.expression !== target) return undefined;
    target = target.parent;
  }
  const use = target.parent;
  if (ts.isDeleteExpression(use)) return use;
  if (ts.isPrefixUnaryExpression(use) || ts.isPostfixUnaryExpression(use))
    return use.operator === ts.SyntaxKind.PlusPlusToken || use.operator === ts.SyntaxKind.MinusMinusToken
      ? use
      : undefined;
  if (ts.isBinaryExpression(use) && use.left === target) {
    const { kind } = use.operatorToken;
    return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment ? use : undefined;
  }
  if (!ts.isCallExpression(use)) return undefined;
  if (use.arguments[0] === target) return use.expression.getText() === "Object.assign" ? use : undefined;
  return use.expression === target && ts.isPropertyAccessExpression(target) && MUTATING_METHODS.has(target.name.text)
    ? use
    : undefined;
}
