import ts from "./typescript.cjs";
import type { BeanDefinition, Export, Located, Maker, Method } from "../model/definition.js";
import { diagnostic } from "../model/diagnostic.js";
import { camelCase } from "../model/names.js";
import {
  isUnresolved,
  literalText,
  markerTypeOf,
  mayBe,
  showType,
  withoutLabels,
  type Bindings,
  type TypeKey,
} from "../model/type-key.js";
import { callbacksOf } from "./callbacks.js";
import { exportOf, type ClassBean } from "./class-bean.js";
import { nameOf } from "./declarations.js";
import { reportHiddenMarkers, returnedTypes, withVisibleAsync } from "./hidden-markers.js";
import { refuseInterceptions } from "./interceptions.js";
import { placedMarkers } from "./marked-classes.js";
import { ofKind } from "./marker-table.js";
import type { BeanType, MarkedMember, Members } from "./members.js";
import type { Project } from "./project.js";
import { unwrapPromise } from "./promises.js";
import { declaredType, hookOf, isPrimitive, isThenable, memberOf, parameterNeeds } from "./signatures.js";
import { placeOf, placeOfName, symbolAt } from "./syntax.js";
import { single, traitsOf } from "./traits.js";

/** A method or a function that has `@Bean`. */
interface Source extends Pick<MarkedMember, "name" | "markers"> {
  readonly node: ts.NamedDeclaration;
  readonly symbol: ts.Symbol | undefined;
  readonly id: string;
  readonly title: string;
  readonly owner: ClassBean | undefined;
  readonly maker: Pick<Maker & { kind: "method" }, "class" | "static" | "isFunction">;
}

/** The bean that a `@Bean` method of a configuration makes. */
export function methodBean(
  project: Project,
  members: Members,
  owner: ClassBean,
  marked: MarkedMember,
): BeanDefinition | undefined {
  const { name, isStatic } = marked;
  const holder = isStatic ? project.checker.getTypeOfSymbol(owner.type.symbol) : owner.type;
  return beanOf(project, members, {
    ...marked,
    owner,
    symbol: project.libraries.typed(holder.getProperty(name)),
    id: `${owner.definition.id}${isStatic ? "." : "#"}${name}`,
    title: `${owner.definition.title}.${name}()`,
    maker: { class: owner.definition.maker.class, static: isStatic },
  });
}

/** The bean that a function makes which has `@Bean` as a doc tag. */
export function functionBean(
  project: Project,
  members: Members,
  node: ts.NamedDeclaration,
): BeanDefinition | undefined {
  const symbol = (node.name && symbolAt(project.checker, node.name)) ?? project.checker.getTypeAtLocation(node).symbol;
  const name = node.name ? nameOf(symbol) : camelCase(nameOf(symbol));
  return beanOf(project, members, {
    name,
    node,
    symbol,
    owner: undefined,
    title: `${name}()`,
    markers: placedMarkers(project, node),
    id: project.declarations.idOf(symbol),
    maker: { class: exportOf(project, node, symbol, name), static: true, isFunction: true },
  });
}

function beanOf(project: Project, members: Members, marked: Source): BeanDefinition | undefined {
  const { checker, declarations, supertypes, report } = project;
  const { symbol, title, owner } = marked;
  const options = single(project, ofKind(marked.markers, "bean"), (marker) => marker)[0]!;
  const [signature, ...overloads] = symbol ? checker.getTypeOfSymbol(symbol).getCallSignatures() : [];
  const node = signature?.declaration;
  if (!symbol || !node || ts.isJSDocSignature(node) || overloads.length > 0 || signature.typeParameters) {
    report(
      diagnostic(
        "invalid-marker",
        options.place,
        `@Bean cannot call ${title}, which is ${signature ? "overloaded or generic" : "not a function"}`,
        signature ? "give it one plain signature" : "mark a function that returns the value",
      ),
    );
    return undefined;
  }

  const bindings: Bindings = owner ? members.bindingsFor(owner, node) : new Map();
  const declared = declaredType(project, node.type, bindings, () => signature.getReturnType());
  const result = unwrapPromise(project, declared, signature.getReturnType());
  const key = withoutLabels(result.key);
  const isSound = checkResult(project, title, key, node);
  const bean: BeanType = {
    type: result.type,
    provides: supertypes.providedBy(key),
    lineage: supertypes.lineageOf(result.type),
  };
  const thenable = isThenable(checker, result.type);
  if (thenable && result.async) {
    const message = `${title} is async, but its bean has a \`then\` method, so a promise would not deliver it`;
    report(
      diagnostic(
        "invalid-marker",
        placeOf(node.type ?? node.name ?? node),
        message,
        "return it without a promise, or wrap it in another object",
      ),
    );
  }
  for (const reached of bean.lineage) members.reached.add(reached);

  const named = (option: Located<string> | false | undefined): Method[] =>
    option && isSound ? namedHook(project, bean, key, option) : [];
  const returned = returnedTypes(checker, node);
  const awaited = project.libraries.awaits.get(marked.node) ?? [];
  const hooks = (all: readonly Method[]): Method[] =>
    distinct(all).map((hook) =>
      withVisibleAsync(checker, { ...hook, async: hook.async || awaited.includes(hook.name) }, returned),
    );
  const onStart = hooks([...members.hooks(bean, "post-construct"), ...named(options.init)]);
  const onClose = hooks([...members.hooks(bean, "pre-destroy"), ...named(options.destroy)]);
  reportHiddenMarkers(project, members, {
    bean,
    method: node,
    title,
    returned,
    called: { "post-construct": onStart, "pre-destroy": onClose },
  });
  refuseInterceptions(project, members, bean, title, marked.markers);
  const traits = traitsOf(project, marked.markers, () => [key]);
  const mayDispose = onClose.length === 0 && !(key.kind === "keyword" && key.text !== "object");
  return {
    id: marked.id,
    title,
    place: placeOfName(marked.node),
    ...declarations.originOf(owner?.node ?? marked.node),
    name: options.beanName ?? (camelCase(marked.name) || marked.name),
    folders: options.beanName === undefined ? declarations.foldersOf(owner?.node ?? marked.node) : null,
    maker: {
      kind: "method",
      ...marked.maker,
      method: { ...memberOf(symbol), async: result.async },
    },
    type: key,
    provides: bean.provides.map(withoutLabels),
    typeParameters: [],
    thenable,
    primitive: isPrimitive(result.type),
    instanceOf: classOf(project, key),
    parameters: parameterNeeds(project, signature, bindings),
    injections: members.injections(bean),
    interceptions: [],
    onStart,
    onClose,
    disposal: !mayDispose ? "none" : options.destroy === false ? "keep-open" : "symbol",
    owner: owner?.definition.id ?? null,
    importers: [],
    ...traits,
    ...callbacksOf(project, members, bean, traits.order),
    lazy: traits.lazy || !!owner?.definition.lazy,
    labels: [...traits.labels, ...labelsOf(result.key)],
    doubtful:
      !!owner?.definition.doubtful ||
      project.markers.on(marked.node).doubtful ||
      !isSound ||
      bean.provides.some(isUnresolved),
  };
}

/** What a package declares as a class may be no export at run time, so only the project's and its libraries' count. */
function classOf({ declarations, libraries }: Project, key: TypeKey): Export | null {
  const symbol = declarations.symbolOfKey(key);
  const isOwnClass = symbol?.declarations?.some((one) => ts.isClassLike(one) && !libraries.isForeign(one));
  return (isOwnClass && declarations.exportOf(symbol!, "value")) || null;
}

/** A method that returns `Named<T, "x">` gives its bean the label `x`. */
function labelsOf(key: TypeKey): string[] {
  if (key.kind !== "declared" || markerTypeOf(key) !== "Named") return [];
  const label = literalText(key.args[1]!);
  return [...(label === undefined ? [] : [label]), ...labelsOf(key.args[0]!)];
}

function checkResult({ report }: Project, title: string, key: TypeKey, node: ts.SignatureDeclaration): boolean {
  if (isUnresolved(key)) return false;
  const place = placeOf(node.type ?? node.name ?? node);
  if (mayBe(key, "any", "unknown")) {
    report(
      diagnostic(
        "unresolved-type",
        place,
        `${title} returns ${showType(key)}, which matches nothing`,
        "declare the type that it returns",
      ),
    );
  } else if (mayBe(key, "void", "undefined", "null", "never")) {
    const help = "always return the bean, and switch it off with a condition such as @Profile";
    report(diagnostic("invalid-marker", place, `${title} returns ${showType(key)}, but a bean must be a value`, help));
  } else {
    return true;
  }
  return false;
}

function namedHook(
  { checker, report }: Project,
  bean: BeanType,
  key: TypeKey,
  { value, place }: Located<string>,
): Method[] {
  const symbol = checker.getApparentType(bean.type).getProperty(value);
  const hook = symbol && hookOf(checker, symbol);
  if (hook) return [hook];
  const message = `${showType(key)} has no method "${value}"${symbol ? " that is always there and takes no arguments" : ""}`;
  report(diagnostic("invalid-marker", place, message, "name a method of the type that the @Bean method declares"));
  return [];
}

function distinct(hooks: readonly Method[]): Method[] {
  return [...new Map(hooks.map((hook) => [hook.name, hook])).values()];
}
