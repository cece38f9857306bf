import ts from "./typescript.cjs";
import { nearest } from "../../properties/nearest.js";
import { diagnostic, type Report } from "../model/diagnostic.js";
import { capitalize } from "../model/names.js";
import { UNRESOLVED, type TypeKey } from "../model/type-key.js";
import { callOf, tagsOf, type Tagged } from "./doc-markers.js";
import { TOP, type Evaluator } from "./evaluator.js";
import { MARKERS } from "./marker-table.js";
import { exportAt, leftmost, placeOf, resolveAlias } from "./syntax.js";
import type { TypeReader } from "./type-reader.js";
import type { Value } from "./values.js";

/** The markers whose decorators have a type argument, which a tag gives as a link. */
const TAKES_TYPE = /^(Replaces|EachBean|Around|ConditionalOn(Bean|MissingBean|SingleCandidate))$/;
const ANY_MEANING = ts.SymbolFlags.Alias | ts.SymbolFlags.Namespace | ts.SymbolFlags.Type | ts.SymbolFlags.Value;
const MIN_NEAR_LENGTH = 5;

/** One tag: one of our markers, or a user's own with its value. With neither, it is faulty, and that is reported. */
export interface DocMarker extends Pick<Tagged, "place"> {
  readonly ours?: { readonly name: string; readonly args: readonly Value[]; readonly types: () => TypeKey[] };
  readonly value?: Value;
}

/** Reads the markers that a declaration has as doc tags. */
export class DocReader {
  constructor(
    private readonly checker: ts.TypeChecker,
    private readonly evaluator: Evaluator,
    private readonly types: TypeReader,
    private readonly isUsersMarker: (symbol: ts.Symbol) => boolean,
    private readonly report: Report,
  ) {}

  on(node: ts.Node): DocMarker[] {
    return tagsOf(node).flatMap((tagged): DocMarker[] => {
      const { tag, place } = tagged;
      if (tag.isDoubtful) {
        this.reportDoubt(tagged);
        return [];
      }
      const isOurs = Object.hasOwn(MARKERS, tag.name);
      const own = isOurs ? undefined : this.resolve(tag.name, node);
      if (!isOurs && !(own && this.isUsersMarker(own))) {
        this.reportSlip(tagged, node);
        return [];
      }
      const call = callOf(node.getSourceFile(), tagged, this.report);
      if (!call) return [{ place }];
      const scope = { ...TOP, lookup: (name: ts.Identifier) => this.resolve(name.text, node) };
      if (own) {
        const value = this.evaluator.evaluate(call.expression, scope);
        return [{ place, value: value.kind === "call" ? value : this.evaluator.evaluate(call, scope) }];
      }
      const [first, ...rest] = call.arguments;
      const link = TAKES_TYPE.test(tag.name) && first && ts.isIdentifier(leftmost(first)) ? first : undefined;
      const args = (link ? rest : call.arguments).map((arg) => {
        const value = this.evaluator.evaluate(arg, scope);
        if (value.kind === "reference") this.noteUse(arg, value.symbol, node);
        return value;
      });
      return [{ place, ours: { name: tag.name, args, types: () => (link ? [this.typeOf(link, node)] : []) } }];
    });
  }

  private resolve(name: string, at: ts.Node): ts.Symbol | undefined {
    const symbol = this.checker.resolveName(name, at, ANY_MEANING, false);
    return symbol && resolveAlias(this.checker, symbol);
  }

  private noteUse(name: ts.Node, symbol: ts.Symbol, at: ts.Node): void {
    const local = ts.isIdentifier(name) ? this.checker.resolveName(name.text, at, ANY_MEANING, false) : undefined;
    const imported = ts.getNameOfDeclaration(local?.declarations?.[0]);
    if (imported) this.types.declarations.noteUse(imported, symbol);
  }

  private typeOf(link: ts.Node, at: ts.Node): TypeKey {
    const [first = "", ...members] = link.getText().split(".");
    const symbol = exportAt(this.checker, this.resolve(first, at), members);
    if (symbol && symbol.flags & ts.SymbolFlags.Type) {
      this.noteUse(link, symbol, at);
      return this.types.fromSymbol(symbol);
    }
    const message = `cannot resolve the type ${link.getText()}`;
    this.report(diagnostic("unresolved-type", placeOf(link), message, "import or declare it in this file"));
    return UNRESOLVED;
  }

  private reportDoubt({ tag: { name }, place }: Tagged): void {
    const meant = capitalize(name);
    if (!Object.hasOwn(MARKERS, meant)) return;
    const [message, help] =
      meant === name
        ? [
            `@${name} stands in a sentence, so it does nothing`,
            "give it a line of its own, or put it in backticks if it is prose",
          ]
        : [`@${name} is no marker, so it does nothing`, `did you mean @${meant}?`];
    this.report(diagnostic("near-miss", place, message, help));
  }

  private reportSlip({ tag: { name }, place }: Tagged, node: ts.Node): void {
    const couldBeMarked = ts.isClassLike(node) || ts.isClassElement(node) || ts.isFunctionDeclaration(node);
    const near = couldBeMarked && name.length >= MIN_NEAR_LENGTH ? nearest(name, Object.keys(MARKERS)) : undefined;
    if (near !== undefined)
      this.report(
        diagnostic("near-miss", place, `@${name} is no marker, so it does nothing`, `did you mean @${near}?`),
      );
  }
}
