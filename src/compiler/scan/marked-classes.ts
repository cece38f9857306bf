import ts from "./typescript.cjs";
import { cached } from "../model/collections.js";
import { diagnostic } from "../model/diagnostic.js";
import { mayHaveTags } from "./doc-markers.js";
import { isMarkerName } from "./marker-reader.js";
import { MARKERS, ofKind, type Marker } from "./marker-table.js";
import type { Project } from "./project.js";
import { isWrapper, messageOf, parseErrors, placeAt, placeOf, specifierOf, symbolAt, walk } from "./syntax.js";

/** The methods that `@Order` may stand on without their being beans. */
const ORDERED: readonly Marker["kind"][] = ["initializer", "listener", "runner", "before-init", "after-init"];

/** What the search of some files has found besides their classes. */
export interface Finds {
  /** Markers that are called by hand. */
  readonly strays: ts.CallExpression[];
  /** The functions that have `@Bean` as a doc tag. */
  readonly functions: ts.NamedDeclaration[];
}

/** The classes of a file that have a marker, on themselves or on a member. Reports markers that stand elsewhere. */
export function markedClasses(project: Project, file: ts.SourceFile, finds: Finds): ts.ClassLikeDeclaration[] {
  const classes = new Set<ts.ClassLikeDeclaration>();
  const callsMarker = markerCallTest(project, file);
  const isBroken = parseErrors(file).length > 0;
  const hasTags = mayHaveTags(file);
  let hasMarkers = false;

  walk(file, (node) => {
    if (ts.isCallExpression(node) && !isBroken && callsMarker(node) && !isInMarkerPosition(project, node))
      finds.strays.push(node);
    if (ts.isDecorator(node)) return false;
    const isDecorated = (node as { modifiers?: readonly ts.Node[] }).modifiers?.some(ts.isDecorator);
    if (!isDecorated && !(hasTags && canHaveTags(node))) return true;
    const { markers, doubtful, isOff } = project.markers.on(node);
    if (markers.length === 0 && !doubtful) return !isOff;
    hasMarkers = true;
    if (ts.isClassLike(node)) classes.add(node);
    else if (ts.isClassLike(node.parent)) classes.add(node.parent);
    else if (!isDecorated && isFunction(node) && ofKind(markers, "bean").length > 0) finds.functions.push(node);
    else if (!isBroken) for (const marker of markers) reportMisplaced(project, marker, node);
    return true;
  });

  const [error] = parseErrors(file);
  // The fault may have swallowed the markers, as an unclosed comment does.
  if (error && (hasMarkers || importsMarkers(project, file))) {
    const help = "mend the syntax: this file holds beans, and they cannot be read until it parses";
    project.report(diagnostic("syntax-error", placeAt(file, error.start, error.length), messageOf(error), help));
  }
  return [...classes];
}

function canHaveTags(node: ts.Node): boolean {
  return (
    (ts.isStatement(node) && !ts.isVariableStatement(node)) ||
    ts.isVariableDeclaration(node) ||
    ts.isClassElement(node) ||
    ts.isTypeElement(node) ||
    ts.isParameter(node)
  );
}

function isFunction(node: ts.Node): node is ts.FunctionDeclaration | ts.VariableDeclaration {
  return ts.isFunctionDeclaration(node) || ts.isVariableDeclaration(node);
}

/** Reports markers that are applied by hand, as in `Component()(Mailer)`. They would do nothing. */
export function reportStrays(project: Project, strays: readonly ts.CallExpression[]): void {
  for (const call of strays) {
    if (ts.findAncestor(call, (node) => project.markers.refused.has(node))) continue;
    const message = `${call.expression.getText()}() does nothing here: a marker counts only as a decorator`;
    const help =
      "put it on the class as a decorator, or make a bean of a class that you cannot mark with @Import or @Bean";
    project.report(diagnostic("invalid-marker", placeOf(call), message, help));
  }
}

/** The markers that may stand on the class or member. The others are reported. */
export function placedMarkers(project: Project, node: ts.Node): Marker[] {
  const { markers, doubtful } = project.markers.on(node);
  const isBean = ts.isClassLike(node) || doubtful || ofKind(markers, "bean").length > 0;
  return markers.filter((marker) => {
    const [target] = MARKERS[marker.name]!;
    const ordersCallback = marker.kind === "order" && markers.some(({ kind }) => ORDERED.includes(kind));
    const fits = isFunction(node)
      ? target === "bean" || marker.kind === "bean"
      : target === "bean"
        ? isBean || ordersCallback
        : target === "class-or-member" || (target === "class") === ts.isClassLike(node);
    if (!fits) reportMisplaced(project, marker, node);
    return fits;
  });
}

function reportMisplaced({ report }: Project, { name, place }: Marker, node: ts.Node): void {
  const where = {
    class: "a class",
    bean: "a bean's class or a @Bean method",
    member: "a member of a class",
    "class-or-member": "a class or a method",
  }[MARKERS[name]![0]];
  const help = ts.isParameter(node)
    ? 'remove it: a parameter is filled by its type, and `Named<T, "name">` picks one bean of several'
    : name === "Qualifier" && ts.isPropertyDeclaration(node)
      ? 'to ask for a labelled bean, give the field the type `Named<T, "label">`'
      : "move it there, or remove it";
  report(diagnostic("invalid-marker", place, `@${name} belongs on ${where}`, help));
}

function importedNames(file: ts.SourceFile): ts.Identifier[] {
  return file.statements.flatMap((statement) => {
    const bindings = ts.isImportDeclaration(statement) ? statement.importClause?.namedBindings : undefined;
    if (!bindings) return [];
    return ts.isNamespaceImport(bindings) ? [bindings.name] : bindings.elements.map(({ name }) => name);
  });
}

function namesMarker({ checker, markers }: Project, name: ts.Node): boolean {
  const symbol = symbolAt(checker, name);
  return symbol !== undefined && markers.isMarker(symbol);
}

function importsMarkers(project: Project, file: ts.SourceFile): boolean {
  return importedNames(file).some((name) => specifierOf(name)?.text === "beanwire" || namesMarker(project, name));
}

/** Looks at the callee's text first, so that the checker is asked about few calls. */
function markerCallTest(project: Project, file: ts.SourceFile): (call: ts.CallExpression) => boolean {
  const imports = new Map(importedNames(file).map((name) => [name.text, name]));
  const answers = new Map<ts.Node, boolean>();
  return ({ expression }) => {
    if (ts.isPropertyAccessExpression(expression))
      return isMarkerName(expression.name.text) && namesMarker(project, expression);
    const imported = ts.isIdentifier(expression) ? imports.get(expression.text) : undefined;
    return (
      !!imported && cached(answers, imported, () => namesMarker(project, imported)) && namesMarker(project, expression)
    );
  };
}

/** A marker may be kept in a constant, returned or composed: it is judged where the result is used as a decorator. */
function isInMarkerPosition(project: Project, call: ts.CallExpression): boolean {
  let node: ts.Node = call;
  while (isWrapper(node.parent)) node = node.parent;
  const use = node.parent;
  if (ts.isCallExpression(use)) return use.expression !== node && namesMarker(project, use.expression);
  return !ts.isExpressionStatement(use);
}
