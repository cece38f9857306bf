import ts from "./typescript.cjs";
import { unique } from "../model/collections.js";
import type { BeanDefinition, TypeParameter } from "../model/definition.js";
import { argsOf, canonical, contains, headOf, withoutLabels, type TypeKey } from "../model/type-key.js";
import type { Project } from "./project.js";

const isGeneric = (key: TypeKey): boolean => contains(key, ({ kind }) => kind === "parameter");

/**
 * `class Repo<T extends Entity> implements Store<T>` must not be made for a `Store<string>`. Only the checker can judge
 * a constraint, so it judges here each type argument that a bean could ask with.
 */
export function withRejectedArguments(project: Project, bean: BeanDefinition): BeanDefinition {
  const hasGenericSupertype =
    bean.typeParameters.length > 0 && bean.provides.slice(1).some((key) => argsOf(key).some(isGeneric));
  if (!hasGenericSupertype) return bean;
  return {
    ...bean,
    typeParameters: bean.typeParameters.map((parameter) => ({ ...parameter, rejects: rejected(project, parameter) })),
  };
}

function rejected({ checker, declarations, types }: Project, { id }: TypeParameter): string[] {
  const constraint = declarations.symbolOf(id)?.declarations?.find(ts.isTypeParameterDeclaration)?.constraint;
  if (!constraint) return [];
  const wanted = checker.getTypeFromTypeNode(constraint);
  const isSelfReferring = isGeneric(types.fromNode(constraint));
  const required = wanted.getProperties().filter(({ flags }) => !(flags & ts.SymbolFlags.Optional));
  const misfits = [...types.writtenArguments].flatMap(([node, key]) => {
    if (key.kind === "parameter" || (isGeneric(key) && key.kind !== "declared")) return [];
    const type = checker.getTypeFromTypeNode(node);
    // Where either side has type parameters, the members' names must do.
    const fits =
      isSelfReferring || isGeneric(key)
        ? required.every(({ name }) => checker.getApparentType(type).getProperty(name))
        : checker.isTypeAssignableTo(type, wanted);
    return fits ? [] : (isGeneric(key) ? headOf : canonical)(withoutLabels(key));
  });
  return unique(misfits);
}
