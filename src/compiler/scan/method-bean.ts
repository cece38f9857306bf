import { ts } from "ts-morph";
import type { BeanDefinition, Export, Located, Method } from "../model/definition.js";
import { diagnostic } from "../model/diagnostic.js";
import { camelCase } from "../model/names.js";
import {
  isUnresolved,
  literalText,
  markerTypeOf,
  mayBe,
  showType,
  withoutLabels,
  type TypeKey,
} from "../model/type-key.js";
import { callbacksOf } from "./callbacks.js";
import type { ClassBean } from "./class-bean.js";
import { reportHiddenMarkers, returnedTypes, withVisibleAsync } from "./hidden-markers.js";
import { refuseInterceptions } from "./interceptions.js";
import { ofKind } from "./marker-table.js";
import type { BeanType, MarkedMember, Members } from "./members.js";
import type { Project } from "./project.js";
import { unwrapPromise } from "./promises.js";
import { declaredType, hookOf, isPrimitive, isThenable, memberOf, parameterNeeds } from "./signatures.js";
import { placeOf, placeOfName } from "./syntax.js";
import { single, traitsOf } from "./traits.js";

/** The bean that a `@Bean` method of a configuration makes. */
export function methodBean(
  project: Project,
  members: Members,
  owner: ClassBean,
  marked: MarkedMember,
): BeanDefinition | undefined {
  const { checker, supertypes, report } = project;
  const options = single(project, ofKind(marked.markers, "bean"), (marker) => marker)[0]!;
  const symbol = (marked.isStatic ? checker.getTypeOfSymbol(owner.type.symbol) : owner.type).getProperty(marked.name);
  const [signature, ...overloads] = symbol ? checker.getTypeOfSymbol(symbol).getCallSignatures() : [];
  const node = signature?.declaration;
  const title = `${owner.definition.title}.${marked.name}()`;
  if (!symbol || !node || ts.isJSDocSignature(node) || overloads.length > 0 || signature.typeParameters) {
    report(
      diagnostic(
        "invalid-marker",
        options.place,
        `@Bean cannot call ${title}, which is overloaded or generic`,
        "give it one plain signature",
      ),
    );
    return undefined;
  }

  const bindings = members.bindingsFor(owner, node);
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
        placeOf(node.type ?? node.name!),
        message,
        "return it without a promise, or wrap it in another object",
      ),
    );
  }
  for (const reached of bean.lineage) members.reached.add(reached);

  const named = (option: Located<string> | false | undefined): Method[] =>
    option && isSound ? namedHook(project, bean, key, option) : [];
  const returned = returnedTypes(checker, node);
  const hooks = (all: readonly Method[]): Method[] =>
    distinct(all).map((hook) => withVisibleAsync(checker, hook, returned));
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
    id: `${owner.definition.id}${marked.isStatic ? "." : "#"}${marked.name}`,
    title,
    place: placeOfName(marked.node),
    package: owner.definition.package,
    name: options.beanName ?? (camelCase(marked.name) || marked.name),
    folders:
      options.beanName === undefined
        ? project.declarations.pathOf(owner.node.getSourceFile()).split("/").slice(0, -1).reverse()
        : null,
    maker: {
      kind: "method",
      class: owner.definition.maker.class,
      method: { ...memberOf(symbol), async: result.async },
      static: marked.isStatic,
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
    owner: owner.definition.id,
    importers: [],
    ...traits,
    ...callbacksOf(project, members, bean, traits.order),
    lazy: traits.lazy || owner.definition.lazy,
    labels: [...traits.labels, ...labelsOf(result.key)],
    doubtful:
      owner.definition.doubtful ||
      project.markers.on(marked.node).doubtful ||
      !isSound ||
      bean.provides.some(isUnresolved),
  };
}

/** What a package declares as a class may be no export at run time, so only the project's own count. */
function classOf({ declarations }: Project, key: TypeKey): Export | null {
  const symbol = key.kind === "declared" ? declarations.symbolOf(key.id) : undefined;
  const isOwnClass = symbol?.declarations?.some((one) => ts.isClassLike(one) && !one.getSourceFile().isDeclarationFile);
  const found = isOwnClass ? declarations.exportOf(symbol!, "value") : undefined;
  return found?.from.kind === "file" ? found : null;
}

/** A method that returns `Named<T, "x">` gives its bean the label `x`. */
function labelsOf(key: TypeKey): string[] {
  if (key.kind !== "declared" || markerTypeOf(key) !== "Named") return [];
  const label = literalText(key.args[1]!);
  return [...(label === undefined ? [] : [label]), ...labelsOf(key.args[0]!)];
}

function checkResult({ report }: Project, title: string, key: TypeKey, node: ts.SignatureDeclaration): boolean {
  if (isUnresolved(key)) return false;
  const place = placeOf(node.type ?? node.name!);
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
