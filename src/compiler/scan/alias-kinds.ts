import ts from "./typescript.cjs";
import { builtIn, compound, contains, isKeyword, keyword, markerTypeOf, type TypeKey } from "../model/type-key.js";
import { symbolAt } from "./syntax.js";

/**
 * - `same`: another spelling of a named type or of a form such as `T[]` or `T | undefined`.
 * - `own`: a function, object, union or intersection that the alias declares.
 * - `computed`: a type of its own too, but the checker may forget the alias and keep only the result.
 */
export type AliasKind = "same" | "own" | "computed";

const MAX_ALIAS_CHAIN = 50;

export function aliasDeclaration(symbol: ts.Symbol): ts.TypeAliasDeclaration | undefined {
  return symbol.declarations?.find(ts.isTypeAliasDeclaration);
}

export function skipParentheses(node: ts.TypeNode): ts.TypeNode {
  while (ts.isParenthesizedTypeNode(node)) node = node.type;
  return node;
}

/** The name in a reference to a type: `Mailer<T>`, `implements Mailer` or `import("./mail.js").Mailer`. */
export function referencedName(node: ts.Node): ts.Node | undefined {
  if (ts.isTypeReferenceNode(node)) return node.typeName;
  if (ts.isExpressionWithTypeArguments(node)) return node.expression;
  return ts.isImportTypeNode(node) && !node.isTypeOf ? node.qualifier : undefined;
}

export function aliasKind(checker: ts.TypeChecker, alias: ts.TypeAliasDeclaration, depth = 0): AliasKind {
  const body = skipParentheses(alias.type);
  const name = referencedName(body);
  if (name) {
    const target = symbolAt(checker, name);
    const inner = target && aliasDeclaration(target);
    if (!inner?.typeParameters || depth > MAX_ALIAS_CHAIN) return "same";
    if (target?.name === "Record") return isRecordOfBeans(checker, body as ts.TypeReferenceNode) ? "same" : "computed";
    return aliasKind(checker, inner, depth + 1) === "computed" ? "computed" : "same";
  }
  if (ts.isUnionTypeNode(body)) return body.types.filter((member) => !isAbsence(member)).length <= 1 ? "same" : "own";
  if (ts.isTypeOperatorNode(body)) return ts.isArrayTypeNode(body.type) ? "same" : "computed";
  if (ts.isArrayTypeNode(body) || ts.isLiteralTypeNode(body) || ts.isToken(body)) return "same";
  const isLiteral = ts.isTypeLiteralNode(body) || ts.isFunctionTypeNode(body) || ts.isConstructorTypeNode(body);
  return isLiteral || ts.isIntersectionTypeNode(body) ? "own" : "computed";
}

function isAbsence(node: ts.TypeNode): boolean {
  if (ts.isLiteralTypeNode(node)) return node.literal.kind === ts.SyntaxKind.NullKeyword;
  return node.kind === ts.SyntaxKind.UndefinedKeyword;
}

/** `Record<string, Handler>` asks for beans. `Record<string, string>` cannot, so an alias of it is plain data. */
function isRecordOfBeans(
  checker: ts.TypeChecker,
  { typeArguments = [] }: { typeArguments?: readonly ts.TypeNode[] },
): boolean {
  const [key, value] = typeArguments;
  if (key?.kind !== ts.SyntaxKind.StringKeyword || !value || !referencedName(value)) return false;
  const { Object, Intersection, TypeParameter, Union } = ts.TypeFlags;
  return (checker.getTypeFromTypeNode(value).flags & (Object | Intersection | TypeParameter | Union)) !== 0;
}

export function typeNodeOf(node: ts.Node | undefined): ts.TypeNode | undefined {
  const hasType =
    node &&
    (ts.isPropertySignature(node) ||
      ts.isPropertyDeclaration(node) ||
      ts.isParameter(node) ||
      ts.isNamedTupleMember(node));
  return hasType ? node.type : undefined;
}

/** The utility types that are applied to keys directly, so that a label inside them is kept. */
export function simplifiedUtility(name: string, [first, second]: readonly TypeKey[]): TypeKey | undefined {
  const isAbsent = (key: TypeKey): boolean => isKeyword(key, "undefined") || isKeyword(key, "null");
  const membersOf = (key: TypeKey): readonly TypeKey[] => (key.kind === "union" ? key.args : [key]);
  if (name === "Readonly" && first?.kind === "declared" && ["Array", "ReadonlyArray"].includes(first.id))
    return builtIn("ReadonlyArray", first.args);
  const dropped =
    name === "NonNullable"
      ? [keyword("undefined"), keyword("null")]
      : name === "Exclude" && second
        ? membersOf(second)
        : [];
  if (
    !first ||
    dropped.length === 0 ||
    !dropped.every(isAbsent) ||
    !contains(first, (part) => markerTypeOf(part) !== undefined)
  )
    return undefined;
  return compound(
    "union",
    membersOf(first).filter(
      (member) => !dropped.some((other) => other.kind === "keyword" && isKeyword(member, other.text)),
    ),
  );
}
