// Keys for types that no declaration names. Their text is made from their structure, so that `{ id: string }` written
// in two places is one type argument.
import ts from "./typescript.cjs";
import { compareText } from "../model/collections.js";
import { isIdentifier } from "../model/names.js";
import { compound, keyword, type AnonymousKey, type TypeKey } from "../model/type-key.js";
import { hasModifier } from "./syntax.js";

const MAX_PROPERTIES = 24;
const { TypeFlags: Flags } = ts;
const KEYWORDS =
  Flags.Unknown |
  Flags.String |
  Flags.Number |
  Flags.Boolean |
  Flags.BigInt |
  Flags.ESSymbol |
  Flags.Void |
  Flags.Undefined |
  Flags.Null |
  Flags.Never |
  Flags.NonPrimitive |
  Flags.BooleanLiteral |
  Flags.NumberLiteral |
  Flags.BigIntLiteral;

/** Text, a type, or the members of a union. */
type Piece = string | ts.Type | { readonly members: readonly ts.Type[] };

export function keywordKey(checker: ts.TypeChecker, type: ts.Type): TypeKey | undefined {
  if (type.flags & Flags.Any) return keyword("any");
  if (type.flags & Flags.EnumLike) return undefined;
  if (type.isStringLiteral()) return keyword(JSON.stringify(type.value));
  if (type.flags & Flags.Boolean) return keyword("boolean");
  return type.flags & KEYWORDS ? keyword(checker.typeToString(type)) : undefined;
}

/** `typeof Class` is anonymous too: it has the class's symbol, but is not its instance type. */
export function isAnonymous(type: ts.Type): boolean {
  return (type.flags & Flags.Object) !== 0 && ((type as ts.ObjectType).objectFlags & ts.ObjectFlags.Anonymous) !== 0;
}

/** The key of a plain tuple, function or object type. Anything more intricate has none. */
export function anonymousKey(
  checker: ts.TypeChecker,
  type: ts.Type,
  keyOf: (part: ts.Type) => TypeKey,
): AnonymousKey | undefined {
  const isIndexed = (type.flags & Flags.IndexedAccess) !== 0;
  const pieces = isIndexed
    ? indexPieces(type as ts.IndexedAccessType)
    : checker.isTupleType(type)
      ? tuplePieces(checker, type as ts.TupleTypeReference)
      : literalPieces(checker, type);
  if (!pieces) return undefined;
  const parts = [""];
  const args: TypeKey[] = [];
  for (const piece of pieces) {
    if (typeof piece === "string") {
      parts.push(parts.pop()! + piece);
    } else {
      args.push("flags" in piece ? keyOf(piece) : compound("union", piece.members.map(keyOf)));
      parts.push("");
    }
  }
  return { kind: "anonymous", parts, args, ...(isIndexed && { open: true }) };
}

function joined(items: Piece[][], separator: string): Piece[] {
  return items.flatMap((item, i) => (i > 0 ? [separator, ...item] : item));
}

function indexPieces({ objectType, indexType }: ts.IndexedAccessType): Piece[] {
  return [objectType, "[", indexType, "]"];
}

function tuplePieces(checker: ts.TypeChecker, type: ts.TupleTypeReference): Piece[] | undefined {
  const { elementFlags, readonly } = type.target;
  if (elementFlags.some((flags) => flags !== ts.ElementFlags.Required)) return undefined;
  const elements = checker.getTypeArguments(type).slice(0, elementFlags.length);
  return [
    readonly ? "readonly [" : "[",
    ...joined(
      elements.map((element) => [element]),
      ", ",
    ),
    "]",
  ];
}

function literalPieces(checker: ts.TypeChecker, type: ts.Type): Piece[] | undefined {
  if (!isAnonymous(type)) return undefined;
  if (type.getConstructSignatures().length > 0 || checker.getIndexInfosOfType(type).length > 0) return undefined;
  const properties = [...type.getProperties()].sort((a, b) => compareText(a.name, b.name));
  const [signature, ...overloads] = type.getCallSignatures();
  if (signature) return properties.length + overloads.length > 0 ? undefined : functionPieces(checker, signature);
  if (properties.length > MAX_PROPERTIES || properties.some(({ name }) => name.startsWith("__@"))) return undefined;
  const members = properties.map((property): Piece[] => {
    const { name, flags, valueDeclaration } = property;
    const modifier = valueDeclaration && hasModifier(valueDeclaration, ts.ModifierFlags.Readonly) ? "readonly " : "";
    const mark = flags & ts.SymbolFlags.Optional ? "?" : "";
    return [
      `${modifier}${isIdentifier(name) ? name : JSON.stringify(name)}${mark}: `,
      mark ? asWritten(checker, checker.getTypeOfSymbol(property)) : checker.getTypeOfSymbol(property),
    ];
  });
  return members.length > 0 ? ["{ ", ...joined(members, "; "), " }"] : ["{}"];
}

/** Under `exactOptionalPropertyTypes`, the `undefined` that a question mark adds is not the one that can be written. */
function asWritten(checker: ts.TypeChecker, type: ts.Type): Piece {
  const isAdded = (member: ts.Type): boolean =>
    (member.flags & Flags.Undefined) !== 0 && member !== checker.getUndefinedType();
  return type.isUnion() && type.types.some(isAdded)
    ? { members: type.types.filter((member) => !isAdded(member)) }
    : type;
}

function functionPieces(checker: ts.TypeChecker, signature: ts.Signature): Piece[] | undefined {
  if (signature.typeParameters || signature.thisParameter || checker.getTypePredicateOfSignature(signature))
    return undefined;
  const parameters = signature.parameters.map((parameter, i): Piece[] => {
    const node = parameter.valueDeclaration as ts.ParameterDeclaration | undefined;
    const name = node?.dotDotDotToken ? "...rest" : `arg${i + 1}${node?.questionToken || node?.initializer ? "?" : ""}`;
    return [`${name}: `, checker.getTypeOfSymbol(parameter)];
  });
  return ["(", ...joined(parameters, ", "), ") => ", signature.getReturnType()];
}
