import type { Export } from "../model/definition.js";
import { ALWAYS, type Argument, type WiredBean, type WiredInjection } from "../model/graph.js";
import type { Expression, Step } from "../model/steps.js";
import {
  arrow,
  awaited,
  call,
  config,
  ENTRY_BEAN,
  ENTRY_NAME,
  life,
  literal,
  member,
  name,
  run,
  UNDEFINED,
} from "./build.js";
import type { Layout } from "./layout.js";
import type { Slot } from "./slots.js";
import { expressionOf, first, type Spot } from "./supplies.js";

/** The class that a bean's own making names. A method of another bean and a binder need none there. */
export function classUsedBy({ definition: { maker } }: WiredBean): Export[] {
  return maker.kind === "class" || (maker.kind === "method" && maker.static) ? [maker.class] : [];
}

/** The steps that make some beans, one after the other, in one block. */
export function makeAll(layout: Layout, slots: readonly Slot[]): Step[] {
  const loads = layout.imports.loads(slots.flatMap(({ bean }) => classUsedBy(bean)));
  const known = new Set<Slot>();
  return slots.flatMap((slot) => {
    const { bean } = slot;
    const { maker } = bean.definition;
    const spot: Spot = { layout, asker: slot, known, inProvider: false };
    const load = classUsedBy(bean).flatMap((target) => loads.get(target) ?? []);
    for (const target of classUsedBy(bean)) loads.delete(target);
    const steps =
      bean.source !== null
        ? forEachEntry(bean.source, spot)
        : maker.kind === "properties" && maker.each
          ? eachProperty(spot)
          : [store(slot, creation(spot)), ...lifecycle(slot.value, spot)];
    known.add(slot);
    return [run(life("making", literal(bean.definition.name))), ...load, ...steps];
  });
}

function store({ home, variable, value: target }: Slot, value: Expression): Step {
  return home === "const" ? { kind: "const", name: variable, value } : { kind: "assign", target, value };
}

function makingEntry({ asker }: Spot): Step {
  return run(life("making", literal(asker.bean.definition.name), name(ENTRY_NAME)));
}

function eachProperty(spot: Spot): Step[] {
  const made = store(spot.asker, creation(spot));
  const steps = lifecycle(name(ENTRY_BEAN), spot);
  return steps.length === 0
    ? [made]
    : [
        made,
        { kind: "for", names: [ENTRY_NAME, ENTRY_BEAN], of: spot.asker.value, steps: [makingEntry(spot), ...steps] },
      ];
}

/** Other code sees the map only once it is whole. */
function forEachEntry(source: string, spot: Spot): Step[] {
  const { layout, asker } = spot;
  const map = asker.home === "const" ? asker.variable : layout.identifiers.take(`${asker.variable} entries`);
  const steps: Step[] = [
    makingEntry(spot),
    { kind: "const", name: ENTRY_BEAN, value: creation(spot) },
    ...lifecycle(name(ENTRY_BEAN), spot),
    run(call(member(name(map), "set"), name(ENTRY_NAME), name(ENTRY_BEAN))),
  ];
  return [
    {
      kind: "const",
      name: map,
      value: {
        kind: "new",
        callee: name("Map"),
        typeArgs: ["string", layout.types.ofOne(asker.bean.definition)],
        args: [],
      },
    },
    { kind: "for", names: [ENTRY_NAME], of: call(member(first([{ id: source }], false, spot), "keys")), steps },
    ...(asker.home === "const" ? [] : [store(asker, name(map))]),
  ];
}

function argumentsOf(args: readonly Argument[], spot: Spot): Expression[] {
  const last = args.findLastIndex(({ supply, omissible }) => supply.kind !== "nothing" || !omissible);
  return args.slice(0, last + 1).flatMap(({ supply, spread }): Expression[] => {
    const value = expressionOf(supply, spot);
    return !spread ? [value] : value.kind === "array" ? [...value.items] : [{ kind: "spread", of: value }];
  });
}

function creation(spot: Spot): Expression {
  const { imports, types, bindings, makings } = spot.layout;
  const { definition, args: given } = spot.asker.bean;
  const { id, maker, owner } = definition;
  const args = argumentsOf(given, spot);
  switch (maker.kind) {
    case "class":
      return { kind: "new", callee: imports.value(maker.class), typeArgs: types.argumentsOf(definition), args };
    case "properties":
      return call(
        bindings.instance(definition.name, makings.get(id)!.when, maker.prefix.value, maker.shape, maker.each),
      );
    case "method": {
      const target = maker.static ? imports.value(maker.class) : first([{ id: owner! }], false, spot);
      return awaited(call(member(target, maker.method), ...args), maker.method.async);
    }
  }
}

/** What follows the making of one instance. */
function lifecycle(self: Expression, spot: Spot): Step[] {
  const { injections, definition } = spot.asker.bean;
  const once = ({ name: key }: { name: string }, step: Step): Step =>
    spot.layout.mayShare(key) ? { kind: "if", test: life("first", self, literal(key)), steps: [step] } : step;
  const bean = name("bean");
  return [
    ...injections.map((injection) => once(injection.member, inject(self, injection, spot))),
    ...definition.onStart.map((hook) => once(hook, run(awaited(call(member(self, hook)), hook.async)))),
    ...definition.listeners.map((listener) =>
      once(
        listener,
        run(
          config(
            "onChange",
            self,
            literal(listener.order),
            arrow(["bean", "event"], call(member(bean, listener), name("event"))),
          ),
        ),
      ),
    ),
    ...definition.onClose.map((hook) =>
      run(
        life("onClose", self, literal(hook.name), ...(hook.hidden ? [arrow(["bean"], call(member(bean, hook)))] : [])),
      ),
    ),
    ...(definition.disposal === "none"
      ? []
      : [run(life(definition.disposal === "symbol" ? "disposeOnClose" : "keepOpen", self))]),
  ];
}

function inject(self: Expression, injection: WiredInjection, spot: Spot): Step {
  const { conditions, imports } = spot.layout;
  const target = member(self, injection.member);
  if (injection.kind === "method")
    return run(awaited(call(target, ...argumentsOf(injection.args, spot)), injection.member.async));
  const value = expressionOf(injection.supply, spot);
  if (injection.when === "defined") {
    const assign: Step = { kind: "assign", target, value: call(imports.helper("proved"), value) };
    return { kind: "if", test: { kind: "chain", operator: "!==", operands: [value, UNDEFINED] }, steps: [assign] };
  }
  const assign: Step = { kind: "assign", target, value };
  return injection.when === ALWAYS ? assign : { kind: "if", test: conditions.test(injection.when), steps: [assign] };
}

/** A `@Bean` method can return an instance that is already a bean, which must not be filled or started twice. */
export function sharingTest(beans: readonly WiredBean[]): Layout["mayShare"] {
  const membersOf = ({ definition, injections }: WiredBean): string[] =>
    [...injections.map((one) => one.member), ...definition.onStart, ...definition.listeners].map((one) => one.name);
  const counts = new Map<string, number>();
  for (const key of beans.flatMap(membersOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  const ofMethods = new Set(beans.filter(({ definition }) => definition.maker.kind === "method").flatMap(membersOf));
  return (key) => ofMethods.has(key) && counts.get(key)! > 1;
}
