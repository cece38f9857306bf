import type { Export } from "../model/definition.js";
import type { WiredBean } from "../model/graph.js";
import type { Expression, Step } from "../model/steps.js";
import {
  array,
  arrow,
  awaited,
  call,
  ENTRY_BEAN,
  ENTRY_NAME,
  life,
  literal,
  member,
  name,
  object,
  run,
} from "./build.js";
import { finish, inject, mayBeReplaced } from "./instance.js";
import type { Layout } from "./layout.js";
import { isPerEntry, type Slot } from "./slots.js";
import { argumentsOf, expressionOf, first, type Spot } from "./supplies.js";

/** The class that a bean's own making names. A method of another bean and a binder need none there. */
export function classUsedBy({ definition: { maker } }: WiredBean): Export[] {
  return maker.kind === "class" || maker.kind === "injected" || (maker.kind === "method" && maker.static)
    ? [maker.class]
    : [];
}

/** The steps that make some beans, one after the other, in one block. */
export function makeAll(layout: Layout, slots: readonly Slot[]): Step[] {
  const loads = layout.imports.loads(slots.flatMap(({ bean }) => classUsedBy(bean)));
  const known = new Set<Slot>();
  return slots.flatMap((slot) => {
    const { bean } = slot;
    const spot: Spot = { layout, asker: slot, known, inProvider: false };
    const load = classUsedBy(bean).flatMap((target) => loads.get(target) ?? []);
    for (const target of classUsedBy(bean)) loads.delete(target);
    if (bean.definition.maker.kind === "injected") return [injector(spot)];
    const steps = isPerEntry(bean) ? makeEach(spot) : makeOne(spot);
    known.add(slot);
    return [run(life("making", literal(bean.definition.name))), ...load, ...steps];
  });
}

function store({ home, variable, value: target }: Slot, value: Expression): Step {
  return home === "const" ? { kind: "const", name: variable, value } : { kind: "assign", target, value };
}

/** A bean that a processor may replace is stored only at the end, so that nothing sees the original. */
function makeOne(spot: Spot): Step[] {
  const { layout, asker } = spot;
  if (!mayBeReplaced(asker.bean)) return [store(asker, creation(spot)), ...finish(asker.value, spot).steps];
  const original = layout.identifiers.take(`${asker.variable} original`);
  const made: Step = { kind: "const", name: original, value: creation(spot) };
  const { steps, result } = finish(name(original), spot);
  return [made, ...steps, store(asker, result)];
}

/** Other code sees the map only once it is whole. */
function makeEach(spot: Spot): Step[] {
  const { layout, asker } = spot;
  const { source, definition } = asker.bean;
  const made = creation(spot);
  const { steps, result } = finish(name(ENTRY_BEAN), spot);
  if (source === null && steps.length === 0) return [store(asker, made)];

  const map = asker.home === "const" ? asker.variable : layout.identifiers.take(`${asker.variable} entries`);
  const body = [
    run(life("making", literal(definition.name), name(ENTRY_NAME))),
    ...(source === null ? [] : [{ kind: "const", name: ENTRY_BEAN, value: made } as const]),
    ...steps,
    run(call(member(name(map), "set"), name(ENTRY_NAME), result)),
  ];
  // An `@EachProperty` class has its instances from its binder.
  const loop =
    source === null
      ? { names: [ENTRY_NAME, ENTRY_BEAN], of: made }
      : { names: [ENTRY_NAME], of: call(member(first([{ id: source }], false, spot), "keys")) };
  return [
    {
      kind: "const",
      name: map,
      value: { kind: "new", callee: name("Map"), typeArgs: ["string", layout.types.ofOne(asker.bean)], args: [] },
    },
    { kind: "for", ...loop, steps: body },
    ...(asker.home === "const" ? [] : [store(asker, name(map))]),
  ];
}

function creation(spot: Spot): Expression {
  const { imports, types, bindings, makings } = spot.layout;
  const { definition, args: given } = spot.asker.bean;
  const { id, maker, owner } = definition;
  const args = argumentsOf(given, spot);
  switch (maker.kind) {
    case "class":
      return { kind: "new", callee: classOf(spot), typeArgs: types.argumentsOf(definition), args };
    case "external":
      return member(name("externals"), maker.property);
    case "injected":
      return name("bean");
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

function classOf(spot: Spot): Expression {
  const { imports } = spot.layout;
  const { bean } = spot.asker;
  const base = imports.value(bean.definition.maker.class);
  if (bean.interceptions.length === 0) return base;
  const methods = bean.interceptions.map(
    ({ method, interceptors }) => [method, array(interceptors.map((supply) => expressionOf(supply, spot)))] as const,
  );
  return call(
    imports.helper("intercepted"),
    base,
    isPerEntry(bean) ? name(ENTRY_NAME) : literal(bean.definition.name),
    object(methods),
  );
}

function injector(outer: Spot): Step {
  const spot = { ...outer, known: new Set<Slot>() };
  const instance = creation(spot);

  const steps = spot.asker.bean.injections.map((injection) => inject(instance, injection, spot));
  return run(life("injects", classOf(spot), { ...arrow(["bean"], instance), steps }));
}
