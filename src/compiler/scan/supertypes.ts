import ts from "./typescript.cjs";
import { cached, unique } from "../model/collections.js";
import { diagnostic, type Report } from "../model/diagnostic.js";
import { builtIn, canonical, keyword, UNRESOLVED, withoutLabels, type TypeKey } from "../model/type-key.js";
import { aliasDeclaration, skipParentheses } from "./alias-kinds.js";
import type { Declarations } from "./declarations.js";
import { placeOf, remedyForUnresolved, symbolAt } from "./syntax.js";
import type { TypeReader } from "./type-reader.js";

/** The standard library does not declare that its collections extend their read-only forms. */
const READ_ONLY_FORMS = new Set(["Array", "Set", "Map"]);
/** Ends a type that extends itself with ever larger arguments, which tsc refuses too. */
const MAX_SUPERTYPES = 1000;

/** Follows `extends`, `implements` and `&`. */
export class Supertypes {
  private readonly direct = new Map<ts.Symbol, TypeKey[]>();

  constructor(
    private readonly checker: ts.TypeChecker,
    private readonly declarations: Declarations,
    private readonly types: TypeReader,
    private readonly report: Report,
  ) {}

  /** The type itself and all that it is declared to be, with type arguments substituted and their labels kept. */
  providedBy(type: TypeKey): TypeKey[] {
    const found = new Map([[canonical(type), type]]);
    for (const key of found.values()) {
      if (found.size > MAX_SUPERTYPES) break;
      for (const parent of this.parentsOf(key)) cached(found, canonical(parent), () => parent);
    }
    return [...found.values()];
  }

  /** The class declarations whose code an instance has, base first. */
  lineageOf(type: ts.Type): ts.ClassLikeDeclaration[] {
    const visit = (part: ts.Type, seen: readonly ts.Type[]): ts.ClassLikeDeclaration[] => {
      if (seen.includes(part)) return [];
      // A mixin's result is `Mixin & Base`.
      if (part.isIntersection()) return [...part.types].reverse().flatMap((member) => visit(member, seen));
      const target = (part as Partial<ts.TypeReference>).target ?? part;
      if (!target.isClassOrInterface()) return [];
      const bases = this.checker.getBaseTypes(target).flatMap((base) => visit(base, [...seen, part]));
      return [...bases, ...(target.symbol.declarations ?? []).filter(ts.isClassLike)];
    };
    return unique(visit(type, []));
  }

  private parentsOf(key: TypeKey): readonly TypeKey[] {
    if (key.kind === "intersection") return key.args;
    if (key.kind === "keyword") return primitiveOf(key.text);
    if (key.kind !== "declared") return [];
    if (READ_ONLY_FORMS.has(key.id)) return [builtIn(`Readonly${key.id}`, key.args)];
    const symbol = this.declarations.symbolOf(key.id);
    if (!symbol) return [];
    const bindings = this.types.bindings(symbol, key.args);
    const parents = cached(this.direct, symbol, () =>
      symbol.declarations!.flatMap((node) => this.declaredParents(symbol, node)),
    );
    return parents.map((parent) => this.types.instantiate(parent, bindings));
  }

  private declaredParents(symbol: ts.Symbol, node: ts.Declaration): TypeKey[] {
    if (node === aliasDeclaration(symbol)) {
      const body = skipParentheses((node as ts.TypeAliasDeclaration).type);
      return ts.isIntersectionTypeNode(body) ? [this.types.fromNode(body)] : [];
    }
    if (!ts.isClassLike(node) && !ts.isInterfaceDeclaration(node)) return [];
    return (node.heritageClauses ?? []).flatMap(({ token, types }) =>
      types.flatMap((type) =>
        ts.isClassLike(node) && token === ts.SyntaxKind.ExtendsKeyword
          ? this.baseClass(symbol, type)
          : [this.types.fromNode(type)],
      ),
    );
  }

  /** In `Mixin(Base<Named<Db, "x">>)`, the checker would lose the label. */
  private labelledBases(expression: ts.Expression): TypeKey[] {
    if (ts.isCallExpression(expression)) return expression.arguments.flatMap((arg) => this.labelledBases(arg));
    const symbol = ts.isExpressionWithTypeArguments(expression)
      ? symbolAt(this.checker, expression.expression)
      : undefined;
    if (!symbol || !(symbol.flags & ts.SymbolFlags.Class)) return [];
    const args =
      (expression as ts.ExpressionWithTypeArguments).typeArguments?.map((arg) => this.types.fromNode(arg)) ?? [];
    const key: TypeKey = {
      kind: "declared",
      id: this.declarations.idOf(symbol),
      name: symbol.name,
      args,
      written: args.length,
    };
    return args.length === this.types.parametersOf(symbol).length && withoutLabels(key) !== key ? [key] : [];
  }

  private baseClass(symbol: ts.Symbol, node: ts.ExpressionWithTypeArguments): TypeKey[] {
    const { expression } = node;
    const base = symbolAt(this.checker, expression);
    if (base && base.flags & ts.SymbolFlags.Class) return [this.types.fromNode(node)];
    // A mixin call or a constant: only the checker knows what it makes.
    const bases = this.checker.getBaseTypes(this.checker.getDeclaredTypeOfSymbol(symbol) as ts.InterfaceType);
    const isLost = (this.checker.getTypeAtLocation(expression).flags & ts.TypeFlags.Any) !== 0;
    if (!isLost || node.getSourceFile().isDeclarationFile)
      return [...this.labelledBases(expression), ...bases.map((type) => this.types.fromType(type))];
    const help =
      base || ts.isCallExpression(expression)
        ? "give it a type other than any"
        : remedyForUnresolved(this.checker, expression);
    this.report(
      diagnostic("unresolved-type", placeOf(expression), `cannot resolve the base class ${expression.getText()}`, help),
    );
    return [UNRESOLVED];
  }
}

function primitiveOf(literal: string): TypeKey[] {
  if (literal.startsWith('"')) return [keyword("string")];
  if (/^-?\d/.test(literal)) return [keyword(literal.endsWith("n") ? "bigint" : "number")];
  return literal === "true" || literal === "false" ? [keyword("boolean")] : [];
}
