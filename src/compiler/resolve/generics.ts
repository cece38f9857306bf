import { append, cached, compareText } from "../model/collections.js";
import type { BeanDefinition, Injection, Need } from "../model/definition.js";
import { diagnostic, type Report } from "../model/diagnostic.js";
import {
  argsOf,
  canonical,
  headOf,
  isKeyword,
  showType,
  substitute,
  type Bindings,
  type DeclaredKey,
  type TypeKey,
} from "../model/type-key.js";
import { beanRequestsIn, needsOf, requestOf, type BeanRequest } from "./requests.js";
import { isSameArgument, isSameType } from "./type-index.js";

const MAX_TYPE_DEPTH = 16;
const MAX_INSTANCES = 20_000;

export interface Instantiated {
  /** The beans that are not generic, and an instance of a generic one for each list of arguments that is asked for. */
  readonly beans: readonly BeanDefinition[];
  /** By an instance's id, the ids of the beans that ask for it. It is active only while one of them is. */
  readonly askers: ReadonlyMap<string, readonly string[]>;
}

interface Match {
  readonly template: BeanDefinition;
  readonly bindings: Bindings;
  /** An instance that nobody asks for is there by its own conditions. */
  readonly asker: BeanDefinition | undefined;
  readonly type: TypeKey;
}

/** With `isShared`, another context may ask for a class that this one does not. */
export function instantiate(definitions: readonly BeanDefinition[], isShared: boolean, report: Report): Instantiated {
  const templates = definitions.filter(({ typeParameters }) => typeParameters.length > 0);
  const beans = definitions.filter(({ typeParameters }) => typeParameters.length === 0);
  const askers = new Map<string, string[]>();
  if (templates.length === 0) return { beans, askers };

  const patterns = new Map<string, { template: BeanDefinition; pattern: TypeKey }[]>();
  for (const template of templates)
    for (const pattern of template.provides) append(patterns, headOf(pattern), { template, pattern });
  const instances = new Map<BeanDefinition, BeanDefinition[]>();
  const runaways = new Set<BeanDefinition>();
  /** Requests that leave a type parameter open. Any instance serves them, so they wait for the others. */
  const open: Match[] = [];
  const madeUp = new Set<string>();
  const inherited = new Set(beans.filter((bean) => bean.inherited).map(({ id }) => id));

  function make({ template, bindings, asker }: Match): string | undefined {
    const instance = instanceOf(template, bindings);
    if (inherited.has(instance.id)) return undefined;
    if (!askers.has(instance.id)) {
      if (isOversized(instance.type) || askers.size >= MAX_INSTANCES) runaways.add(template);
      if (runaways.has(template)) return undefined;
      beans.push(instance);
      append(instances, template, instance);
    }
    const isUnasked = !asker || askers.get(instance.id)?.length === 0;
    if (isUnasked) askers.set(instance.id, []);
    else append(askers, instance.id, asker.id);
    return instance.id;
  }

  function ask(asker: BeanDefinition, { type, label, hidesLabel }: BeanRequest, collects: boolean): void {
    const wanted = type.kind === "intersection" ? type.args : [type];
    for (const { template, pattern } of wanted.flatMap((member) => patterns.get(headOf(member)) ?? [])) {
      const bindings = new Map<string, TypeKey>();
      const member = wanted.find((part) => headOf(part) === headOf(pattern))!;
      if (label !== undefined && !template.labels.includes(label) && !label.startsWith(template.name)) continue;
      if (!unify(pattern, member, bindings) || breaksConstraint(template, bindings)) continue;
      if (hidesLabel) {
        const message = `${asker.title} asks for ${showType(type)} with a label in a type argument, which its instance would not keep`;
        report(
          diagnostic(
            "invalid-marker",
            asker.place,
            message,
            `mark a subclass of ${template.title} that gives the labelled argument`,
          ),
        );
      }
      const match = { template, bindings, asker, type: member };
      if (template.typeParameters.every(({ id }) => bindings.has(id))) make(match);
      else if (!collects || !argsOf(member).some((arg) => isKeyword(arg, "any"))) open.push(match);
    }
  }

  // A class whose type parameters all have defaults is a plain bean, unless it is asked for with other arguments.
  const plain = templates.filter(({ typeParameters }) => typeParameters.every(({ hasDefault }) => hasDefault));
  for (let next = 0; next < beans.length || open.length + plain.length > 0;) {
    const asker = beans[next];
    if (asker) {
      next++;
      for (const { request, collects } of (asker.inherited ? [] : needsOf(asker))
        .map(requestOf)
        .flatMap(beanRequestsIn))
        ask(asker, request, collects);
      continue;
    }
    for (const template of open.length > 0 ? [] : plain.splice(0)) {
      const isPlain = (instances.get(template) ?? []).every(
        ({ type }) => type.kind === "declared" && type.written === 0,
      );
      if (isPlain) make({ template, bindings: new Map(), asker: undefined, type: template.type });
    }
    for (const match of open.splice(0)) {
      const serves = ({ id, provides }: BeanDefinition): boolean =>
        !madeUp.has(id) && provides.some((type) => isSameType(type, match.type));
      if (instances.get(match.template)?.some(serves)) continue;
      const id = make(match);
      if (id !== undefined) madeUp.add(id);
    }
  }

  for (const template of templates)
    reportTemplate(template, runaways.has(template), isShared || instances.has(template), report);
  // What a runaway has made so far would only repeat its fault.
  const doubted = new Set([...runaways].flatMap((template) => instances.get(template) ?? []));
  const all = beans.map((bean) => (doubted.has(bean) ? { ...bean, doubtful: true } : bean));
  return { beans: all.sort((a, b) => compareText(a.id, b.id)), askers };
}

function reportTemplate(
  { title, place, doubtful }: BeanDefinition,
  isRunaway: boolean,
  isUsed: boolean,
  report: Report,
): void {
  if (isRunaway) {
    const message = `${title} is asked for with ever larger type arguments (the limits are a depth of ${MAX_TYPE_DEPTH} and ${MAX_INSTANCES} instances)`;
    report(diagnostic("limit-exceeded", place, message, "end the chain with a bean that is not generic"));
  } else if (!isUsed && !doubtful) {
    const message = `${title} is never made: it is generic, and no bean asks for it`;
    report(
      diagnostic("never-active", place, message, "ask for it with type arguments, or mark a subclass that gives them"),
    );
  }
}

/** Counts parts as well as depth, since `Pair<T, T>` doubles at each step. */
function isOversized(type: TypeKey): boolean {
  let level: readonly TypeKey[] = [type];
  for (let depth = 0; depth <= MAX_TYPE_DEPTH && level.length <= 1000; depth++) {
    if (level.length === 0) return false;
    level = level.flatMap(argsOf);
  }
  return true;
}

function breaksConstraint({ typeParameters }: BeanDefinition, bindings: Bindings): boolean {
  return typeParameters.some(
    ({ id, rejects }) =>
      bindings.has(id) && [canonical, headOf].some((form) => rejects.includes(form(bindings.get(id)!))),
  );
}

function unify(pattern: TypeKey, wanted: TypeKey, bindings: Map<string, TypeKey>): boolean {
  if (isKeyword(wanted, "any") || isKeyword(pattern, "any")) return true;
  if (pattern.kind === "parameter")
    return isSameArgument(
      cached(bindings, pattern.id, () => wanted),
      wanted,
    );
  if (isSameArgument(pattern, wanted) && argsOf(pattern).length === 0) return true;
  const args = argsOf(wanted);
  return (
    headOf(pattern) === headOf(wanted) && argsOf(pattern).every((arg, i) => args[i] && unify(arg, args[i], bindings))
  );
}

function instanceOf(template: BeanDefinition, given: Bindings): BeanDefinition {
  const bindings = new Map(given);
  let written = 0;
  for (const [i, { id, otherwise, hasDefault }] of template.typeParameters.entries()) {
    const fallback = substitute(otherwise, bindings);
    const argument = cached(bindings, id, () => fallback);
    if (!hasDefault || canonical(argument) !== canonical(fallback)) written = i + 1;
  }
  const type = { ...(substitute(template.type, bindings) as DeclaredKey), written };
  const need = (one: Need): Need => ({ ...one, type: substitute(one.type, bindings) });
  const injection = (one: Injection): Injection =>
    one.kind === "field" ? { ...one, need: need(one.need) } : { ...one, needs: one.needs.map(need) };
  return {
    ...template,
    id: canonical(type),
    title: showType({ ...type, name: template.title }),
    type,
    provides: template.provides.map((provided) => substitute(provided, bindings)),
    typeParameters: [],
    parameters: template.parameters.map(need),
    injections: template.injections.map(injection),
    processors: template.processors.map(({ type: given, replacement, ...rest }) => ({
      ...rest,
      type: given && substitute(given, bindings),
      replacement: replacement && {
        ...replacement,
        provides: replacement.provides?.map((key) => substitute(key, bindings)) ?? null,
      },
    })),
    conditions: template.conditions.map((one) =>
      "types" in one ? { ...one, types: one.types.map((key) => substitute(key, bindings)) } : one,
    ),
  };
}
