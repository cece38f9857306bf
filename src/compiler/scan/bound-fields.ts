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
  if (!hasModifier(node, ts.ModifierFlags.NonPublicAccessibilityModifier)) return true;
  if (!ts.isPropertyDeclaration(node) || node.initializer) return false;
  // A library's declaration file shows no initializers. Its manifest gives a type to each private field that is bound.
  const isDeclaredByLibrary = libraries.holderOf(node) !== undefined && node.getSourceFile().isDeclarationFile;
  return !isDeclaredByLibrary || (node.type !== undefined && !libraries.defaults.has(node));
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
    const symbol = declarations.symbolOfKey(one);
    return symbol ? [...types.bindings(symbol, argsOf(one))] : [];
  });
  return substitute(key, new Map(bindings));
}

export function hasDefault(node: ts.Declaration): boolean {
  if (!ts.isPropertyDeclaration(node) && !ts.isParameter(node)) return false;
  let isSet = node.initializer !== undefined;
  const constructors = ts.isPropertyDeclaration(node) ? node.parent.members.filter(ts.isConstructorDeclaration) : [];
  for (const constructor of constructors) {
    walk(constructor, (part) => {
      isSet ||=
        ts.isBinaryExpression(part) &&
        part.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
        part.left.getText() === `this.${node.name.getText()}`;
    });
  }
  return isSet;
}
