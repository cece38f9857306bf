import ts from "./typescript.cjs";
import type { Member, Method, Need } from "../model/definition.js";
import { builtIn, contains, isOpen, markerTypeOf, substitute, type Bindings, type TypeKey } from "../model/type-key.js";
import type { Project } from "./project.js";
import { hasModifier, placeOf, plainName } from "./syntax.js";

type Slot = ts.ParameterDeclaration | ts.PropertyDeclaration;

/** What the parameters of a signature ask for. `bindings` are the type arguments of the class that declares it. */
export function parameterNeeds(project: Project, signature: ts.Signature, bindings: Bindings): Need[] {
  const { checker, types } = project;
  return signature.parameters.flatMap((parameter): Need[] => {
    const node = parameter.valueDeclaration;
    if (!node || !ts.isParameter(node)) return [];
    const typeOf = (): ts.Type => checker.getTypeOfSymbol(parameter);
    if (!node.dotDotDotToken || !checker.isTupleType(typeOf())) return [needOf(project, node, bindings, typeOf)];

    // `...args: ConstructorParameters<typeof Base>` stands for the parameters of `Base`.
    const tuple = typeOf() as ts.TupleTypeReference;
    return tuple.target.elementFlags.map((flags, i): Need => {
      const element = checker.getTypeArguments(tuple)[i]!;
      const source = tuple.target.labeledElementDeclarations?.[i];
      if (source && ts.isParameter(source)) return needOf(project, source, bindings, () => element);
      const rest = (flags & ts.ElementFlags.Variable) !== 0;
      const key = source ? substitute(types.fromNode(source.type), bindings) : types.fromType(element);
      const presence = flags & ts.ElementFlags.Optional ? "optional" : "required";
      const type = rest && !source ? builtIn("Array", [key]) : key;
      return { name: source?.name.text ?? "", type, presence, rest, place: placeOf(source ?? node) };
    });
  });
}

export function needOf(project: Project, node: Slot, bindings: Bindings, typeOf: () => ts.Type): Need {
  const type = declaredType(project, node.type, bindings, typeOf);
  // A library's base class may take `options?: any`, which its user can neither change nor mean to have filled.
  const isForeign = project.libraries.isForeign(node) && type.kind === "keyword" && node.questionToken;
  return {
    name: plainName(node),
    type: isForeign ? { kind: "keyword", text: "never" } : type,
    presence:
      node.initializer || project.libraries.defaults.has(node)
        ? "default"
        : node.questionToken
          ? "optional"
          : "required",
    rest: ts.isParameter(node) && node.dotDotDotToken !== undefined,
    place: placeOf(node.type ?? node.name),
  };
}

/** The type as written, or as the checker has it where nothing is written or substituting cannot give the answer. */
export function declaredType(
  { types }: Project,
  node: ts.TypeNode | undefined,
  bindings: Bindings,
  typeOf: () => ts.Type,
): TypeKey {
  if (!node) return types.fromType(typeOf());
  const key = types.instantiate(types.fromNode(node), bindings);
  const isComputed =
    bindings.size > 0 &&
    (isOpen(key) || contains(key, (part) => part.kind === "anonymous" && part.opaque !== undefined));
  return isComputed && !contains(key, (part) => markerTypeOf(part) !== undefined) ? types.fromType(typeOf()) : key;
}

export function memberOf(symbol: ts.Symbol): Member {
  const { name, valueDeclaration } = symbol;
  return {
    name,
    hidden: !!valueDeclaration && hasModifier(valueDeclaration, ts.ModifierFlags.NonPublicAccessibilityModifier),
  };
}

/** A method whose result is thrown away. It is awaited if that result may be a promise. */
export function methodOf(checker: ts.TypeChecker, symbol: ts.Symbol, signature: ts.Signature): Method {
  return { ...memberOf(symbol), async: mayBePromise(checker, signature.getReturnType()) };
}

export function mayBePromise(checker: ts.TypeChecker, type: ts.Type): boolean {
  return (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) !== 0 || isThenable(checker, type);
}

export function isThenable(checker: ts.TypeChecker, type: ts.Type): boolean {
  if (type.isUnion()) return type.types.some((member) => isThenable(checker, member));
  const then = type.getProperty("then");
  return then !== undefined && checker.getNonNullableType(checker.getTypeOfSymbol(then)).getCallSignatures().length > 0;
}

export function isPrimitive(type: ts.Type): boolean {
  if (type.isUnionOrIntersection()) return type.types.some(isPrimitive);
  return !(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.NonPrimitive));
}

export function takesNoArguments(checker: ts.TypeChecker, signature: ts.Signature): boolean {
  return signature.parameters.every(
    ({ valueDeclaration: node }) =>
      !node || !ts.isParameter(node) || node.dotDotDotToken || checker.isOptionalParameter(node),
  );
}

/** The way to call a member with no arguments, if there is one. */
export function hookOf(checker: ts.TypeChecker, symbol: ts.Symbol): Method | undefined {
  const signature = checker
    .getTypeOfSymbol(symbol)
    .getCallSignatures()
    .find((one) => takesNoArguments(checker, one));
  return signature && !(symbol.flags & ts.SymbolFlags.Optional) ? methodOf(checker, symbol, signature) : undefined;
}
