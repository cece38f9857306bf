import ts from "./typescript.cjs";
import { append } from "../model/collections.js";
import type { Lookalike } from "../model/definition.js";
import { argsOf, headOf, type TypeKey } from "../model/type-key.js";
import { nameOf } from "./declarations.js";
import type { Project } from "./project.js";
import { hasModifier, placeOfName } from "./syntax.js";

const MAX_FOUND = 5;
const MAX_COMPARED = 50;

interface Entry {
  readonly node: ts.ClassLikeDeclaration | ts.MethodDeclaration;
  readonly title: string;
  readonly type: ts.Type;
  readonly isBean: boolean;
}

/** Finds what may have been meant to provide a type. Its index is built at the first question, so only for a fault. */
export class Lookalikes {
  private index: { readonly byType: Map<string, Entry[]>; readonly byMember: Map<string, Entry[]> } | undefined;

  constructor(
    private readonly project: Project,
    private readonly files: readonly ts.SourceFile[],
    private readonly input: ReadonlySet<ts.SourceFile>,
    private readonly beanIds: ReadonlySet<string>,
  ) {}

  of(key: TypeKey): Lookalike[] {
    const { checker, declarations } = this.project;
    const symbol = declarations.symbolOfKey(key);
    if (!symbol) return [];
    const { byType, byMember } = (this.index ??= this.buildIndex());
    const declaring = new Set(byType.get(headOf(key)));
    const unmarked = [...declaring].filter(({ isBean }) => !isBean).map((entry) => this.describe(entry));

    // Only beans that have the type's rarest member are compared with it.
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    const required = type.getProperties().filter(({ flags }) => !(flags & ts.SymbolFlags.Optional));
    const names = type.getCallSignatures().length > 0 ? ["()"] : required.map(({ name }) => name);
    const [suspects = []] = names.map((name) => byMember.get(name) ?? []).sort((a, b) => a.length - b.length);
    // The checker cannot be given a key's type arguments, so for a generic type the members' names must do.
    const fits = (other: ts.Type): boolean =>
      argsOf(key).length > 0
        ? required.every(({ name }) => other.getProperty(name))
        : checker.isTypeAssignableTo(other, type);
    const similar = suspects
      .slice(0, MAX_COMPARED)
      .filter((entry) => !declaring.has(entry) && fits(entry.type))
      .map(({ title, node }): Lookalike => ({
        title,
        place: placeOfName(node),
        reason: ts.isClassLike(node) ? "shape" : "return-type",
      }));
    return [
      ...similar.filter(({ reason }) => reason === "return-type"),
      ...unmarked,
      ...similar.filter(({ reason }) => reason === "shape"),
    ].slice(0, MAX_FOUND);
  }

  private describe({ title, node }: Entry): Lookalike {
    const { markers, isOff } = this.project.markers.on(node);
    const lacksPackage = isOff ?? (ts.isMethodDeclaration(node) && this.project.markers.on(node.parent).isOff);
    const isOutside = markers.length > 0 && !this.input.has(node.getSourceFile());
    const found = { title, place: placeOfName(node) };
    if (lacksPackage) return { ...found, reason: "no-package" };
    if (!isOutside) return { ...found, reason: "not-a-bean" };
    return { ...found, reason: this.project.libraries.holderOf(node) ? "library" : "outside-input" };
  }

  private buildIndex(): NonNullable<Lookalikes["index"]> {
    const { types, supertypes } = this.project;
    const byType = new Map<string, Entry[]>();
    const byMember = new Map<string, Entry[]>();
    const classes = this.files.flatMap(({ statements }) => statements.filter(ts.isClassDeclaration));
    for (const entry of classes.flatMap((node) => this.entriesOf(node))) {
      for (const provided of supertypes.providedBy(types.fromType(entry.type))) append(byType, headOf(provided), entry);
      if (!entry.isBean) continue;
      for (const { name } of entry.type.getProperties()) append(byMember, name, entry);
      if (entry.type.getCallSignatures().length > 0) append(byMember, "()", entry);
    }
    return { byType, byMember };
  }

  private entriesOf(node: ts.ClassDeclaration): Entry[] {
    const { checker, declarations, markers } = this.project;
    if (hasModifier(node, ts.ModifierFlags.Abstract)) return [];
    const type = checker.getTypeAtLocation(node);
    const title = nameOf(type.symbol);
    const isBean = this.beanIds.has(declarations.idOf(type.symbol));
    const methods = node.members
      .filter(ts.isMethodDeclaration)
      .filter((method) => markers.on(method).isOff ?? markers.on(method).markers.some(({ kind }) => kind === "bean"));
    const products = methods.map((method): Entry => {
      const result = checker.getSignatureFromDeclaration(method)!.getReturnType();
      return {
        node: method,
        title: `${title}.${method.name.getText()}()`,
        type: checker.getAwaitedType(result) ?? result,
        isBean: isBean && !markers.on(method).isOff,
      };
    });
    return [{ node, title, type, isBean }, ...products];
  }
}
