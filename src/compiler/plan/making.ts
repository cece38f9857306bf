import { groupBy } from "../model/collections.js";
import type { Export, Method } from "../model/definition.js";
import { ALWAYS, type Argument, type WiredBean, type WiredInjection } from "../model/graph.js";
import type { Expression, Step } from "../model/steps.js";
import { headOf } from "../model/type-key.js";
import { awaited, call, life, literal, member, name, run } from "./build.js";
import type { Layout } from "./layout.js";
import type { Slot } from "./slots.js";
import { expressionOf, type Spot } from "./supplies.js";

/** The class that a bean's making names, unless it is made by a method of another bean. */
export function classUsedBy({ definition: { maker } }: WiredBean): Export[] {
  return maker.kind === "class" || maker.static ? [maker.class] : [];
}

/** The steps that make some beans, one after the other, in one block. */
export function makeAll(layout: Layout, slots: readonly Slot[]): Step[] {
  const loads = layout.imports.loads(slots.flatMap(({ bean }) => classUsedBy(bean)));
  const known = new Set<Slot>();
  return slots.flatMap((slot) => {
    const { bean, value: self } = slot;
    const { definition } = bean;
    const spot: Spot = { layout, asker: slot, known, inProvider: false };
    const value = creation(spot);
    known.add(slot);
    const load = classUsedBy(bean).flatMap((target) => loads.get(target) ?? []);
    for (const target of classUsedBy(bean)) loads.delete(target);
    return [
      run(life("making", literal(definition.name))),
      ...load,
      slot.home === "const" ? { kind: "const", name: slot.variable, value } : { kind: "assign", target: self, value },
      ...bean.injections.map((injection) => inject(injection, spot)),
      ...definition.onStart.map((hook) => start(hook, spot)),
      ...definition.onClose.map((hook) => close(hook, self)),
      ...(definition.disposal === "none"
        ? []
        : [run(life(definition.disposal === "symbol" ? "disposeOnClose" : "keepOpen", self))]),
    ];
  });
}

function argumentsOf(args: readonly Argument[], spot: Spot): Expression[] {
  const last = args.findLastIndex(({ supply, omissible }) => supply.kind !== "nothing" || !omissible);
  return args.slice(0, last + 1).flatMap(({ supply, spread }): Expression[] => {
    const value = expressionOf(supply, spot);
    return !spread ? [value] : value.kind === "array" ? [...value.items] : [{ kind: "spread", of: value }];
  });
}

function creation(spot: Spot): Expression {
  const { imports, types } = spot.layout;
  const { definition, args: given } = spot.asker.bean;
  const { maker, owner } = definition;
  const args = argumentsOf(given, spot);
  if (maker.kind === "class")
    return { kind: "new", callee: imports.value(maker.class), typeArgs: types.argumentsOf(definition), args };
  const target = maker.static
    ? imports.value(maker.class)
    : expressionOf({ kind: "first", beans: [owner!], optional: false }, spot);
  return awaited(call(member(target, maker.method), ...args), maker.method.async);
}

function inject(injection: WiredInjection, spot: Spot): Step {
  const target = member(spot.asker.value, injection.member);
  if (injection.kind === "method")
    return run(awaited(call(target, ...argumentsOf(injection.args, spot)), injection.member.async));
  const assign: Step = { kind: "assign", target, value: expressionOf(injection.supply, spot) };
  return injection.when === ALWAYS
    ? assign
    : { kind: "if", test: spot.layout.conditions.test(injection.when), steps: [assign] };
}

function start(hook: Method, { layout, asker }: Spot): Step {
  const step = run(awaited(call(member(asker.value, hook)), hook.async));
  if (!layout.mayShare(asker.bean.definition.id, hook.name)) return step;
  return { kind: "if", test: life("first", asker.value, literal(hook.name)), steps: [step] };
}

function close(hook: Method, self: Expression): Step {
  const caller: Expression = {
    kind: "arrow",
    async: false,
    parameters: ["bean"],
    result: call(member(name("bean"), hook)),
  };
  return run(life("onClose", self, literal(hook.name), ...(hook.hidden ? [caller] : [])));
}

/** A `@Bean` method can return an instance that is already a bean, which must not be started twice. */
export function sharingTest(beans: readonly WiredBean[]): Layout["mayShare"] {
  const uses = beans.flatMap(({ definition }) =>
    definition.onStart.flatMap((hook) =>
      definition.provides.map((type) => ({ definition, hook: hook.name, type: headOf(type) })),
    ),
  );
  const shared = [...groupBy(uses, ({ hook, type }) => JSON.stringify([hook, type])).values()]
    .filter(
      (group) =>
        group.some(({ definition }) => definition.maker.kind === "method") &&
        group.some(({ definition }) => definition !== group[0]!.definition),
    )
    .flatMap((group) => group.map(({ definition, hook }) => JSON.stringify([definition.id, hook])));
  const set = new Set(shared);
  return (bean, hook) => set.has(JSON.stringify([bean, hook]));
}
