import ts from "./typescript.cjs";
import { cached } from "../model/collections.js";
import { mutationOf } from "./mutations.js";
import { hasModifier, resolveAlias, symbolAt, unwrap } from "./syntax.js";
import { add, firstUnknown, isUndefined, MAX_LENGTH, primitive, unknown, type Value, type Via } from "./values.js";

export interface Template {
  readonly value: Value;
  readonly declaration?: ts.SignatureDeclaration;
  readonly defaults: readonly (Value | undefined)[];
}

interface Scope {
  readonly parameters: ReadonlyMap<ts.Node, Value>;
  readonly via: readonly Via[];
  /** Finds the names of a doc tag, which the checker has not seen. */
  readonly lookup?: (name: ts.Identifier) => ts.Symbol | undefined;
}

export const TOP: Scope = { parameters: new Map(), via: [] };
const MAX_CALL_DEPTH = 10;

const { SyntaxKind } = ts;

/** Evaluates literals, constants, enums, templates and `+`, for markers and for settings alike. */
export class Evaluator {
  private readonly constants = new Map<ts.Node, Value>();

  /** `isMarker` names the functions whose calls are kept. Only a function that gives such a call is looked into. */
  constructor(
    private readonly checker: ts.TypeChecker,
    private readonly isMarker: (symbol: ts.Symbol) => boolean = () => false,
    /** By declaration, what stands in for it. */
    private readonly shadows: ReadonlyMap<ts.Node, ts.Node> = new Map(),
  ) {}

  evaluate(expression: ts.Expression, scope = TOP): Value {
    const node = unwrap(expression);
    if (ts.isStringLiteralLike(node)) return primitive(node, node.text);
    if (ts.isNumericLiteral(node)) return primitive(node, Number(node.text));
    if (node.kind === SyntaxKind.TrueKeyword || node.kind === SyntaxKind.FalseKeyword)
      return primitive(node, node.kind === SyntaxKind.TrueKeyword);
    if (node.kind === SyntaxKind.NullKeyword) return primitive(node, null);
    if (ts.isIdentifier(node))
      return node.text === "undefined"
        ? primitive(node, undefined)
        : this.named(node, scope.lookup ? scope.lookup(node) : symbolAt(this.checker, node), scope);
    if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) return this.member(node, scope);
    if (ts.isArrayLiteralExpression(node)) return this.list(node, node.elements, scope);
    if (ts.isObjectLiteralExpression(node)) return this.object(node, scope);
    if (ts.isCallExpression(node)) return this.call(node, scope);
    if (ts.isTemplateExpression(node)) {
      const spans = node.templateSpans.flatMap((span) => [
        this.evaluate(span.expression, scope),
        primitive(span, span.literal.text),
      ]);
      return spans.reduce((left, right) => add(node, left, right), primitive(node, node.head.text));
    }
    if (ts.isBinaryExpression(node) && node.operatorToken.kind === SyntaxKind.PlusToken) {
      return add(node, this.evaluate(node.left, scope), this.evaluate(node.right, scope));
    }
    if (
      ts.isPrefixUnaryExpression(node) &&
      (node.operator === SyntaxKind.MinusToken || node.operator === SyntaxKind.PlusToken)
    ) {
      const operand = this.evaluate(node.operand, scope);
      if (operand.kind !== "primitive") return operand;
      if (typeof operand.value === "number")
        return primitive(node, node.operator === SyntaxKind.MinusToken ? -operand.value : operand.value);
    }
    if (ts.isFunctionLike(node)) return unknown(node, "a function must be exported, and named here");
    return unknown(node, "it is not a literal, a constant, an enum member, a template or a sum of these");
  }

  /** A constant's value, or what a function returns for any arguments. */
  template(symbol: ts.Symbol): Template {
    const declaration = functionOf(symbol);
    const result = declaration && returnedExpression(declaration);
    if (!declaration || !result) return { value: this.named(symbol.valueDeclaration!, symbol, TOP), defaults: [] };
    const open = (node: ts.Node, i: number): [ts.Node, Value] => [
      node,
      { kind: "open", form: "parameter", node, parts: [], name: `arg${i + 1}` },
    ];
    const scope = { parameters: new Map(declaration.parameters.map(open)), via: [] };
    const defaults = declaration.parameters.map(({ initializer }) => initializer && this.evaluate(initializer, scope));
    return { value: this.evaluate(result, scope), declaration, defaults };
  }

  private named(node: ts.Node, symbol: ts.Symbol | undefined, scope: Scope): Value {
    const declaration = symbol?.valueDeclaration;
    const shadow = declaration && this.shadows.get(declaration);
    if (shadow && ts.isVariableDeclaration(shadow)) return this.named(node, symbolAt(this.checker, shadow.name), scope);
    if (!symbol || !declaration) return unknown(node, "its value is not in a file that is read");
    if (
      this.isMarker(symbol) ||
      symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Function | ts.SymbolFlags.Module | ts.SymbolFlags.Enum)
    ) {
      return { kind: "reference", node, symbol };
    }
    if (ts.isParameter(declaration)) return scope.parameters.get(declaration) ?? unknown(node, "it is a parameter");
    if (ts.isEnumMember(declaration)) {
      const value = this.checker.getConstantValue(declaration);
      return value === undefined ? unknown(node, "the enum member is computed") : primitive(node, value);
    }
    if (ts.isBindingElement(declaration)) {
      const read = (): Value => this.destructured(node, declaration, scope);
      if (!ts.findAncestor(declaration, ts.isFunctionLike)) return this.constant(node, declaration, read);
      return declaration.parent.parent.end <= node.pos ? read() : unknown(node, "it is used before it is declared");
    }
    if (ts.isExportAssignment(declaration)) return this.evaluate(declaration.expression);
    if (!isConstant(declaration)) return unknown(node, "it is not a constant");
    const { initializer } = declaration;
    if (!initializer) return this.declaredLiteral(node, symbol);
    if (ts.isFunctionLike(unwrap(initializer))) return { kind: "reference", node, symbol };
    if (ts.findAncestor(declaration, ts.isFunctionLike)) {
      return declaration.end <= node.pos
        ? this.evaluate(initializer, scope)
        : unknown(node, "it is used before it is declared");
    }
    return this.constant(node, declaration, () => this.evaluate(initializer));
  }

  /** A constant outside any function, which has one value unless its file changes it. */
  private constant(node: ts.Node, declaration: Parameters<typeof mutationOf>[1], read: () => Value): Value {
    return cached(this.constants, declaration, () => {
      this.constants.set(declaration, unknown(node, "it is defined by itself"));
      const value = read();
      const change = (value.kind === "array" || value.kind === "object") && mutationOf(this.checker, declaration);
      return change ? unknown(change, "it changes a constant while the program runs") : value;
    });
  }

  /** A constant in a declaration file has only its type. */
  private declaredLiteral(node: ts.Node, symbol: ts.Symbol): Value {
    const type = this.checker.getTypeOfSymbol(symbol);
    if (type.getCallSignatures().length > 0) return { kind: "reference", node, symbol };
    return type.isStringLiteral() || type.isNumberLiteral()
      ? primitive(node, type.value)
      : unknown(node, "its declaration file gives it no literal type");
  }

  private destructured(node: ts.Node, element: ts.BindingElement, scope: Scope): Value {
    const holder = element.parent.parent;
    const name = element.propertyName ?? element.name;
    const isPlain = ts.isObjectBindingPattern(element.parent) && !element.dotDotDotToken && ts.isIdentifier(name);
    if (!isPlain || !isConstant(holder) || !holder.initializer) return unknown(node, "it is not a constant");
    const value = this.property(node, this.evaluate(holder.initializer, scope), name.text, scope);
    return isUndefined(value) && element.initializer ? this.evaluate(element.initializer, scope) : value;
  }

  private member(node: ts.PropertyAccessExpression | ts.ElementAccessExpression, scope: Scope): Value {
    const key = ts.isPropertyAccessExpression(node)
      ? primitive(node, node.name.text)
      : this.evaluate(node.argumentExpression, scope);
    const holder = this.evaluate(node.expression, scope);
    if (holder.kind === "open" || key.kind === "open")
      return { kind: "open", form: "member", node, parts: [holder, key] };
    if (key.kind !== "primitive") return key.kind === "unknown" ? key : unknown(key.node, "it is not a key");
    if (holder.kind !== "unknown") return this.property(node, holder, String(key.value), scope);
    const symbol = ts.isPropertyAccessExpression(node) && !scope.lookup ? symbolAt(this.checker, node) : undefined;
    if (symbol && symbol.flags & ts.SymbolFlags.Class) return { kind: "reference", node, symbol };
    const declaration = symbol?.valueDeclaration;
    const isDeclared =
      declaration?.getSourceFile().isDeclarationFile && hasModifier(declaration, ts.ModifierFlags.Readonly);
    return symbol && isDeclared
      ? this.declaredLiteral(node, symbol)
      : { ...holder, node: holder.node.parent === node ? node : holder.node };
  }

  private property(node: ts.Node, holder: Value, key: string, scope: Scope): Value {
    if (holder.kind === "object") return holder.entries.get(key) ?? primitive(node, undefined);
    if (holder.kind === "array") return holder.items[Number(key)] ?? unknown(node, "it is not an element of the array");
    if (holder.kind === "unknown") return holder;
    const symbol =
      holder.kind === "reference" ? this.checker.getTypeOfSymbol(holder.symbol).getProperty(key) : undefined;
    return symbol ? this.named(node, resolveAlias(this.checker, symbol), scope) : unknown(node, "it is not a constant");
  }

  private list(node: ts.Node, elements: readonly ts.Expression[], scope: Scope): Value {
    const items = elements.flatMap((element): readonly Value[] => {
      if (!ts.isSpreadElement(element)) return [this.evaluate(element, scope)];
      const spread = this.evaluate(element.expression, scope);
      if (spread.kind === "open") return [{ kind: "open", form: "spread", node: element, parts: [spread] }];
      return spread.kind === "array"
        ? spread.items
        : [firstUnknown(spread) ?? unknown(element, "only an array can be spread here")];
    });
    return items.length > MAX_LENGTH
      ? unknown(node, `it has more than ${MAX_LENGTH} elements`)
      : { kind: "array", node, items };
  }

  private object(node: ts.ObjectLiteralExpression, scope: Scope): Value {
    const entries = new Map<string, Value>();
    for (const property of node.properties) {
      if (ts.isSpreadAssignment(property)) {
        const spread = this.evaluate(property.expression, scope);
        if (spread.kind !== "object")
          return firstUnknown(spread) ?? unknown(property, "only an object can be spread here");
        for (const [name, value] of spread.entries) entries.set(name, value);
        continue;
      }
      const { name } = property;
      const key = ts.isComputedPropertyName(name) ? this.evaluate(name.expression, scope) : primitive(name, name.text);
      if (key.kind !== "primitive") return firstUnknown(key) ?? unknown(name, "it is not a key");
      entries.set(String(key.value), this.propertyValue(property, scope));
    }
    return { kind: "object", node, entries };
  }

  private propertyValue(property: ts.ObjectLiteralElementLike, scope: Scope): Value {
    if (ts.isPropertyAssignment(property)) return this.evaluate(property.initializer, scope);
    if (!ts.isShorthandPropertyAssignment(property)) return unknown(property, "it is code");
    const symbol = this.checker.getShorthandAssignmentValueSymbol(property);
    return this.named(property, symbol && resolveAlias(this.checker, symbol), scope);
  }

  private call(node: ts.CallExpression, scope: Scope): Value {
    const [first] = node.arguments;
    // This is how a manifest names what a library exports.
    const module = first && node.expression.kind === SyntaxKind.ImportKeyword && symbolAt(this.checker, first);
    if (module) return { kind: "reference", node, symbol: module };
    if (first && node.expression.getText() === "Object.freeze") return this.evaluate(first, scope);
    const isCall = unknown(node, "it is a call");
    const callee = this.evaluate(node.expression, scope);
    if (callee.kind !== "reference") return isCall;
    const declaration = functionOf(callee.symbol);
    const result = declaration && returnedExpression(declaration);
    const isMarker = this.isMarker(callee.symbol);
    if (!isMarker && (!result || scope.via.length >= MAX_CALL_DEPTH)) return isCall;

    const args = this.list(node, node.arguments, scope);
    if (args.kind !== "array") return args;
    if (isMarker || !declaration || !result)
      return { kind: "call", node, callee: callee.symbol, args: args.items, via: scope.via };
    const inner = { parameters: new Map<ts.Node, Value>(), via: [{ call: node, callee: declaration }, ...scope.via] };
    for (const [i, parameter] of declaration.parameters.entries()) {
      const given = args.items[i] ?? primitive(node, undefined);
      const value = isUndefined(given) && parameter.initializer ? this.evaluate(parameter.initializer, inner) : given;
      inner.parameters.set(
        parameter,
        parameter.dotDotDotToken ? { kind: "array", node, items: args.items.slice(i) } : value,
      );
    }
    const value = this.evaluate(result, inner);
    return value.kind === "call" ? value : isCall;
  }
}

function isConstant(node: ts.Node): node is ts.VariableDeclaration | ts.PropertyDeclaration {
  if (ts.isVariableDeclaration(node)) return (ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const) !== 0;
  return (
    ts.isPropertyDeclaration(node) &&
    hasModifier(node, ts.ModifierFlags.Static) &&
    hasModifier(node, ts.ModifierFlags.Readonly)
  );
}

/** The code of a function, or of a constant that holds one. */
function functionOf(symbol: ts.Symbol): ts.FunctionLikeDeclaration | undefined {
  for (const declaration of symbol.declarations ?? []) {
    const code = isConstant(declaration) && declaration.initializer ? unwrap(declaration.initializer) : declaration;
    if ((ts.isFunctionDeclaration(code) || ts.isArrowFunction(code) || ts.isFunctionExpression(code)) && code.body)
      return code;
  }
  return undefined;
}

/** What a plain function returns: one that declares constants and then returns. */
function returnedExpression({ body }: ts.FunctionLikeDeclaration): ts.Expression | undefined {
  if (!body || !ts.isBlock(body)) return body;
  const last = body.statements.at(-1);
  return last && ts.isReturnStatement(last) && body.statements.slice(0, -1).every(ts.isVariableStatement)
    ? last.expression
    : undefined;
}
