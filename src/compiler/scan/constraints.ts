import { ts } from "ts-morph";
import { unique } from "../model/collections.js";
import type { BeanDefinition, TypeParameter } from "../model/definition.js";
import { argsOf, canonical, contains, withoutLabels, type TypeKey } from "../model/type-key.js";
import type { Project } from "./project.js";

const isOpen = (key: TypeKey): boolean => contains(key, ({ kind }) => kind === "parameter");

/**
 * `class Repo<T extends Entity> implements Store<T>` must not be made for a `Store<string>`. Only the checker can judge
 * a constraint, so it judges here each type argument that a bean could ask with.
 */
export function withRejectedArguments(project: Project, bean: BeanDefinition): BeanDefinition {
  const hasGenericSupertype =
    bean.typeParameters.length > 0 && bean.provides.slice(1).some((key) => argsOf(key).some(isOpen));
  if (!hasGenericSupertype) return bean;
  return {
    ...bean,
    typeParameters: bean.typeParameters.map((parameter) => ({ ...parameter, rejects: rejected(project, parameter) })),
  };
}

function rejected({ checker, declarations, types }: Project, { id }: TypeParameter): string[] {
  const constraint = declarations.symbolOf(id)?.declarations?.find(ts.isTypeParameterDeclaration)?.constraint;
  if (!constraint || isOpen(types.fromNode(constraint))) return [];
  const wanted = checker.getTypeFromTypeNode(constraint);
  const misfits = [...types.writtenArguments].filter(
    ([node, key]) => !isOpen(key) && !checker.isTypeAssignableTo(checker.getTypeFromTypeNode(node), wanted),
  );
  return unique(misfits.map(([, key]) => canonical(withoutLabels(key))));
}
