// A library's source to the declarations of its manifest.
import path from "node:path";
import ts from "./typescript.cjs";
import { compareText } from "../model/collections.js";
import type { BeanDefinition, Export } from "../model/definition.js";
import type { ManifestDeclaration, ManifestMember } from "../model/library.js";
import { classesIn, type Shape } from "../model/shape.js";
import { lean, manifestMember, reportLosses } from "./manifest-members.js";
import { ManifestText } from "./manifest-text.js";
import type { Project } from "./project.js";
import { publicExports } from "./public-exports.js";
import { mainDeclaration, placeOf } from "./syntax.js";

interface LibrarySource {
  readonly entries: readonly (readonly [specifier: string, file: ts.SourceFile])[];
  readonly beans: readonly BeanDefinition[];
  readonly shapes: readonly Shape[];
  readonly isAutomatic: (file: ts.SourceFile) => boolean;
}

const keyOf = ({ from, name, members }: Export): string => JSON.stringify([from, name, members]);

export function manifestDeclarations(project: Project, source: LibrarySource): ManifestDeclaration[] {
  const { checker, declarations, libraries, markers, packages, supertypes } = project;
  const modules = source.entries.flatMap(([specifier, file]) => {
    const module = checker.getSymbolAtLocation(file);
    return module ? [[specifier, module] as const] : [];
  });
  const exports = publicExports(checker, modules);
  const text = new ManifestText(project, exports, declarations.pathOf(source.entries[0]![1]));
  const isOwn = (node: ts.Node): boolean => !node.getSourceFile().isDeclarationFile && !libraries.holderOf(node);
  const isPublic = (node: ts.ClassLikeDeclaration): boolean => exports.has(checker.getTypeAtLocation(node).symbol);
  const beans = new Map(source.beans.map((bean) => [bean.id, bean]));
  const bound = new Set(source.shapes.flatMap(classesIn).map(keyOf));
  const covered = new Set<ts.Node>();

  const awaitsOf = (id: string): string[] => {
    const { onStart = [], onClose = [] } = beans.get(id) ?? {};
    return [...onStart, ...onClose].flatMap(({ name, async }) => (async ? name : []));
  };

  function membersOf(symbol: ts.Symbol, node: ts.ClassLikeDeclaration): ManifestMember[] {
    const target = declarations.exportOf(symbol, "value");
    const lineage = supertypes.lineageOf(checker.getDeclaredTypeOfSymbol(symbol));
    const isBound = !!target && bound.has(keyOf(target));
    const holders = lineage.filter((holder) => isOwn(holder) && (holder === node || !isPublic(holder) || isBound));
    for (const holder of holders) covered.add(holder);
    return holders
      .flatMap((holder) => [...holder.members])
      .flatMap((member) => {
        const described = manifestMember(project, text, member, isBound);
        const id = `${declarations.idOf(symbol)}${described?.static ? "." : "#"}${described?.name}`;
        const of = member.parent === node ? undefined : (member.parent as ts.ClassLikeDeclaration).name?.text;
        return described ? lean({ ...described, of, awaits: awaitsOf(id) }) : [];
      });
  }

  const found = [...exports].flatMap(([symbol, { target, isValue }]): ManifestDeclaration[] => {
    const node = mainDeclaration(symbol);
    if (!isOwn(node) || ts.isSourceFile(node)) return [];
    const file = node.getSourceFile();
    const id = declarations.idOf(symbol);
    const named = { from: target.from.specifier, export: [target.name, ...target.members].join(".") };
    const own = markers.on(node).markers;
    const marked = {
      auto: source.isAutomatic(file) && own.some(({ kind }) => kind === "stereotype" || kind === "bean"),
      folder: beans.has(id) ? path.posix.relative(packages.home, path.posix.dirname(file.fileName)) : "",
      markers: own.map((marker) => text.marker(marker)),
    };
    if (ts.isClassLike(node)) {
      const members = membersOf(symbol, node);
      return beans.has(id) || members.length > 0 ? [lean({ kind: "class", ...named, ...marked, members })] : [];
    }
    if (ts.isInterfaceDeclaration(node)) {
      const isExternals = source.beans.some((bean) => bean.maker.kind === "external" && bean.id.startsWith(`${id}#`));
      return isExternals ? [lean({ kind: "externals", ...named, auto: source.isAutomatic(file) })] : [];
    }
    if (beans.has(id)) {
      const defaults = beans.get(id)!.parameters.flatMap(({ presence }, i) => (presence === "default" ? i : []));
      return [lean({ kind: "function", ...named, ...marked, defaults, awaits: awaitsOf(id) })];
    }
    const value = isValue ? markerText(project, text, symbol) : undefined;
    return value === undefined ? [] : [{ kind: "marker", ...named, value }];
  });

  const reachable = new Set(
    [...exports].flatMap(([symbol, { isValue }]) => {
      const target = declarations.exportOf(symbol, "type");
      return target && (isValue || !(symbol.flags & ts.SymbolFlags.Value)) ? keyOf(target) : [];
    }),
  );
  const reported = new Set<string>();
  const need = (target: Export, place: BeanDefinition["place"]): void => {
    if (target.from.kind !== "file" || reachable.has(keyOf(target)) || reported.has(keyOf(target))) return;
    reported.add(keyOf(target));
    text.refuse([target.localName, ...target.members].at(-1)!, place);
  };
  for (const { maker, listeners, type, place } of source.beans.filter((bean) => bean.maker.kind !== "injected")) {
    for (const target of [maker.class, ...listeners.flatMap(({ events }) => events)]) need(target, place);
    const product = maker.kind === "external" ? undefined : declarations.symbolOfKey(type);
    const lineage = product ? supertypes.lineageOf(checker.getDeclaredTypeOfSymbol(product)) : [];
    const isLost = (holder: ts.ClassLikeDeclaration): boolean =>
      isOwn(holder) && !covered.has(holder) && holder.members.some((one) => markers.on(one).markers.length > 0);
    reportLosses(project, lineage.filter(isOwn));
    if (maker.kind === "method" && lineage.some(isLost))
      text.refuse(`${product!.name}, for the markers of its members`, place);
  }
  for (const shape of source.shapes)
    for (const target of classesIn(shape))
      need(target, shape.kind === "object" && shape.fields[0] ? shape.fields[0].place : placeOf(source.entries[0]![1]));
  return found.sort((a, b) => compareText(a.from, b.from) || compareText(a.export, b.export));
}

/** For a marker of the library's own, the constant or the function that an application can evaluate. */
function markerText({ markers }: Project, text: ManifestText, symbol: ts.Symbol): string | undefined {
  const template = markers.templateOf(symbol);
  if (!template?.declaration) return template && text.value(template.value);
  const { typeParameters = [] as readonly ts.TypeParameterDeclaration[], parameters } = template.declaration;
  const names = parameters.map(({ dotDotDotToken }, i) => {
    const fallback = template.defaults[i];
    return `${dotDotDotToken ? "..." : ""}arg${i + 1}${fallback ? ` = ${text.value(fallback)}` : ""}`;
  });
  const generic = typeParameters.length > 0 ? `<${typeParameters.map(({ name }) => name.text).join(", ")},>` : "";
  return `${generic}(${names.join(", ")}) => ${text.value(template.value)}`;
}
