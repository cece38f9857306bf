import { compareText, groupBy } from "../model/collections.js";
import { ALWAYS, type Argument, type Stage, type Supply, type WiredBean } from "../model/graph.js";
import type { Expression } from "../model/steps.js";
import { member, name } from "./build.js";
import type { Identifiers } from "./identifiers.js";
import type { Unit } from "./order.js";

/** Where the module keeps a bean, or for one that is made on demand, its handle. */
export interface Slot {
  readonly bean: WiredBean;
  /** Of its unit, in the order of the start. */
  readonly position: number;
  /**
   * - `const`: declared by its making.
   * - `let`: declared just before the branch that makes it.
   * - `early-let`: declared before all beans, since code above its making refers to it.
   * - `property`: of `beans` or `handles`, which the parts of a large module share.
   * - `none`: no other line refers to it.
   */
  readonly home: "none" | "const" | "let" | "early-let" | "property";
  readonly variable: string;
  readonly value: Expression;
  /** Its type includes `undefined`. */
  readonly optional: boolean;
}

export function isPerEntry({ source, definition: { maker } }: WiredBean): boolean {
  return source !== null || (maker.kind === "properties" && maker.each);
}

export function suppliesOf({ args, injections, interceptions }: WiredBean): Supply[] {
  const of = (some: readonly Argument[]): Supply[] => some.map(({ supply }) => supply);
  return [
    ...of(args),
    ...interceptions.flatMap(({ interceptors }) => interceptors),
    ...injections.flatMap((one) => (one.kind === "field" ? one.supply : of(one.args))),
  ];
}

/** A supply and all those inside it. */
export function partsOf(supply: Supply): Supply[] {
  if (supply.kind === "collection") return [supply, ...supply.items.flatMap((item) => partsOf(item.supply))];
  if (supply.kind === "either") return [supply, ...partsOf(supply.then), ...partsOf(supply.otherwise)];
  return "of" in supply ? [supply, ...partsOf(supply.of)] : [supply];
}

function beansIn(supply: Supply): readonly string[] {
  return partsOf(supply).flatMap((part) => {
    if (part.kind === "first") return part.beans.map(({ id }) => id);
    return part.kind === "collection" ? part.items.flatMap(({ each }) => each ?? []) : [];
  });
}

/** The beans that the making of one names, itself included if the context is to call it. */
function namedBy(bean: WiredBean): string[] {
  const { id, maker, owner, inherited, initializers, listeners, runners, timers } = bean.definition;
  if (inherited) return [];
  return [
    ...suppliesOf(bean).flatMap(beansIn),
    ...bean.processing.map((one) => one.bean),
    ...(maker.kind === "method" && !maker.static ? [owner!] : []),
    ...(bean.source === null ? [] : [bean.source]),
    ...([initializers, listeners, runners, timers].some(({ length }) => length > 0) ? [id] : []),
  ];
}

/** By bean id. */
export function assignSlots(
  order: readonly Unit[],
  stages: readonly Stage[],
  isLarge: boolean,
  overlapping: ReadonlySet<string>,
  identifiers: Identifiers,
): Map<string, Slot> {
  const positions = new Map(
    order.flatMap((unit, position) => unit.map(({ definition }) => [definition.id, position] as const)),
  );
  const beans = order
    .flat()
    .sort((a, b) => compareText(a.definition.name, b.definition.name) || compareText(a.definition.id, b.definition.id));
  const positionOf = ({ definition }: WiredBean): number => positions.get(definition.id)!;
  const early = new Set(
    beans.flatMap((bean) =>
      suppliesOf(bean)
        .flatMap(beansIn)
        .filter((id) => positions.get(id)! > positionOf(bean) || id === bean.definition.id),
    ),
  );
  const byName = groupBy(beans, ({ definition }) => definition.name);

  const named = new Set(beans.flatMap(namedBy));
  const forced = new Set(beans.flatMap(({ prerequisites }) => prerequisites));
  const madeInSeveral = new Set(
    stages.flatMap(({ makings }) => makings.filter(({ unlessMade }) => unlessMade).map(({ bean }) => bean)),
  );

  const slots = beans.map((bean): [string, Slot] => {
    const { id, name: beanName } = bean.definition;
    const position = positionOf(bean);
    // It is no value, and needs no place.
    if (bean.definition.maker.kind === "injected")
      return [id, { bean, position, home: "const", variable: "", value: name("bean"), optional: false }];
    const isTangled = order[position]!.length > 1;
    const optional = isTangled || madeInSeveral.has(id) || bean.active !== ALWAYS;
    const isRead = named.has(id) || (bean.demand ? forced.has(id) : !bean.definition.inherited);
    if (!isRead && !isTangled && !madeInSeveral.has(id))
      return [id, { bean, position, home: "none", variable: beanName, value: name("bean"), optional }];
    const isListed = !bean.definition.inherited && !suppliesOf(bean).some(({ kind }) => kind === "assisted");
    if (isLarge && isListed && !isTangled && byName.get(beanName)!.length === 1) {
      const value = member(name(bean.demand ? "handles" : "beans"), beanName);
      return [id, { bean, position, home: "property", variable: beanName, value, optional }];
    }
    // A task has a function of its own, and so sets a variable outside it.
    const isTask = overlapping.has(id);
    const isEarly = isLarge || isTangled || isTask || early.has(id) || madeInSeveral.has(id);
    const home = isEarly ? "early-let" : optional ? "let" : "const";
    const variable =
      byName.get(beanName)!.length > 1 ? identifiers.take(beanName) : identifiers.take(beanName, `${beanName} bean`);
    return [id, { bean, position, home, variable, value: name(variable), optional: optional || isTask }];
  });
  return new Map(slots);
}
