import ts from "./typescript.cjs";
import { append } from "../model/collections.js";
import type { Export } from "../model/definition.js";
import { diagnostic, wholeFile, type Place, type Report } from "../model/diagnostic.js";
import { installedSpecifier, type Library, type ManifestMember } from "../model/library.js";
import { reportBothFormats } from "./dual-packages.js";
import type { Packages } from "./packages.js";
import { publicExports, type PublicExport } from "./public-exports.js";
import type { Shadowed, ShadowFile } from "./shadows.js";
import { exportAt, hasModifier, mainDeclaration, origins, placeOf, plainName, symbolAt, walk } from "./syntax.js";

const KINDS = {
  class: ts.SymbolFlags.Class,
  function: ts.SymbolFlags.Function | ts.SymbolFlags.Variable,
  marker: ts.SymbolFlags.Function | ts.SymbolFlags.Variable,
  externals: ts.SymbolFlags.Interface,
};

/** Joins the manifests of the installed libraries to their declarations. */
export class Libraries {
  /** By declaration, the stand-in that has its markers or, for a marker, its value. */
  readonly shadows = new Map<ts.Node, ts.Node>();
  /** The fields and parameters that have a default value. */
  readonly defaults = new Set<ts.Node>();
  readonly awaits = new Map<ts.Node, readonly string[]>();
  readonly folders = new Map<ts.Node, string>();
  /** By library, what is a bean in every application. */
  readonly automatic = new Map<string, ts.Declaration[]>();
  private readonly checker: ts.TypeChecker;
  private readonly byName: ReadonlyMap<string, Library>;
  private readonly exports = new Map<ts.Symbol, PublicExport>();
  /** By the stand-in of a private member, the real one. */
  private readonly privates = new Map<ts.Node, ts.Node>();

  constructor(
    program: ts.Program,
    private readonly packages: Packages,
    files: readonly (readonly [ShadowFile, ts.SourceFile])[],
    private readonly report: Report,
    isNodeEsm: boolean,
  ) {
    const checker = (this.checker = program.getTypeChecker());
    this.byName = new Map(files.map(([{ library }]) => [library.name, library]));
    const entries = files.map(([shadow, file]) => this.link(shadow, file));
    // A class is imported from its own package if the application declares that, and else from one that it does.
    const rank = ({ name, reach }: Library, symbol: ts.Symbol): number =>
      reach === "hoisted" ? 2 : Number(this.holderOf(symbol.declarations![0]!)?.name !== name);
    const ways = files.flatMap(([{ library }], i) =>
      [...(library.reach === "none" ? [] : publicExports(checker, entries[i]!, isNodeEsm))].map(([symbol, way]) => ({
        symbol,
        way,
        rank: rank(library, symbol) + (way.isValue ? 0 : 3),
      })),
    );
    for (const { symbol, way } of ways.sort((a, b) => b.rank - a.rank)) this.exports.set(symbol, way);
    if (files.length > 0) reportBothFormats(program, this, report);
  }

  /** The library that declares a node. */
  holderOf(node: ts.Node): Library | undefined {
    return this.byName.size > 0 ? this.byName.get(this.packages.nameOf(node.getSourceFile().fileName)) : undefined;
  }

  /** Whether it is of a package that knows nothing of beans. */
  isForeign(node: ts.Node): boolean {
    return node.getSourceFile().isDeclarationFile && !this.holderOf(node);
  }

  exportOf(symbol: ts.Symbol, meaning: "type" | "value"): Export | undefined {
    const found = this.exports.get(symbol);
    return found && (found.isValue || meaning === "type") ? found.target : undefined;
  }

  /** For a private member of a library, its stand-in, which has the type. */
  typedNode<Node extends ts.Node>(member: Node): Node {
    const shadow = this.shadows.get(member);
    return shadow && this.privates.has(shadow) ? (shadow as Node) : member;
  }

  typed<Symbol extends ts.Symbol | undefined>(member: Symbol): ts.Symbol | Symbol {
    const shadow = member?.declarations?.map((node) => this.typedNode(node)).find((node) => this.privates.has(node));
    return (shadow && this.checker.getSymbolAtLocation(ts.getNameOfDeclaration(shadow)!)) ?? member;
  }

  real(member: ts.Node): ts.Node {
    return this.privates.get(member) ?? member;
  }

  /** One fault for all the classes of a library that the module cannot import. */
  reportUnreachable({ name, dependent, reach, file }: Library, title: string): void {
    if (reach !== "none") return this.outOfStep(name, file, `${title} is not exported as a value`);
    const through = this.packages.nameOf(`${dependent}/package.json`);
    const message = `the generated module cannot import the beans of ${name}, which only ${through} depends on`;
    const help = `install ${name} as a dependency of this package too, or have ${through} export them: export * from "${name}"`;
    this.report(diagnostic("not-exported", wholeFile(`${this.packages.home}/package.json`), message, help));
  }

  private outOfStep(name: string, file: string, why: string): void {
    const help = `build ${name} and run \`beanwire library\` in it, or install a version that was`;
    const message = `the manifest of ${name} is out of step with the package: ${why}`;
    this.report(diagnostic("invalid-manifest", wholeFile(file), message, help));
  }

  /** Gives the entry points. */
  private link({ library, shadowed, malformed }: ShadowFile, file: ts.SourceFile): [string, ts.Symbol][] {
    const { checker } = this;
    const { name, manifest } = library;
    const stale = (why: string): void => this.outOfStep(name, library.file, why);
    if (malformed) {
      const message = `the manifest of ${name} is malformed at ${malformed.declaration.export}`;
      this.report(
        diagnostic("invalid-manifest", wholeFile(library.file), message, "have its author run `beanwire library`"),
      );
    }
    const modules = new Map(
      manifest.entries.map((entry, i) => [
        entry,
        checker.getSymbolAtLocation((file.statements[i + 1] as ts.ImportDeclaration).moduleSpecifier),
      ]),
    );

    const places = new Map<ts.Node, Place>();
    const statements = file.statements.slice(manifest.entries.length + 1);
    for (const [i, part] of shadowed.entries()) {
      const { from, export: path, kind } = part.declaration;
      const module = installedSpecifier(library, from) === undefined ? undefined : modules.get(from);
      const symbol = exportAt(checker, module, path.split("."));
      if (!module) stale(`the types of "${from}" cannot be found`);
      else if (!symbol || !(symbol.flags & KINDS[kind])) stale(`"${from}" exports no ${kind} ${path}`);
      else {
        const node = this.attach(name, part, symbol, statements[i]!);
        if (node) places.set(statements[i]!, placeOf(ts.getNameOfDeclaration(node) ?? node));
        else if (part.member!.markers) stale(`${path} has no member ${part.member!.name}`);
      }
    }
    origins.set(file, (start) => {
      const statement = statements.find(({ end }) => start < end);
      return (statement && places.get(statement)) ?? wholeFile(library.file);
    });
    walk(file, (node) => {
      const from = ts.isImportTypeNode(node) ? node.argument.getText().slice(1, -1) : "";
      const { qualifier } = node as ts.ImportTypeNode;
      if (modules.get(from) && qualifier && !symbolAt(checker, qualifier))
        stale(`"${from}" exports no type ${qualifier.getText()}`);
    });
    return [...modules].flatMap(([entry, module]): [string, ts.Symbol][] => {
      const specifier = installedSpecifier(library, entry);
      return module && specifier !== undefined ? [[specifier, module]] : [];
    });
  }

  /** Gives the declaration that the statement stands in for. A library that ships its source has its own markers. */
  private attach(
    library: string,
    part: Shadowed,
    symbol: ts.Symbol,
    statement: ts.Statement,
  ): ts.Declaration | undefined {
    const { declaration, member } = part;
    const holder = mainDeclaration(symbol);
    const node = member ? this.memberOf(symbol, member) : holder;
    if (!member && declaration.auto) append(this.automatic, library, holder);
    if (!member) this.folders.set(holder, declaration.folder ?? "");
    if (!node?.getSourceFile().isDeclarationFile) return node;

    const shadow = ts.isVariableStatement(statement)
      ? statement.declarationList.declarations[0]!
      : member
        ? (statement as ts.ClassDeclaration).members[0]!
        : statement;
    this.shadows.set(node, shadow);
    if (member?.private !== undefined) this.privates.set(shadow, node);
    if (member?.initialized) this.defaults.add(node).add(shadow);
    const { defaults = [], awaits } = member ?? declaration;
    const typed = this.typedNode(node);
    const signature = ts.isVariableDeclaration(typed) ? typed.type : typed;
    const parameters = signature && ts.isFunctionLike(signature) ? signature.parameters : [];
    for (const position of defaults) if (parameters[position]) this.defaults.add(parameters[position]);
    if (awaits) this.awaits.set(typed, awaits);
    return node;
  }

  private memberOf(
    symbol: ts.Symbol,
    { name, of, static: isStatic = false }: ManifestMember,
  ): ts.Declaration | undefined {
    const types = new Set([this.checker.getDeclaredTypeOfSymbol(symbol)]);
    for (const type of types) {
      const target = (type as Partial<ts.TypeReference>).target ?? type;
      const bases = target.isIntersection()
        ? target.types
        : target.isClassOrInterface()
          ? this.checker.getBaseTypes(target)
          : [];
      for (const base of bases) types.add(base);
    }
    const classes = [...types].flatMap((type) => type.getSymbol()?.declarations?.filter(ts.isClassLike) ?? []);
    const holder =
      of === undefined ? classes[0] : classes.slice(1).find((node) => node.name?.text.replace(/\$\d+$/, "") === of);
    return holder?.members.find(
      (node) =>
        memberName(node) === name && hasModifier(node, ts.ModifierFlags.Static) === isStatic && !ts.isGetAccessor(node),
    );
  }
}

/** Empty for one that generated code could not name. */
export function memberName(member: ts.ClassElement): string {
  return ts.isConstructorDeclaration(member) ? "constructor" : plainName(member);
}
