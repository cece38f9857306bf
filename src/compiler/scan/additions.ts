// What extensions ask of the scanner: the project's types, and definitions for the beans that they add.
import ts from "./typescript.cjs";
import type { BeanDefinition, Constant, DeclaredType } from "../model/definition.js";
import { PLAIN } from "../model/plain.js";
import { camelCase } from "../model/names.js";
import { canonical, contains, isKeyword, showType, withoutLabels, type TypeKey } from "../model/type-key.js";
import { classBean } from "./class-bean.js";
import { placedMarkers } from "./marked-classes.js";
import type { Members } from "./members.js";
import type { Project } from "./project.js";
import { unwrapPromise } from "./promises.js";
import { declaredType, isThenable, memberOf, parameterNeeds } from "./signatures.js";
import { placeOf, symbolAt } from "./syntax.js";

export function declaredTypes(
  { checker, declarations, supertypes, types }: Project,
  files: readonly ts.SourceFile[],
): DeclaredType[] {
  const seen = new Set<ts.Symbol>();
  return files
    .flatMap(({ statements }) => [...statements])
    .flatMap((node): DeclaredType[] => {
      const kind = kindOf(node);
      const name = kind && (node as ts.ClassDeclaration).name;
      const symbol = name && symbolAt(checker, name);
      if (!symbol || seen.has(symbol)) return [];
      seen.add(symbol);
      const type = types.fromType(checker.getDeclaredTypeOfSymbol(symbol));
      const isExported = declarations.exportOf(symbol, "type") !== undefined;
      const provides = supertypes.providedBy(type).map(withoutLabels);
      return [{ kind, name: symbol.name, type, supertypes: provides.slice(1), isExported, place: placeOf(name) }];
    });
}

function kindOf(node: ts.Statement): DeclaredType["kind"] | undefined {
  if (ts.isClassDeclaration(node)) return "class";
  if (ts.isInterfaceDeclaration(node)) return "interface";
  return ts.isTypeAliasDeclaration(node) ? "alias" : undefined;
}

/** A class as a bean, as `@Import` would make it. A text says why it cannot be one. */
export function addedClass(project: Project, members: Members, type: TypeKey): BeanDefinition | string {
  const node = project.declarations.symbolOfKey(type)?.declarations?.find(ts.isClassLike);
  return node
    ? classBean(project, members, node, placedMarkers(project, node)).definition
    : `${showType(type)} is no class`;
}

export interface Product {
  readonly type: TypeKey;
  readonly factory: BeanDefinition;
  readonly method: string;
  readonly args: readonly Constant[];
}

function literalType(checker: ts.TypeChecker, value: Constant): ts.Type {
  if (typeof value === "string") return checker.getStringLiteralType(value);
  if (typeof value === "number") return checker.getNumberLiteralType(value);
  if (value === null) return checker.getNullType();
  return value ? checker.getTrueType() : checker.getFalseType();
}

/** What a method of a bean makes. Its one type parameter, if it has one, is the product's type. */
export function addedProduct(project: Project, members: Members, product: Product): BeanDefinition | string {
  const { checker, declarations, libraries, supertypes, types } = project;
  const { type, factory, method, args } = product;
  const [own, holder] = [declarations.symbolOfKey(type), declarations.symbolOfKey(factory.type)];
  if (!own || !declarations.exportOf(own, "type") || contains(type, ({ kind }) => kind === "parameter"))
    return `${showType(type)} must be exported, and not generic`;
  const title = `${factory.title}.${method}()`;
  const holderType = holder && checker.getDeclaredTypeOfSymbol(holder);
  const symbol = libraries.typed(holderType?.getProperty(method));
  const [signature, ...overloads] = symbol ? checker.getTypeOfSymbol(symbol).getCallSignatures() : [];
  const [parameter, ...more] = signature?.typeParameters ?? [];
  const node = signature?.declaration;
  if (!symbol || !signature || !node || ts.isJSDocSignature(node) || overloads.length + more.length > 0)
    return `${title} must be a method with one signature and at most one type parameter`;

  const wanted = checker.getDeclaredTypeOfSymbol(own);
  const constraint = parameter && checker.getBaseConstraintOfType(parameter);
  if (constraint && !checker.isTypeAssignableTo(wanted, constraint))
    return `${showType(type)} is no ${checker.typeToString(constraint)}, as ${title} requires`;
  const bindings = new Map([
    ...members.bindingsFor({ type: holderType!, provides: factory.provides, lineage: [] }, node),
    ...(parameter ? [[types.parameter(parameter.symbol).id, type] as const] : []),
  ]);
  const returned = signature.getReturnType();
  const result = unwrapPromise(
    project,
    types.instantiate(
      declaredType(project, node.type, new Map(), () => returned),
      bindings,
    ),
    returned,
  );
  const fits =
    isKeyword(result.key, "any") || supertypes.providedBy(result.key).some((one) => canonical(one) === canonical(type));
  if (!fits && !checker.isTypeAssignableTo(result.type, wanted))
    return `${title} returns ${showType(result.key)}, which is no ${showType(type)}`;

  const needs = parameterNeeds(project, signature, bindings);
  const misfit = args.findIndex(
    (value, i) =>
      !needs[i] ||
      needs[i].rest ||
      !checker.isTypeAssignableTo(literalType(checker, value), checker.getTypeOfSymbol(signature.parameters[i]!)),
  );
  if (misfit >= 0) return `${title} does not take ${JSON.stringify(args[misfit])} as its argument ${misfit + 1}`;
  return {
    ...PLAIN,
    id: `${factory.id}#${method}<${canonical(type)}>${JSON.stringify(args)}`,
    title: `${factory.title}.${method}<${showType(type)}>()`,
    place: placeOf(ts.getNameOfDeclaration(own.declarations![0]) ?? own.declarations![0]!),
    package: project.packages.nameOf(own.declarations![0]!.getSourceFile().fileName),
    name: camelCase(own.name),
    maker: {
      kind: "method",
      class: factory.maker.class,
      static: false,
      method: { ...memberOf(symbol), async: result.async },
      takesType: parameter !== undefined,
    },
    type,
    provides: supertypes.providedBy(type).map(withoutLabels),
    thenable: isThenable(checker, wanted),
    parameters: needs.map((need, i) => (i < args.length ? { ...need, constant: args[i]! } : need)),
    disposal: "symbol",
    owner: factory.id,
  };
}
