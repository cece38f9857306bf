import ts from "./typescript.cjs";
import { unique } from "../model/collections.js";
import type { Method } from "../model/definition.js";
import { diagnostic, related } from "../model/diagnostic.js";
import type { BeanType, Members } from "./members.js";
import type { Project } from "./project.js";
import { hookOf } from "./signatures.js";
import { placeOf, unwrap, walk } from "./syntax.js";

/**
 * The types that a `@Bean` method visibly returns, less what it was given: such a bean has had its own lifecycle calls.
 */
export function returnedTypes(checker: ts.TypeChecker, method: ts.SignatureDeclaration): ts.Type[] {
  const given = new Set(method.parameters.map(({ name }) => name.getText()));
  const branches = (written: ts.Expression): ts.Expression[] => {
    const node = unwrap(written);
    if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap(branches);
    if (ts.isBinaryExpression(node)) return [node.left, node.right].flatMap(branches);
    return ts.isIdentifier(node) && given.has(node.text) ? [] : [node];
  };
  const found = ts.isArrowFunction(method) && !ts.isBlock(method.body) ? branches(method.body) : [];
  walk(method, (node) => {
    if (ts.isReturnStatement(node) && node.expression) found.push(...branches(node.expression));
    return node === method || !ts.isFunctionLike(node);
  });
  const types = found
    .map((node) => checker.getTypeAtLocation(node))
    .map((type) => checker.getAwaitedType(type) ?? type);
  return unique(types.flatMap((type) => (type.isUnion() ? type.types : [type])));
}

/** TypeScript lets an async method stand for one that returns `void`. Where that is visible, the hook is awaited. */
export function withVisibleAsync(checker: ts.TypeChecker, hook: Method, returned: readonly ts.Type[]): Method {
  const overrides = returned.flatMap((type) => type.getProperty(hook.name) ?? []);
  return { ...hook, async: hook.async || overrides.some((symbol) => hookOf(checker, symbol)?.async) };
}

export interface Product {
  readonly bean: BeanType;
  readonly method: ts.SignatureDeclaration;
  readonly title: string;
  readonly returned: readonly ts.Type[];
  /** By role, the methods that are called anyway. */
  readonly called: Readonly<Record<string, readonly Method[]>>;
}

/** Markers count on the declared type, so those of a returned class that it hides would silently do nothing. */
export function reportHiddenMarkers(
  { checker, supertypes, report }: Project,
  members: Members,
  { bean, method, title, returned, called }: Product,
): void {
  const lineages = returned.map((type) => supertypes.lineageOf(type));
  const hidden = unique(lineages.flat()).filter((node) => !bean.lineage.includes(node));
  for (const node of hidden) members.reached.add(node);
  const lost = hidden
    .flatMap((node) => members.declaredIn(node))
    .filter(
      ({ name, role }) =>
        role.kind !== "bean" &&
        ![...members.withRole(bean, role.kind), ...(called[role.kind] ?? [])].some((one) => one.name === name),
    );
  if (lost.length === 0) return;

  const shared = lineages[0]!.findLast((node) => lineages.every((lineage) => lineage.includes(node)));
  const covers =
    shared &&
    lost.every(({ node }) =>
      supertypes.lineageOf(checker.getTypeAtLocation(shared)).some((base) => base === node.parent),
    );
  const help = covers
    ? `declare the return type as ${shared.name?.text}`
    : "give each class a @Bean method of its own, or name the methods in `init` and `destroy`";
  const shown = returned.map((type) => checker.typeToString(type)).join(" or ");
  const message = `${title} returns ${shown}, whose markers its declared type hides, so they would do nothing`;
  const markers = lost.map(({ name, role }) => related(name, role.place, `is marked @${role.name}`));
  report(
    diagnostic("invalid-marker", placeOf(method.type ?? method.name ?? method), message, help, { related: markers }),
  );
}
