import { ts } from "ts-morph";
import type { BeanDefinition, Export, Need, TypeParameter } from "../model/definition.js";
import { diagnostic } from "../model/diagnostic.js";
import { camelCase, capitalize, isIdentifier } from "../model/names.js";
import { isUnresolved, keyword } from "../model/type-key.js";
import { nameOf } from "./declarations.js";
import { ofKind, type Marker } from "./marker-table.js";
import type { BeanType, Members } from "./members.js";
import type { Project } from "./project.js";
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

  const definition: BeanDefinition = {
    id: declarations.idOf(symbol),
    title,
    place: placeOfName(node),
    package: project.packages.nameOf(file.fileName),
    name: givenName ?? camelCase(title),
    folders: givenName === undefined ? declarations.pathOf(file).split("/").slice(0, -1).reverse() : null,
    maker: { kind: "class", class: exportOf(project, node, symbol, title) },
    type: key,
    provides: bean.provides,
    typeParameters: typeParametersOf(project, node),
    thenable: isThenable(checker, type),
    parameters: constructorNeeds(project, members, bean, node, title),
    injections: members.injections(bean),
    onStart: members.hooks(bean, "post-construct"),
    onClose: members.hooks(bean, "pre-destroy"),
    disposal: isDisposable(type) && members.withRole(bean, "pre-destroy").length === 0 ? "symbol" : "none",
    owner: null,
    importers: [],
    ...traitsOf(project, markers),
    doubtful: project.markers.on(node).doubtful || parseErrors(file).length > 0 || bean.provides.some(isUnresolved),
  };
  return { ...bean, node, definition };
}

function isDisposable(type: ts.Type): boolean {
  return type.getProperties().some(({ name }) => /^__@(asyncDispose|dispose)@/.test(name));
}

function exportOf(project: Project, node: ts.ClassLikeDeclaration, symbol: ts.Symbol, title: string): Export {
  const found = project.declarations.exportOf(symbol, "value");
  if (found) return isIdentifier(found.localName) && node.name ? found : { ...found, localName: title };
  const isNested = !ts.isClassDeclaration(node) || ts.findAncestor(node, ts.isFunctionLike);
  const help = isNested
    ? "declare the class at the top level of its file, and export it"
    : `write \`export class ${title}\`, in namespaces that are exported too, if any; \`export type\` and \`export =\` do not serve`;
  const message = `${title} is a bean, but the generated module cannot import it`;
  project.report(
    diagnostic(
      "not-exported",
      placeOfName(node),
      message,
      ts.isSourceFile(node.parent) && !isExportedSomehow(node) ? `write \`export class ${title}\`` : help,
    ),
  );
  return { from: { kind: "global" }, name: title, members: [], localName: title };
}

function isExportedSomehow(node: ts.ClassLikeDeclaration): boolean {
  return node
    .getSourceFile()
    .statements.some(
      (statement) =>
        ts.isExportAssignment(statement) || (ts.isExportDeclaration(statement) && !statement.moduleSpecifier),
    );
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
  const isForeign = declaration.getSourceFile().isDeclarationFile;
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
