import ts from "./typescript.cjs";
import { cached } from "../model/collections.js";
import { diagnostic, type Place, type Report } from "../model/diagnostic.js";
import {
  builtIn,
  compound,
  contains,
  isOpen,
  keyword,
  literalText,
  markerTypeOf,
  substitute,
  UNRESOLVED,
  type Bindings,
  type DeclaredKey,
  type ParameterKey,
  type TypeKey,
} from "../model/type-key.js";
import {
  aliasDeclaration,
  aliasKind,
  referencedName,
  simplifiedUtility,
  skipParentheses,
  typeNodeOf,
} from "./alias-kinds.js";
import { anonymousKey, isAnonymous, keywordKey } from "./anonymous-types.js";
import { nameOf, type Declarations } from "./declarations.js";
import type { Packages } from "./packages.js";
import { isStandardLibrary } from "./program.js";
import { localSymbol, placeOf, remedyForUnresolved, symbolAt } from "./syntax.js";

/** Deeper parts of an inferred type are told apart by identity alone. */
const MAX_DEPTH = 12;
const NAMED_TYPE = ts.SymbolFlags.Class | ts.SymbolFlags.Interface | ts.SymbolFlags.Enum | ts.SymbolFlags.EnumMember;

/**
 * Turns types into keys. What is written is read from its syntax, since the checker erases `Named<T, "x">` and
 * forgets aliases. The checker answers for what is inferred or computed.
 */
export class TypeReader {
  /** Every type argument that has been read from syntax. */
  readonly writtenArguments = new Map<ts.TypeNode, TypeKey>();
  private readonly aliasBodies = new Map<ts.Symbol, TypeKey | undefined>();
  private readonly identities = new Map<ts.Type, string>();
  private readonly firstFailures = new Map<ts.Symbol, Place>();

  constructor(
    private readonly checker: ts.TypeChecker,
    readonly declarations: Declarations,
    private readonly packages: Packages,
    private readonly report: Report,
  ) {}

  fromNode(written: ts.TypeNode): TypeKey {
    const node = skipParentheses(written);
    const name = referencedName(node);
    if (name) return this.fromReference(node, name);
    if (ts.isArrayTypeNode(node)) return builtIn("Array", [this.fromNode(node.elementType)]);
    if (
      ts.isTypeOperatorNode(node) &&
      node.operator === ts.SyntaxKind.ReadonlyKeyword &&
      ts.isArrayTypeNode(node.type)
    ) {
      return builtIn("ReadonlyArray", [this.fromNode(node.type.elementType)]);
    }
    if (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node)) {
      const members = node.types.map((member) => this.fromNode(member));
      return compound(ts.isUnionTypeNode(node) ? "union" : "intersection", members);
    }
    return (
      (ts.isIndexedAccessTypeNode(node) && this.indexed(node)) || this.fromType(this.checker.getTypeFromTypeNode(node))
    );
  }

  /** The type that a name alone stands for. Any arguments fit. */
  fromSymbol(symbol: ts.Symbol): TypeKey {
    const args = this.parametersOf(symbol).map(() => keyword("any"));
    const type = (): ts.Type => this.checker.getDeclaredTypeOfSymbol(symbol);
    return aliasDeclaration(symbol) ? this.fromAlias(symbol, args, args.length, type) : this.declared(symbol, args);
  }

  /** Substitutes, and then works out each `T["id"]` whose parts have become known. */
  instantiate(key: TypeKey, bindings: Bindings): TypeKey {
    const settle = (part: TypeKey): TypeKey => {
      if (!isOpen(part) || !("args" in part)) return part;
      const args = part.args.map(settle);
      const [object, index] = args;
      const name = part.kind === "anonymous" && part.open && index ? literalText(index) : undefined;
      const symbol =
        name !== undefined && object?.kind === "declared" ? this.declarations.symbolOf(object.id) : undefined;
      const property = symbol && this.checker.getDeclaredTypeOfSymbol(symbol).getProperty(name!);
      if (!property) return { ...part, args };
      const written = typeNodeOf(property.valueDeclaration);
      const type =
        written && !(property.flags & ts.SymbolFlags.Optional)
          ? this.fromNode(written)
          : this.fromType(this.checker.getTypeOfSymbol(property));
      return substitute(type, this.bindings(symbol, (object as DeclaredKey).args));
    };
    return settle(substitute(key, bindings));
  }

  /** `depth` counts all nesting, and `literals` that of anonymous types, which branch widely. */
  fromType(type: ts.Type, depth = 0, literals = 0): TypeKey {
    const inner = (part: ts.Type): TypeKey => this.fromType(part, depth + 1, literals);
    const simple = keywordKey(this.checker, type);
    if (simple) return simple;
    if (type.isTypeParameter() && type.symbol.flags & ts.SymbolFlags.TypeParameter) return this.parameter(type.symbol);
    if (depth > MAX_DEPTH) return this.opaque(type);
    if (type.aliasSymbol?.flags && type.aliasSymbol.flags & ts.SymbolFlags.TypeAlias) {
      const args = (type.aliasTypeArguments ?? []).map(inner);
      return this.fromAlias(type.aliasSymbol, args, args.length, () => type);
    }
    const symbol = type.getSymbol();
    if (symbol && symbol.flags & NAMED_TYPE && !isAnonymous(type)) {
      return this.declared(this.checker.getMergedSymbol(symbol), this.typeArguments(type).map(inner));
    }
    if (type.isUnionOrIntersection()) return compound(type.isUnion() ? "union" : "intersection", type.types.map(inner));
    const part = (member: ts.Type): TypeKey => this.fromType(member, depth + 1, literals + 1);
    const key = (literals < 2 && anonymousKey(this.checker, type, part)) || this.opaque(type);
    const origin = symbol?.declarations?.[0];
    return origin ? { ...key, origin: this.declarations.idOfNode(origin) } : key;
  }

  /** The type parameters that a key's arguments stand for. A class in a function also has that function's. */
  parametersOf(symbol: ts.Symbol): readonly ts.TypeParameter[] {
    const alias = aliasDeclaration(symbol);
    if (alias) return (alias.typeParameters ?? []).map((parameter) => this.checker.getTypeAtLocation(parameter));
    return (this.checker.getDeclaredTypeOfSymbol(symbol) as ts.InterfaceType).typeParameters ?? [];
  }

  bindings(symbol: ts.Symbol, args: readonly TypeKey[]): Bindings {
    const parameters = args.length > 0 ? this.parametersOf(symbol).slice(0, args.length) : [];
    return new Map(parameters.map((parameter, i) => [this.parameter(parameter.symbol).id, args[i]!]));
  }

  parameter(symbol: ts.Symbol): ParameterKey {
    return { kind: "parameter", id: this.declarations.idOf(this.checker.getMergedSymbol(symbol)), name: symbol.name };
  }

  private fromReference(node: ts.TypeNode, name: ts.Node): TypeKey {
    const symbol = symbolAt(this.checker, name);
    if (!symbol) return this.unresolved(name);
    if (symbol.flags & ts.SymbolFlags.TypeParameter) return this.parameter(symbol);
    const type = (): ts.Type => this.checker.getTypeFromTypeNode(node);
    if (!(symbol.flags & (NAMED_TYPE | ts.SymbolFlags.TypeAlias))) return this.fromType(type());
    this.declarations.noteUse(name, symbol);

    const nodes = (node as ts.NodeWithTypeArguments).typeArguments ?? [];
    const written = nodes.map((arg, i) => (i === 1 && this.isNamed(symbol) && this.label(arg)) || this.fromNode(arg));
    for (const [i, arg] of nodes.entries()) this.writtenArguments.set(arg, written[i]!);
    const alias = aliasDeclaration(symbol);
    if (!alias) {
      const count = this.parametersOf(symbol).length;
      if (written.length === count) return this.declared(symbol, written);
      const all = this.typeArguments(type());
      if (all.length !== count) return this.unresolved(name, "give it the right number of type arguments");
      return this.declared(
        symbol,
        [...written, ...all.slice(written.length).map((arg) => this.fromType(arg))],
        nodes.length,
      );
    }

    // `ReturnType<typeof f>` and its like name no declaration of the user's; they stand for their result.
    const isUtility = isStandardLibrary(alias) && symbol.name !== "Record" && nodes.length > 0;
    const simple = isUtility && simplifiedUtility(symbol.name, written);
    if (simple) return simple;
    const hasMarker = written.some((arg) => contains(arg, (part) => markerTypeOf(part) !== undefined));
    if (isUtility && !hasMarker && symbol.name !== "Readonly") return this.fromType(type());
    const args = [...written];
    for (const parameter of alias.typeParameters?.slice(written.length) ?? []) {
      if (!parameter.default) return this.unresolved(name, "give it its type arguments");
      args.push(substitute(this.fromNode(parameter.default), this.bindings(symbol, args)));
    }
    const key = this.fromAlias(symbol, args, written.length, type);
    const target = key.kind === "declared" && key.args.length + args.length === 0 && this.declarations.symbolOf(key.id);
    if (target && target !== symbol) this.declarations.noteUse(name, target, true);
    return key;
  }

  private fromAlias(symbol: ts.Symbol, args: TypeKey[], written: number, typeOf: () => ts.Type): TypeKey {
    const own = this.declared(symbol, args, written);
    if (this.packages.isOurs(symbol)) return own;
    const alias = aliasDeclaration(symbol)!;
    const kind = aliasKind(this.checker, alias);
    if (kind === "same") {
      // While the body is being read it is `undefined`, so that an alias which holds itself is a type of its own there.
      if (!this.aliasBodies.has(symbol)) {
        this.aliasBodies.set(symbol, undefined);
        this.aliasBodies.set(symbol, this.fromNode(alias.type));
      }
      const body = this.aliasBodies.get(symbol);
      return body ? substitute(body, this.bindings(symbol, args)) : own;
    }
    if (kind === "own" || typeOf().aliasSymbol === symbol) return own;
    const evaluated = this.fromType(typeOf());
    return evaluated.kind === "keyword" ? evaluated : { ...own, evaluated };
  }

  private declared(symbol: ts.Symbol, args: readonly TypeKey[], written = args.length): DeclaredKey {
    return { kind: "declared", id: this.declarations.idOf(symbol), name: nameOf(symbol), args, written };
  }

  private typeArguments(type: ts.Type): readonly ts.Type[] {
    const { typeParameters } = (type as Partial<ts.TypeReference>).target ?? {};
    return typeParameters
      ? this.checker.getTypeArguments(type as ts.TypeReference).slice(0, typeParameters.length)
      : [];
  }

  private isNamed(symbol: ts.Symbol): boolean {
    return symbol.name === "Named" && this.packages.isOurs(symbol);
  }

  /** A label may be spelt as an enum member or as `typeof CONSTANT`. */
  private label(node: ts.TypeNode): TypeKey | undefined {
    const type = this.checker.getTypeFromTypeNode(node);
    return type.isStringLiteral() ? keyword(JSON.stringify(type.value)) : undefined;
  }

  /** For `Deps["db"]` and `Parameters<typeof f>[0]`, the type as it is written there, which may have a label. */
  private indexed(node: ts.IndexedAccessTypeNode): TypeKey | undefined {
    const object = this.checker.getTypeFromTypeNode(node.objectType);
    const index = this.checker.getTypeFromTypeNode(node.indexType);
    if (object.flags & ts.TypeFlags.Instantiable || !(index.isStringLiteral() || index.isNumberLiteral()))
      return undefined;
    const source = this.checker.isTupleType(object)
      ? (object as ts.TupleTypeReference).target.labeledElementDeclarations?.[Number(index.value)]
      : object.getProperty(String(index.value))?.valueDeclaration;
    const written = typeNodeOf(source);
    if (!written || ts.isIndexedAccessTypeNode(written)) return undefined;
    const holder = this.fromNode(node.objectType);
    const symbol = this.declarations.symbolOfKey(holder);
    const key = substitute(
      this.fromNode(written),
      symbol ? this.bindings(symbol, (holder as DeclaredKey).args) : new Map(),
    );
    const isExact = this.checker.getTypeFromTypeNode(written) === this.checker.getTypeFromTypeNode(node);
    if (isExact) return key;
    if (!contains(key, (part) => markerTypeOf(part) !== undefined)) return undefined;
    return this.checker.getTypeFromTypeNode(node).isUnion() && (source as ts.ParameterDeclaration).questionToken
      ? compound("union", [key, keyword("undefined")])
      : key;
  }

  private opaque(type: ts.Type): Extract<TypeKey, { kind: "anonymous" }> {
    const opaque = cached(this.identities, type, () => `type ${this.identities.size}`);
    const open = (type.flags & (ts.TypeFlags.Conditional | ts.TypeFlags.Index | ts.TypeFlags.IndexedAccess)) !== 0;
    return { kind: "anonymous", parts: [this.checker.typeToString(type)], args: [], opaque, ...(open && { open }) };
  }

  /** A library's own broken reference is not the user's to mend, and reads as `any`, as it does for tsc. */
  private unresolved(name: ts.Node, remedy = remedyForUnresolved(this.checker, name)): TypeKey {
    if (name.getSourceFile().isDeclarationFile) return keyword("any");
    // One broken import is one fault, however often it is used.
    const local = localSymbol(this.checker, name);
    const place = local ? cached(this.firstFailures, local, () => placeOf(name)) : placeOf(name);
    this.report(diagnostic("unresolved-type", place, `cannot resolve the type ${name.getText()}`, remedy));
    return UNRESOLVED;
  }
}
