// The beans that are made on demand: lazy ones, prototypes and scoped ones.
import { nearest } from "../../properties/nearest.js";
import { groupBy } from "../model/collections.js";
import { isPrototype, PROTOTYPE, type BeanDefinition } from "../model/definition.js";
import { diagnostic, related, type Place, type Related, type Report } from "../model/diagnostic.js";
import type { Demand } from "../model/graph.js";
import type { Bean } from "./activity.js";
import type { Edge } from "./edges.js";
import type { Proof, ProofSettings } from "./proof.js";
import { listed } from "./wording.js";

const isOnDemand = ({ lazy, scope }: BeanDefinition): boolean => lazy || scope !== null;

/** Applies the `lazy` setting, and reports each scope that a bean cannot have. */
export function withLifetimes(
  beans: readonly BeanDefinition[],
  settings: ProofSettings,
  report: Report,
): BeanDefinition[] {
  const names = [PROTOTYPE, ...settings.scopes.map(([name]) => name)];
  return beans.map((bean) => {
    const { scope, maker } = bean;
    if (!scope)
      return settings.lazy && maker.kind !== "external" && maker.kind !== "injected" ? { ...bean, lazy: true } : bean;
    if (names.includes(scope.value)) {
      reportMisuse(bean, scope.value, scope.place, report);
      return bean;
    }
    const near = nearest(scope.value, [...names, "singleton"]);
    const help = near
      ? `did you mean "${near}"?`
      : `declare it in beanwire.config.ts: scopes: { ${JSON.stringify(scope.value)}: {} }`;
    report(diagnostic("invalid-marker", scope.place, `there is no scope "${scope.value}"`, help));
    return { ...bean, scope: null, doubtful: true };
  });
}

function reportMisuse(bean: BeanDefinition, scope: string, place: Place, report: Report): void {
  const { maker, title, eachOf, initializers, listeners, runners, timers, onClose } = bean;
  if (maker.kind === "properties" || (scope === PROTOTYPE && (maker.kind === "external" || eachOf))) {
    const why =
      { properties: "is bound once", external: "is handed in" }[maker.kind as string] ??
      "has one instance for each entry";
    report(
      diagnostic("invalid-marker", place, `${title} ${why}, so its scope cannot be "${scope}"`, "remove the scope"),
    );
  }
  const callbacks = { Initializer: initializers, EventListener: listeners, Runner: runners, Scheduled: timers };
  for (const [marker, all] of Object.entries(callbacks)) {
    for (const callback of all) {
      const message = `@${marker} needs one instance to call, and ${title} has the scope "${scope}"`;
      const help = `move the method to a singleton, which can take a Provider of ${title}`;
      report(diagnostic("invalid-marker", callback.place, message, help));
    }
  }
  for (const { name } of scope === PROTOTYPE ? onClose : []) {
    const message = `${name}() is never called: ${title} is a prototype, which the context does not close`;
    report(diagnostic("unused-marker", place, message, "have its user close it, or give it a scope such as request"));
  }
}

/** What makes a bean's own making await, apart from its dependencies. */
export function ownAwait({ maker, injections, onStart, inherited }: BeanDefinition): string | undefined {
  if (inherited) return inherited.awaits ? "its making awaits" : undefined;
  const methods = [
    ...(maker.kind === "method" ? [maker.method] : []),
    ...injections.flatMap((one) => (one.kind === "method" ? one.member : [])),
    ...onStart,
  ];
  const method = methods.find(({ async }) => async);
  return method && `${method.name}() is async`;
}

/** By bean, how it is made on demand. Reports each place that would have to await one and cannot. */
export function demandsOf(proof: Proof, beans: readonly Bean[], edges: readonly Edge[]): Map<Bean, Demand> {
  const demanded = beans.filter(isOnDemand);
  if (demanded.length === 0) return new Map();
  const direct = edges.filter(({ deferred }) => !deferred);
  const incoming = groupBy(direct, ({ to }) => to);
  const outgoing = groupBy(direct, ({ from }) => from);

  /** Why each awaits: in words, or by an edge to another that does. */
  const reasons = new Map<Bean, string | Edge>();
  for (const bean of demanded) {
    const reason = ownAwait(bean) ?? (outgoing.get(bean)?.some((edge) => edge.awaits) && "a processor of it is async");
    if (reason) reasons.set(bean, reason);
  }
  for (const bean of reasons.keys())
    for (const edge of incoming.get(bean) ?? [])
      if (isOnDemand(edge.from) && !reasons.has(edge.from)) reasons.set(edge.from, edge);
  reportAwaits(proof, edges, reasons);

  const late = closingLate(beans, edges);
  return new Map(
    demanded.map((bean) => {
      const held = isPrototype(bean) ? (outgoing.get(bean) ?? []) : [];
      const holds = held.map(({ to, when }) => ({ bean: to.id, when }));
      return [bean, { awaits: reasons.has(bean), closesLate: late.has(bean), holds }];
    }),
  );
}

function reportAwaits({ report }: Proof, edges: readonly Edge[], reasons: ReadonlyMap<Bean, string | Edge>): void {
  const why = (bean: Bean): Related[] => {
    const chain = [];
    let reason: string | Edge;
    for (; typeof (reason = reasons.get(bean)!) !== "string"; bean = reason.to)
      chain.push(related(bean.title, reason.place, reason.reason));
    return [...listed(chain), related(bean.title, bean.place, reason)];
  };
  for (const { from, to, canAwait, deferred, given, place } of edges) {
    if (canAwait || !reasons.has(to)) continue;
    const way = given ? "Factory" : deferred ? "Provider" : "member that inject() fills";
    const message = `a ${way} cannot give ${to.title} to ${from.title} at once: it is made on demand, and its making awaits`;
    const help = given ? "ask for Factory<Promise<…>, […]>" : "ask for an AsyncProvider";
    report(diagnostic("invalid-marker", place, message, help, { related: why(to) }));
  }
  for (const bean of reasons.keys()) {
    if (!bean.thenable) continue;
    const message = `${bean.title} has a \`then\` method, so the promise of its making on demand would not deliver it`;
    const help = "make it an eager singleton, or wrap it in another object";
    report(diagnostic("invalid-marker", bean.place, message, help, { related: why(bean) }));
  }
}

/**
 * A provider lets a bean be made after its holder, which would have it close before its holder. That matters where the
 * holder is still in use during the close, and then also for all that the bean needs.
 */
function closingLate(beans: readonly Bean[], edges: readonly Edge[]): Set<Bean> {
  const outgoing = groupBy(edges, ({ from }) => from);
  const withNeeds = (some: readonly Bean[]): Set<Bean> => {
    const all = new Set(some);
    for (const bean of all) for (const { to } of outgoing.get(bean) ?? []) all.add(to);
    return all;
  };
  const inUse = withNeeds(beans.filter(({ onClose, disposal }) => onClose.length > 0 || disposal === "symbol"));
  const closeTogether = ({ from, to }: Edge): boolean =>
    from.scope?.value === to.scope?.value || isPrototype(from) || isPrototype(to);
  const provided = edges.filter((edge) => edge.deferred && inUse.has(edge.from) && closeTogether(edge));
  return withNeeds(provided.map(({ to }) => to).filter(isOnDemand));
}
