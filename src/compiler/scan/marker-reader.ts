import ts from "./typescript.cjs";
import { cached } from "../model/collections.js";
import { diagnostic, type Place, type Report } from "../model/diagnostic.js";
import { substitute, type TypeKey } from "../model/type-key.js";
import { mayHaveTags } from "./doc-markers.js";
import { DocReader } from "./doc-reader.js";
import { Evaluator, type Template } from "./evaluator.js";
import type { Libraries } from "./libraries.js";
import { MarkerArguments } from "./marker-arguments.js";
import { MARKERS, type Marker } from "./marker-table.js";
import type { Packages } from "./packages.js";
import { leftmost, placeOf, remedyForUnresolved, specifierOf, symbolAt, unwrap, walk } from "./syntax.js";
import type { TypeReader } from "./type-reader.js";
import { firstUnknown, type Value } from "./values.js";

export interface Marks {
  readonly markers: readonly Marker[];
  /** One of them could not be read, and that is reported. */
  readonly doubtful: boolean;
  /** A `@ConditionalOnPackage` fails. The declaration is then not read at all: its types may be from that package. */
  readonly isOff?: boolean;
}

type Call = Extract<Value, { kind: "call" }>;

const NONE: Marks = { markers: [], doubtful: false };
const DOUBTFUL: Marks = { markers: [], doubtful: true };
const MAY_BE_DECORATOR =
  ts.SymbolFlags.Variable | ts.SymbolFlags.Function | ts.SymbolFlags.Property | ts.SymbolFlags.Method;
const PLAIN_MARKER_HELP =
  "write a marker of your own as `compose(…)`, in a constant or as the only `return` of a function";

export const isMarkerName = (name: string): boolean => name === "compose" || Object.hasOwn(MARKERS, name);

/** Reads our markers from a declaration, and passes over other libraries' decorators and tags. */
export class MarkerReader {
  /** Declarations of users' own markers that were reported as not static. */
  readonly refused = new Set<ts.Node>();
  private readonly evaluator: Evaluator;
  private readonly docs: DocReader;
  private readonly marks = new Map<ts.Node, Marks>();
  private readonly usesMarkers = new Map<ts.Symbol, boolean>();

  constructor(
    private readonly checker: ts.TypeChecker,
    private readonly packages: Packages,
    private readonly libraries: Libraries,
    private readonly types: TypeReader,
    private readonly report: Report,
  ) {
    this.evaluator = new Evaluator(checker, (symbol) => this.isMarker(symbol), libraries.shadows);
    this.docs = new DocReader(checker, this.evaluator, types, (symbol) => this.isMadeOfMarkers(symbol), report);
  }

  isMarker(symbol: ts.Symbol): boolean {
    return isMarkerName(symbol.name) && this.packages.isOurs(symbol);
  }

  /** Decorators, doc tags and manifests meet here. */
  on(declaration: ts.Node): Marks {
    const node = this.libraries.shadows.get(declaration) ?? declaration;
    const decorators = (node as { modifiers?: readonly ts.Node[] }).modifiers?.filter(ts.isDecorator) ?? [];
    if (decorators.length === 0 && !mayHaveTags(node.getSourceFile())) return NONE;
    return cached(this.marks, node, () => {
      const tags = this.docs.on(node);
      const values = decorators.map(({ expression }) => this.evaluator.evaluate(expression));
      const isOff =
        values.some((value) => this.lacksPackage(value)) ||
        tags.some(({ ours, value }) => (ours ? this.lacks(ours.name, ours.args) : value && this.lacksPackage(value)));
      if (isOff) return { ...NONE, isOff };
      return merge([
        ...tags.map(({ ours, value, place }) =>
          ours
            ? this.interpret(ours.name, ours.args, ours.types(), place)
            : value
              ? this.expand(value, place)
              : DOUBTFUL,
        ),
        ...decorators.map((decorator, i) => this.read(decorator, values[i]!)),
      ]);
    });
  }

  /** Whether the program does the same without the decorator. */
  isErasable({ expression }: ts.Decorator): boolean {
    const isOurs = (value: Value): boolean =>
      value.kind === "call" && (value.callee.name !== "compose" || value.args.every(isOurs));
    return isOurs(this.evaluator.evaluate(expression));
  }

  /** For a constant or a function that is a user's own marker, what it stands for. */
  templateOf(symbol: ts.Symbol): Template | undefined {
    const template =
      this.isMadeOfMarkers(symbol) && !this.isMarker(symbol) ? this.evaluator.template(symbol) : undefined;
    return template?.value.kind === "call" ? template : undefined;
  }

  private lacksPackage(value: Value): boolean {
    return value.kind === "call" && this.lacks(value.callee.name, value.args);
  }

  private lacks(marker: string, args: readonly Value[]): boolean {
    if (marker === "compose") return args.some((arg) => this.lacksPackage(arg));
    const [name] = marker === "ConditionalOnPackage" ? args : [];
    return name?.kind === "primitive" && typeof name.value === "string" && !this.packages.isDeclared(name.value);
  }

  private read(decorator: ts.Decorator, value: Value): Marks {
    const expression = unwrap(decorator.expression);
    const name = ts.isCallExpression(expression) ? expression.expression : expression;
    const isOurs = value.kind === "call" || (value.kind === "reference" && this.isMarker(value.symbol));
    if (isOurs) return this.expand(value, placeOf(decorator));
    const symbol = symbolAt(this.checker, name);
    const isMadeOfOurs = symbol !== undefined && this.isMadeOfMarkers(symbol);
    if (!isMadeOfOurs && !this.mentionsMarker(expression)) return symbol ? NONE : this.unresolved(name);

    for (const declaration of symbol?.declarations ?? []) this.refused.add(declaration);
    if (value.kind === "reference" && this.returnsMarker(value.symbol)) return this.expand(value, placeOf(decorator));
    const message = `${symbol ? `@${name.getText()}` : "this decorator"} applies beanwire's markers in a way that cannot be read at build time`;
    this.report(diagnostic("not-static", placeOf(decorator), message, PLAIN_MARKER_HELP));
    return DOUBTFUL;
  }

  private expand(value: Value, place: Place): Marks {
    if (value.kind === "call")
      return value.callee.name === "compose"
        ? merge(value.args.map((arg) => this.expand(arg, place)))
        : this.interpret(value.callee.name, value.args, this.typeArguments(value), place);
    const unknown = firstUnknown(value);
    if (value.kind === "reference" && (this.isMarker(value.symbol) || this.isMadeOfMarkers(value.symbol))) {
      const { name } = value.symbol;
      this.report(diagnostic("invalid-marker", placeOf(value.node), `${name} must be called`, `write ${name}()`));
    } else if (unknown) {
      const help = "compose takes only beanwire's markers; put other decorators on the class itself";
      this.report(
        diagnostic(
          "not-static",
          placeOf(unknown.node),
          `an argument of compose is not one of our markers: ${unknown.why}`,
          help,
        ),
      );
    } else {
      const help = "put other decorators on the class itself";
      this.report(diagnostic("invalid-marker", placeOf(value.node), "compose takes only beanwire's markers", help));
    }
    return DOUBTFUL;
  }

  private interpret(name: string, args: readonly Value[], types: readonly TypeKey[], place: Place): Marks {
    const reader = new MarkerArguments(name, place, args, types, this.report);
    const meaning = MARKERS[name]![1](reader);
    reader.finish();
    return { markers: [{ ...meaning, name, place, args, types }], doubtful: reader.isFaulty };
  }

  /** The marker's type arguments, with those of the user's generic functions that returned it filled in. */
  typeArguments({ node, via }: Call): TypeKey[] {
    const written = (call: ts.CallExpression): TypeKey[] =>
      call.typeArguments?.map((arg) => this.types.fromNode(arg)) ?? [];
    return via.reduce(
      (keys, { call, callee }) => {
        if (keys.length === 0) return keys;
        const given = written(call).slice(0, callee.typeParameters?.length ?? 0);
        const ids = given.map(
          (_, i) => this.types.parameter(this.checker.getSymbolAtLocation(callee.typeParameters![i]!.name)!).id,
        );
        return keys.map((key) => substitute(key, new Map(ids.map((id, i) => [id, given[i]!]))));
      },
      written(node as ts.CallExpression),
    );
  }

  /** A decorator that cannot be found may be one of ours, unless it comes from another package. */
  private unresolved(name: ts.Node): Marks {
    const first = leftmost(name);
    const declaration = ts.isIdentifier(first) ? this.checker.getSymbolAtLocation(first)?.declarations?.[0] : undefined;
    const module = declaration && specifierOf(declaration);
    const specifier = module?.text;
    const hasOurName = isMarkerName(name.getText().split(".").at(-1)!);
    const mayBeOurs = specifier === undefined ? hasOurName && !declaration : /^(beanwire$|[.#~]|@\/)/.test(specifier);
    if (!mayBeOurs) return NONE;
    const help = remedyForUnresolved(this.checker, name);
    const place = module && !this.checker.getSymbolAtLocation(module) ? module : name;
    const what =
      place === name ? `the decorator ${name.getText()}` : `"${specifier}", which this file's decorators come from`;
    this.report(diagnostic("unresolved-type", placeOf(place), `cannot resolve ${what}`, help));
    return DOUBTFUL;
  }

  /** Whether a user's decorator uses a marker somewhere in its code, or is declared to be one. */
  private isMadeOfMarkers(symbol: ts.Symbol): boolean {
    return cached(this.usesMarkers, symbol, () => {
      this.usesMarkers.set(symbol, false);
      if (this.isMarker(symbol)) return true;
      if (!(symbol.flags & MAY_BE_DECORATOR)) return false;
      return (symbol.declarations ?? []).some((declaration) =>
        declaration.getSourceFile().isDeclarationFile
          ? this.isMarkerType(this.checker.getTypeOfSymbol(symbol)) || this.returnsMarker(symbol)
          : this.mentionsMarker(declaration),
      );
    });
  }

  private returnsMarker(symbol: ts.Symbol): boolean {
    return this.checker
      .getTypeOfSymbol(symbol)
      .getCallSignatures()
      .some((signature) => this.isMarkerType(signature.getReturnType()));
  }

  private mentionsMarker(code: ts.Node): boolean {
    let found = false;
    walk(code, (node) => {
      if (found || ts.isDecorator(node) || (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)))
        return false;
      const used = ts.isIdentifier(node) ? symbolAt(this.checker, node) : undefined;
      found = used !== undefined && this.isMadeOfMarkers(used);
      return true;
    });
    return found;
  }

  private isMarkerType({ aliasSymbol }: ts.Type): boolean {
    return aliasSymbol?.name === "Marker" && this.packages.isOurs(aliasSymbol);
  }
}

function merge(all: readonly Marks[]): Marks {
  return { markers: all.flatMap(({ markers }) => markers), doubtful: all.some(({ doubtful }) => doubtful) };
}
