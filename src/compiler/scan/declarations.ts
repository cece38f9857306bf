import path from "node:path";
import ts from "./typescript.cjs";
import { cached, compareText } from "../model/collections.js";
import type { BeanDefinition, Export } from "../model/definition.js";
import { markerTypeId, type TypeKey } from "../model/type-key.js";
import type { Libraries } from "./libraries.js";
import type { Packages } from "./packages.js";
import { isStub } from "./program.js";
import { localSymbol, resolveAlias, specifierOf } from "./syntax.js";

/** What each declaration is, as an id, and apart from that, how to import it. */
export class Declarations {
  private readonly checker: ts.TypeChecker;
  private readonly ids = new Map<ts.Symbol, string>();
  private readonly symbols = new Map<string, ts.Symbol>();
  private readonly paths = new Map<string, string>();
  private readonly packageExports = new Map<ts.Symbol, Export>();
  /** Type aliases that packages have for their own types, as `pg.Pool` is. They name no value. */
  private readonly packageAliases = new Map<ts.Symbol, Export>();
  private readonly moduleExports = new Map<ts.Symbol, Map<ts.Symbol, ts.Symbol>>();

  constructor(
    private readonly program: ts.Program,
    private readonly packages: Packages,
    private readonly libraries: Libraries,
    private readonly root: string,
    /** Under Node's rules, an ES module cannot import the default export of a CommonJS file. */
    private readonly isNodeEsm: boolean,
  ) {
    this.checker = program.getTypeChecker();
  }

  idOf(symbol: ts.Symbol): string {
    return cached(this.ids, symbol, () => {
      const id = this.describe(symbol);
      this.symbols.set(id, symbol);
      return id;
    });
  }

  symbolOf(id: string): ts.Symbol | undefined {
    return this.symbols.get(id);
  }

  /** The class, interface, enum or alias that a key names. */
  symbolOfKey(key: TypeKey): ts.Symbol | undefined {
    return key.kind === "declared" ? this.symbolOf(key.id) : undefined;
  }

  /** A file's path from the project's root. */
  pathOf(file: ts.SourceFile): string {
    return cached(this.paths, file.fileName, () => {
      // Where a library is installed differs between package managers.
      const library = this.libraries.holderOf(file);
      return (library ? `${library.name}:` : "") + path.posix.relative(library?.folder ?? this.root, file.fileName);
    });
  }

  /** The folders that the default name of a declaration's bean gains when it collides, innermost first. */
  foldersOf(node: ts.Node): string[] {
    const folder = this.libraries.folders.get(node) ?? path.posix.dirname(this.pathOf(node.getSourceFile()));
    return folder
      .split("/")
      .filter((name) => name !== "" && name !== ".")
      .reverse();
  }

  /** Which package a declaration's bean is of. */
  originOf(node: ts.Node): Pick<BeanDefinition, "package" | "library"> {
    return { package: this.packages.nameOf(node.getSourceFile().fileName), library: !!this.libraries.holderOf(node) };
  }

  /** Tells apart nodes that have no name of their own. */
  idOfNode(node: ts.Node): string {
    return `${this.pathOf(node.getSourceFile())}@${node.pos}`;
  }

  /** A package is imported by the specifier that the project itself uses, so each use of a name is noted. */
  noteUse(name: ts.Node, target: ts.Symbol, isAlias = false): void {
    if (name.getSourceFile().isDeclarationFile || this.isInProject(target) || this.libraries.holderOf(name)) return;
    const found = this.exportUsedBy(name);
    const exports = isAlias ? this.packageAliases : this.packageExports;
    const known = exports.get(target);
    if (found && (!known || compareText(JSON.stringify(found), JSON.stringify(known)) < 0)) exports.set(target, found);
  }

  /** How the generated module can import the symbol, if it can. */
  exportOf(symbol: ts.Symbol, meaning: "type" | "value"): Export | undefined {
    if (this.isGlobal(symbol))
      return { from: { kind: "global" }, name: symbol.name, members: [], localName: symbol.name };
    if (this.packages.isOurs(symbol))
      return {
        from: { kind: "package", specifier: "beanwire" },
        name: symbol.name,
        members: [],
        localName: symbol.name,
      };
    const offered = this.libraries.exportOf(symbol, meaning);
    if (offered) return offered;
    const declaration = symbol.declarations?.[0];
    if (!declaration || !this.isInProject(symbol)) {
      return this.packageExports.get(symbol) ?? (meaning === "type" ? this.packageAliases.get(symbol) : undefined);
    }

    if (ts.isSourceFile(declaration)) return undefined;
    const { parent } = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
    const holder = ts.isModuleBlock(parent) ? parent.parent : parent;
    const container = this.checker.getSymbolAtLocation(ts.getNameOfDeclaration(holder as ts.Declaration) ?? holder);
    const exported = container && this.exportsOf(container).get(symbol);
    if (!exported || (meaning === "value" && isTypeOnly(exported))) return undefined;
    if (!ts.isSourceFile(holder)) {
      const outer = this.exportOf(container, meaning);
      return outer && { ...outer, members: [...outer.members, exported.name] };
    }
    const commonJs = holder.impliedNodeFormat === ts.ModuleKind.CommonJS;
    if (commonJs && this.isNodeEsm && exported.name === "default") return undefined;
    const from = { kind: "file", path: holder.fileName, commonJs } as const;
    return { from, name: exported.name, members: [], localName: nameOf(symbol) };
  }

  /** Every declared type that has been met and can be imported. */
  allExports(): Record<string, Export> {
    const entries = [...this.symbols].map(([id, symbol]) => [id, this.exportOf(symbol, "type")] as const);
    return Object.fromEntries(entries.filter((entry): entry is [string, Export] => entry[1] !== undefined));
  }

  private exportUsedBy(name: ts.Node): Export | undefined {
    const [first = "", ...members] = name.getText().split(/\s*\.\s*/);
    const inPackage = (specifier: ts.StringLiteral | undefined): Export["from"] | undefined => {
      const module = specifier && !/^[.#]/.test(specifier.text) && this.checker.getSymbolAtLocation(specifier);
      return module && !this.isInProject(module) ? { kind: "package", specifier: specifier.text } : undefined;
    };
    if (ts.isImportTypeNode(name.parent)) {
      const from = inPackage((name.parent.argument as ts.LiteralTypeNode).literal as ts.StringLiteral);
      return from && first !== "default" ? { from, name: first, members, localName: first } : undefined;
    }
    let alias = localSymbol(this.checker, name);
    if (alias && this.isGlobal(alias)) return { from: { kind: "global" }, name: first, members, localName: first };
    for (; alias && alias.flags & ts.SymbolFlags.Alias; alias = this.checker.getImmediateAliasedSymbol(alias)) {
      const declaration = alias.declarations![0]!;
      if (declaration.getSourceFile().isDeclarationFile) break;
      const from = inPackage(specifierOf(declaration));
      if (!from) continue;
      const isNamed = ts.isImportSpecifier(declaration) || ts.isExportSpecifier(declaration);
      const exported = ts.isImportClause(declaration)
        ? "default"
        : isNamed
          ? (declaration.propertyName ?? declaration.name).text
          : members.shift();
      return exported === undefined
        ? undefined
        : { from, name: exported, members, localName: exported === "default" ? alias.name : exported };
    }
    return undefined;
  }

  private describe(symbol: ts.Symbol): string {
    if (this.isGlobal(symbol)) return symbol.name;
    if (this.packages.isOurs(symbol)) return markerTypeId(symbol.name);
    const declaration = symbol.declarations![0]!;
    if (isStub(declaration.getSourceFile())) return markerTypeId(symbol.name);
    const isTopLevel = ts.isSourceFile(declaration.parent ?? declaration);
    return isTopLevel ? `${this.pathOf(declaration.getSourceFile())}#${symbol.name}` : this.idOfNode(declaration);
  }

  private isGlobal(symbol: ts.Symbol): boolean {
    const global = this.checker.resolveName(
      symbol.name,
      undefined,
      ts.SymbolFlags.Type | ts.SymbolFlags.Namespace,
      false,
    );
    return global !== undefined && this.checker.getMergedSymbol(global) === symbol;
  }

  private isInProject(symbol: ts.Symbol): boolean {
    const declaration = symbol.declarations?.[0];
    if (!declaration) return false;
    const file = declaration.getSourceFile();
    if (this.program.isSourceFileFromExternalLibrary(file) || /(^|\/)node_modules\//.test(this.pathOf(file)))
      return false;
    if (this.libraries.holderOf(file)) return false;
    return !ts.findAncestor(declaration, (node) => ts.isModuleDeclaration(node) && ts.isStringLiteral(node.name));
  }

  /** From each symbol that a module or namespace exports to its export; its own name is preferred among several. */
  private exportsOf(container: ts.Symbol): Map<ts.Symbol, ts.Symbol> {
    return cached(this.moduleExports, container, () => {
      const byTarget = new Map<ts.Symbol, ts.Symbol>();
      if (!(container.flags & (ts.SymbolFlags.Module | ts.SymbolFlags.Enum))) return byTarget;
      for (const exported of this.checker.getExportsOfModule(container)) {
        const target = resolveAlias(this.checker, exported);
        if (target && (!byTarget.has(target) || exported.name === target.name)) byTarget.set(target, exported);
      }
      return byTarget;
    });
  }
}

/** The name in the source. An anonymous default export has its file's name, or for an index file its folder's. */
export function nameOf(symbol: ts.Symbol): string {
  const declaration = symbol.declarations![0]!;
  const name = ts.getNameOfDeclaration(declaration);
  if (name && ts.isIdentifier(name)) return name.text;
  const { dir, name: base } = path.posix.parse(declaration.getSourceFile().fileName);
  return base === "index" ? path.posix.basename(dir) : base;
}

function isTypeOnly(exported: ts.Symbol): boolean {
  return exported.declarations?.some((declaration) => ts.isTypeOnlyExportDeclaration(declaration)) ?? false;
}
