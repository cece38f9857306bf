import ts from "./typescript.cjs";
import { append, unique } from "../model/collections.js";
import type { BeanDefinition } from "../model/definition.js";
import { diagnostic, type Place } from "../model/diagnostic.js";
import { reportBeanFunctionCalls, reportBeanMethodCalls } from "./bean-method-calls.js";
import { classBean, type ClassBean } from "./class-bean.js";
import { markedClasses, placedMarkers, reportStrays, type Finds } from "./marked-classes.js";
import { ofKind } from "./marker-table.js";
import type { Members } from "./members.js";
import { functionBean, methodBean } from "./method-bean.js";
import { externalBeans, injectable } from "./outside-objects.js";
import type { Project } from "./project.js";
import { hasModifier } from "./syntax.js";

/**
 * Every bean of the input files and of libraries, and of the classes that they import with `@Import`. Whether a class
 * is reached by no bean is known only once all related contexts have been searched, so the result is a function to
 * call then.
 */
export function findBeans(
  project: Project,
  members: Members,
  files: readonly ts.SourceFile[],
  fromLibraries: readonly ts.Declaration[],
): () => BeanDefinition[] {
  const given = fromLibraries.filter((node) => !project.markers.on(node).isOff);
  const finds: Finds = {
    strays: [],
    functions: given.filter((node) => !ts.isClassLike(node) && !ts.isInterfaceDeclaration(node)),
  };
  const marked = files.flatMap((file) => markedClasses(project, file, finds));
  const scanned = new Set([...marked, ...given.filter(ts.isClassLike)].filter((node) => hasStereotype(project, node)));
  const importers = new Map<ts.ClassLikeDeclaration, string[]>();
  const classes: ClassBean[] = [];

  const pending = new Set(scanned);
  for (const node of pending) {
    const markers = placedMarkers(project, node);
    const bean = classBean(project, members, node, markers);
    classes.push(bean);
    for (const reached of bean.lineage) members.reached.add(reached);
    for (const marker of ofKind(markers, "import")) {
      for (const { symbol, node: name } of marker.classes) {
        const imported = symbol.declarations!.find(ts.isClassLike)!;
        if (project.markers.on(imported).isOff) continue;
        project.declarations.noteUse(name, symbol);
        if (!scanned.has(imported)) append(importers, imported, bean.definition.id);
        else if (bean.definition.conditions.length > 0) reportUncovered(project, marker.place, bean, symbol.name);
        pending.add(imported);
      }
    }
  }

  const methodNames = new Set(classes.flatMap((bean) => members.withRole(bean, "bean").map(({ name }) => name)));
  const beans = classes.flatMap((bean) => [
    { ...bean.definition, importers: importers.get(bean.node) ?? [] },
    ...beansOfMethods(project, members, bean, methodNames),
  ]);
  beans.push(...finds.functions.flatMap((node) => functionBean(project, members, node) ?? []));
  reportBeanFunctionCalls(
    project,
    finds.functions,
    classes.flatMap((bean) => members.withRole(bean, "bean").map(({ node }) => node)),
  );
  const configured = new Set(classes.flatMap(({ lineage }) => lineage));
  return () => {
    for (const node of marked) if (!pending.has(node)) reportUnused(project, members, node, configured.has(node));
    reportStrays(project, finds.strays);
    // In a library, such a class is a base for the beans of applications.
    const injectables = (project.isLibrary ? [] : injectableClasses(project, members, files, marked)).flatMap((node) =>
      injectable(project, members, node),
    );
    return [
      ...beans,
      ...externalBeans(project, [...files.flatMap(({ statements }) => [...statements]), ...given]),
      ...injectables,
    ];
  };
}

/** The classes that no bean reaches and that have `@Inject()` members, their own or inherited. */
function injectableClasses(
  project: Project,
  members: Members,
  files: readonly ts.SourceFile[],
  marked: readonly ts.ClassLikeDeclaration[],
): ts.ClassLikeDeclaration[] {
  const { checker, markers, supertypes } = project;
  const declaring = new Set(
    marked.filter((node) => members.declaredIn(node).some(({ role }) => role.kind === "inject")),
  );
  const inherits = (node: ts.ClassDeclaration): boolean =>
    node.heritageClauses !== undefined &&
    !node.typeParameters &&
    hasModifier(node, ts.ModifierFlags.Export) &&
    !hasModifier(node, ts.ModifierFlags.Abstract) &&
    !markers.on(node).isOff &&
    supertypes.lineageOf(checker.getTypeAtLocation(node)).some((base) => declaring.has(base));
  const heirs =
    declaring.size > 0
      ? files.flatMap(({ statements }) => statements.filter(ts.isClassDeclaration)).filter(inherits)
      : [];
  return unique([...declaring, ...heirs]).filter((node) => !members.reached.has(node));
}

function reportUncovered({ report }: Project, place: Place, importer: ClassBean, name: string): void {
  const message = `the conditions of ${importer.definition.title} do not cover ${name}, which its own stereotype makes a bean anyway`;
  report(
    diagnostic(
      "unused-marker",
      place,
      message,
      `remove the stereotype from ${name}, or take its file out of the input`,
    ),
  );
}

/** A class whose markers cannot be read is taken for a bean, so that its consumers are not blamed too. */
function hasStereotype({ markers }: Project, node: ts.ClassLikeDeclaration): boolean {
  return markers.on(node).doubtful || ofKind(markers.on(node).markers, "stereotype").length > 0;
}

function beansOfMethods(
  project: Project,
  members: Members,
  owner: ClassBean,
  methodNames: ReadonlySet<string>,
): BeanDefinition[] {
  const methods = members.withRole(owner, "bean");
  const [first] = methods;
  if (!first) return [];
  const { title, typeParameters, eachOf, maker } = owner.definition;
  const stereotypes = ofKind(project.markers.on(owner.node).markers, "stereotype");
  if (stereotypes.length > 0 && !stereotypes.some(({ configuration }) => configuration)) {
    const message = `@Bean belongs in a @Configuration, and ${title} is a @${stereotypes[0]!.name}`;
    project.report(diagnostic("invalid-marker", first.role.place, message, `mark ${title} with @Configuration()`));
  }
  if (typeParameters.length > 0 || eachOf || (maker.kind === "properties" && maker.each)) {
    const message = `the configuration ${title} must be one bean, and neither generic nor one for each entry`;
    const help =
      typeParameters.length > 0
        ? "mark a subclass that gives the type arguments instead"
        : "put @EachBean on its methods instead";
    project.report(diagnostic("invalid-marker", owner.definition.place, message, help));
    return [];
  }
  reportBeanMethodCalls(project, owner.lineage, methods, methodNames);
  return methods.flatMap((method) => methodBean(project, members, owner, method) ?? []);
}

/** Reports the markers of a class that is no bean. */
function reportUnused(project: Project, members: Members, node: ts.ClassLikeDeclaration, isBaseOfBean: boolean): void {
  const title = node.name?.text ?? "this class";
  const [marker] = placedMarkers(project, node);
  if (marker) {
    const help = `add a stereotype such as @Component(), or move @${marker.name} to the bean; markers on a class are not inherited`;
    project.report(
      diagnostic("invalid-marker", marker.place, `@${marker.name} has no effect, because ${title} is not a bean`, help),
    );
  }
  const own = members.declaredIn(node);
  const method = own.find(({ role }) => role.kind === "bean");
  const isAbstract = hasModifier(node, ts.ModifierFlags.Abstract);
  if (marker || isBaseOfBean) return;
  if (method && !isAbstract) {
    const message = `@Bean has no effect, because ${title} is not a @Configuration`;
    project.report(diagnostic("invalid-marker", method.role.place, message, `mark ${title} with @Configuration()`));
  } else if (!members.reached.has(node)) {
    for (const { role } of own.filter((member) => member.role.kind !== "inject")) {
      const message = `@${role.name} has no effect, because no bean is declared as ${title} or extends it`;
      project.report(diagnostic("unused-marker", role.place, message, `make ${title} a bean, or remove the marker`));
    }
  }
}
