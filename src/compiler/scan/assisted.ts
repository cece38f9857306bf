import ts from "./typescript.cjs";
import { isAssisted, type BeanDefinition, type Definitions } from "../model/definition.js";
import { argsOf, canonical, contains, type TypeKey } from "../model/type-key.js";
import type { Project } from "./project.js";
import { symbolAt } from "./syntax.js";

/** Only the checker can tell whether the argument of a `Factory` fits an `Assisted` parameter, so it judges each pair. */
export function misfitsOf({ checker, types }: Project, beans: readonly BeanDefinition[]): Definitions["misfits"] {
  if (!beans.some(({ parameters }) => parameters.some(isAssisted))) return [];
  const given = new Map<string, ts.Type>();
  const wanted = new Map<string, ts.Type>();
  const note = (all: Map<string, ts.Type>, key: TypeKey | undefined, type: ts.Type): void => {
    if (key && !contains(key, ({ kind }) => kind === "parameter")) all.set(canonical(key), type);
  };
  for (const [node, key] of types.writtenArguments) {
    const marker = ts.isTypeReferenceNode(node.parent) ? symbolAt(checker, node.parent.typeName)?.name : undefined;
    const type = marker === "Assisted" || marker === "Factory" ? checker.getTypeFromTypeNode(node) : undefined;
    if (type && marker === "Assisted") note(wanted, key, type);
    else if (type && checker.isTupleType(type))
      checker.getTypeArguments(type as ts.TypeReference).forEach((one, i) => note(given, argsOf(key)[i], one));
  }
  return [...given].flatMap(([argument, from]) =>
    [...wanted].filter(([, to]) => !checker.isTypeAssignableTo(from, to)).map(([to]) => [argument, to] as const),
  );
}
