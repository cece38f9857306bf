import ts from "./typescript.cjs";
import { argsOf, contains, substitute, type TypeKey } from "../model/type-key.js";
import type { Project } from "./project.js";
import { hasModifier, walk } from "./syntax.js";

/**
 * A class's methods, getters, injected fields and private state are its own. A private field with `!` waits for a
 * value.
 */
export function isBound({ checker, libraries, markers }: Project, property: ts.Symbol): boolean {
  const node = property.declarations?.find((one) => !ts.isGetAccessor(one));
  if (
    !node ||
    property.flags & ts.SymbolFlags.Method ||
    /^(#|__@)/.test(property.name) ||
    markers.on(node).markers.length > 0
  )
    return false;
  if (ts.isParameter(node) || checker.getTypeOfSymbol(property).getCallSignatures().length > 0) return false;
  return (
    !hasModifier(node, ts.ModifierFlags.NonPublicAccessibilityModifier) ||
    (ts.isPropertyDeclaration(node) &&
      !node.initializer &&
      !(
        libraries.holderOf(node) &&
        node.getSourceFile().isDeclarationFile &&
        (!node.type || libraries.defaults.has(node))
      ))
  );
}

/** A field's type, with the type arguments that its holder gives to the class or interface that declares it. */
export function writtenIn(
  { declarations, supertypes, types }: Project,
  node: ts.TypeNode,
  holder: TypeKey | undefined,
): TypeKey {
  const key = types.fromNode(node);
  if (!holder || !contains(key, ({ kind }) => kind === "parameter")) return key;
  const bindings = supertypes.providedBy(holder).flatMap((one) => {
    const symbol = one.kind === "declared" ? declarations.symbolOf(one.id) : undefined;
    return symbol ? [...types.bindings(symbol, argsOf(one))] : [];
  });
  return substitute(key, new Map(bindings));
}

export function hasDefault(node: ts.Declaration): boolean {
  if (!ts.isPropertyDeclaration(node) && !ts.isParameter(node)) return false;
  let isSet = node.initializer !== undefined;
  for (const constructor of ts.isPropertyDeclaration(node)
    ? node.parent.members.filter(ts.isConstructorDeclaration)
    : []) {
    walk(constructor, (part) => {
      isSet ||=
        ts.isBinaryExpression(part) &&
        part.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
        part.left.getText() === `this.${node.name.getText()}`;
    });
  }
  return isSet;
}
