import ts from "./typescript.cjs";
import type { BeanDefinition, Export, Maker, Need, TypeParameter } from "../model/definition.js";
import { diagnostic, type Report } from "../model/diagnostic.js";
import { camelCase, capitalize, isIdentifier } from "../model/names.js";
import { isUnresolved, keyword, withoutLabels } from "../model/type-key.js";
import { callbacksOf } from "./callbacks.js";
import { declaredInterfaces } from "./conditions.js";
import { nameOf } from "./declarations.js";
import { interceptionsOf, refuseInterceptions } from "./interceptions.js";
import { ofKind, type Marker } from "./marker-table.js";
import type { BeanType, Members } from "./members.js";
import type { Project } from "./project.js";
import { classShape } from "./shapes.js";
import { isThenable, parameterNeeds, takesNoArguments } from "./signatures.js";
import { hasModifier, parseErrors, placeOfName } from "./syntax.js";
import { single, traitsOf } from "./traits.js";

export interface ClassBean extends BeanType {
  readonly node: ts.ClassLikeDeclaration;
  readonly definition: BeanDefinition;
}

/** The bean that a class with a stereotype, or an imported class, stands for. */
export function classBean(
  project: Project,
  members: Members,
  node: ts.ClassLikeDeclaration,
  markers: readonly Marker[],
): ClassBean {
  const { checker, declarations, supertypes } = project;
  const symbol = checker.getTypeAtLocation(node).symbol;
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  const key = project.types.fromType(type);
  const bean: BeanType = { type, provides: supertypes.providedBy(key), lineage: supertypes.lineageOf(type) };
  const file = node.getSourceFile();
  const title = node.name?.text ?? capitalize(camelCase(nameOf(symbol)));
  const named = ofKind(markers, "stereotype").filter(({ beanName }) => beanName !== undefined);
  const givenName = single(project, named, ({ beanName }) => beanName)[0]?.beanName;

  const provides = bean.provides.map(withoutLabels);
  const traits = traitsOf(project, markers, () => declaredInterfaces(project, key, bean.lineage, provides));
  let isRefused = false;
  const report: Report = (fault) => {
    isRefused = true;
    project.report(fault);
  };
  const maker = makerOf({ ...project, report }, node, type, markers, exportOf(project, node, symbol, title));

  if (maker.kind !== "class") refuseInterceptions(project, members, bean, title, markers);
  const definition: BeanDefinition = {
    id: declarations.idOf(symbol),
    title,
    place: placeOfName(node),
    ...declarations.originOf(node),
    name: givenName ?? camelCase(title),
    folders: givenName === undefined ? declarations.foldersOf(node) : null,
    maker,
    type: key,
    provides,
    typeParameters: typeParametersOf(project, node),
    thenable: isThenable(checker, type),
    primitive: false,
    instanceOf: maker.class,
    parameters: maker.kind === "properties" ? [] : constructorNeeds(project, members, bean, node, title),
    injections: members.injections(bean),
    interceptions: maker.kind === "class" ? interceptionsOf(project, members, bean, markers) : [],
    onStart: members.hooks(bean, "post-construct"),
    onClose: members.hooks(bean, "pre-destroy"),
    disposal: isDisposable(type) && members.withRole(bean, "pre-destroy").length === 0 ? "symbol" : "none",
    owner: null,
    importers: [],
    ...traits,
    ...callbacksOf(project, members, bean, traits.order),
    doubtful:
      isRefused ||
      project.markers.on(node).doubtful ||
      parseErrors(file).length > 0 ||
      bean.provides.some(isUnresolved),
  };
  return { ...bean, node, definition };
}

function makerOf(
  project: Project,
  node: ts.ClassLikeDeclaration,
  type: ts.Type,
  markers: readonly Marker[],
  target: Export,
): Maker {
  const bound = ofKind(markers, "stereotype").filter(({ properties }) => properties);
  const [marker] = single(project, bound, ({ name, properties }) => `${name} ${properties!.prefix.value}`);
  if (!marker?.properties) return { kind: "class", class: target };
  if (node.typeParameters || hasModifier(node, ts.ModifierFlags.Abstract)) {
    const message = `@${marker.name} cannot be on a class that is generic or abstract`;
    project.report(diagnostic("invalid-marker", marker.place, message, "mark a subclass that is neither"));
    return { kind: "class", class: target };
  }
  const shape = { kind: "object", class: target, ...classShape(project, type, placeOfName(node)) } as const;
  return { kind: "properties", class: target, shape, ...marker.properties };
}

function isDisposable(type: ts.Type): boolean {
  return type.getProperties().some(({ name }) => /^__@(asyncDispose|dispose)@/.test(name));
}

export function exportOf(project: Project, node: ts.NamedDeclaration, symbol: ts.Symbol, title: string): Export {
  const found = project.declarations.exportOf(symbol, "value");
  if (found) return isIdentifier(found.localName) && node.name ? found : { ...found, localName: title };
  const message = `${title} is a bean, but the generated module cannot import it`;
  const library = project.libraries.holderOf(node);
  if (library) project.libraries.reportUnreachable(library, title);
  else project.report(diagnostic("not-exported", placeOfName(node), message, howToExport(node, title)));
  return { from: { kind: "global" }, name: title, members: [], localName: title };
}

function howToExport(node: ts.NamedDeclaration, title: string): string {
  if (!ts.isClassLike(node)) return "export it from the top level of its file";
  if (!ts.isClassDeclaration(node) || ts.findAncestor(node, ts.isFunctionLike)) {
    return "make it a class declaration at the top level of its file, as in `export class Name {}`";
  }
  if (!ts.isSourceFile(node.parent)) return "export the class, and each namespace around it";
  const isTried =
    hasModifier(node, ts.ModifierFlags.Default) ||
    node.parent.statements.some(
      (one) => ts.isExportAssignment(one) || (ts.isExportDeclaration(one) && !one.moduleSpecifier),
    );
  return `write \`export class ${title}\`${isTried ? "; `export type`, `export =` and the default export of a CommonJS file do not serve" : ""}`;
}

function typeParametersOf({ checker, types }: Project, node: ts.ClassLikeDeclaration): TypeParameter[] {
  return (node.typeParameters ?? []).map((parameter) => {
    const otherwise = parameter.default ?? parameter.constraint;
    const { id } = types.parameter(checker.getSymbolAtLocation(parameter.name)!);
    return {
      id,
      otherwise: otherwise ? types.fromNode(otherwise) : keyword("unknown"),
      hasDefault: !!parameter.default,
      rejects: [],
    };
  });
}

function constructorNeeds(
  project: Project,
  members: Members,
  bean: BeanType,
  node: ts.ClassLikeDeclaration,
  title: string,
): Need[] {
  const refuse = (problem: string, help: string): Need[] => {
    project.report(diagnostic("invalid-marker", placeOfName(node), `${title} cannot be made: ${problem}`, help));
    return [];
  };
  if (hasModifier(node, ts.ModifierFlags.Abstract))
    return refuse("it is abstract", "put the stereotype on a subclass; stereotypes are not inherited");
  const signatures = project.checker.getTypeOfSymbol(bean.type.symbol).getConstructSignatures();
  const [signature] = signatures;
  const declaration = signature?.declaration;
  if (!signature || !declaration) return [];
  if (hasModifier(declaration, ts.ModifierFlags.NonPublicAccessibilityModifier)) {
    return refuse("its constructor is not public", "give it a public constructor, or make it in a @Bean method");
  }
  // Library base classes such as `Error` and `Readable` have many optional ways to be called. None is a dependency.
  const isForeign = project.libraries.isForeign(declaration);
  const isLoose =
    signatures.length > 1 ||
    signature.parameters.some(({ valueDeclaration: one }) => one && ts.isParameter(one) && one.dotDotDotToken);
  if (isForeign && isLoose && signatures.some((one) => takesNoArguments(project.checker, one))) return [];
  if (signatures.length > 1)
    return refuse(
      "its constructor is overloaded",
      "give it a constructor with one signature, or make it in a @Bean method",
    );
  return parameterNeeds(project, signature, members.bindingsFor(bean, declaration));
}
