import { unique } from "../model/collections.js";
import type { Export } from "../model/definition.js";
import type { WiredBean } from "../model/graph.js";
import type { Expression, Step } from "../model/steps.js";
import {
  array,
  arrow,
  awaited,
  call,
  chain,
  ENTRY_BEAN,
  ENTRY_NAME,
  isAbsent,
  life,
  literal,
  member,
  name,
  object,
  run,
  typedCall,
} from "./build.js";
import { handleOf } from "./handles.js";
import { dispatched, finish, inject, keeper, mayBeReplaced, type Finished } from "./instance.js";
import type { Layout } from "./layout.js";
import { isPerEntry, type Slot } from "./slots.js";
import { argumentsOf, expressionOf, first, type Spot } from "./supplies.js";

/** The classes that a bean's own making names. A method of another bean and a binder need none there. */
export function classesUsedBy({ definition: { maker, inherited, instanceOf }, demand }: WiredBean): Export[] {
  if (inherited) return [];
  const isNamed = maker.kind === "class" || maker.kind === "injected" || (maker.kind === "method" && maker.static);
  return [...(isNamed ? [maker.class] : []), ...(demand && instanceOf ? [instanceOf] : [])];
}

/** The steps that make some beans, one after the other, in one block. */
export function makeAll(layout: Layout, slots: readonly Slot[]): Step[] {
  const loads = layout.imports.loads(slots.flatMap(({ bean }) => classesUsedBy(bean)));
  const known = new Set<Slot>();
  return slots.flatMap((slot) => {
    const { bean } = slot;
    const { name: beanName, maker, inherited, primary, fallback } = bean.definition;
    const spot: Spot = { layout, asker: slot, known, inProvider: false };
    const load = unique(classesUsedBy(bean)).flatMap((target) => loads.get(target) ?? []);
    for (const target of classesUsedBy(bean)) loads.delete(target);
    if (maker.kind === "injected") return [injector(spot)];
    const steps = inherited ? [store(slot, fetched(spot))] : bean.demand ? makeHandle(spot) : makeNow(spot);
    known.add(slot);
    const isPreferred = !inherited && (primary !== null || fallback);
    return [
      ...(load.length > 0 ? [run(life("making", literal(beanName))), ...load] : []),
      ...steps,
      ...(isPreferred
        ? [run(life("prefer", literal(beanName), literal(primary), ...(fallback ? [literal(true)] : [])))]
        : []),
    ];
  });
}

function store({ home, variable, value: target }: Slot, value: Expression): Step {
  if (home === "none") return run(value);
  return home === "const" ? { kind: "const", name: variable, value } : { kind: "assign", target, value };
}

function fetched({ layout, asker: { bean } }: Spot): Expression {
  const { name: beanName, inherited } = bean.definition;
  const depth = inherited!.depth > 1 ? [literal(inherited!.depth)] : [];
  const method = member(name("parent"), bean.demand ? "handle" : "bean");
  return typedCall(method, layout.types.ofSlot(bean), literal(beanName), ...depth);
}

function makeHandle(spot: Spot): Step[] {
  const { asker } = spot;
  const handle = handleOf(spot, () => making({ ...spot, known: new Set(), onDemand: true }));
  const calls = dispatched(asker.value, spot).map(([, step]) => step);
  return [
    store(asker, handle),
    ...(calls.length > 0 ? [{ kind: "if", test: life("isReal"), steps: calls } as const] : []),
  ];
}

/** The caller's override stands in for the bean, and for all that would be done to it. */
function makeNow(spot: Spot): Step[] {
  const { layout, asker } = spot;
  const { bean, home, optional, value: target } = asker;
  const beanName = literal(bean.definition.name);
  const given = life("given", beanName);

  // Other code sees only the whole map, and only what a processor has replaced the bean with.
  if (isPerEntry(bean) || mayBeReplaced(bean) || prerequisites(spot).length > 0) {
    const { steps, result } = making(spot);
    if (steps.length === 0) return [store(asker, chain("??", [given, result]))];
    const variable = layout.identifiers.take(`${asker.variable} made`);
    const local = name(variable);
    return [
      { kind: "let", name: variable, type: `${layout.types.of(bean)} | undefined` },
      { kind: "assign", target: local, value: given },
      { kind: "if", test: isAbsent(local), steps: [...steps, { kind: "assign", target: local, value: result }] },
      store(asker, local),
    ];
  }
  const made: Step =
    home === "property" && !optional
      ? {
          kind: "assign",
          target: { kind: "index", of: name("beans"), key: life("next", beanName) },
          value: creation(spot),
          ifAbsent: true,
        }
      : store(asker, chain("??", [given, creation(spot)]));
  const { steps, callsBean } = finish(target, spot);
  return [made, ...(callsBean ? [{ kind: "if", test: life("isReal", target), steps } as const] : steps)];
}

/** `@DependsOn` forces a bean that would otherwise wait for its first use. */
function prerequisites(spot: Spot): Step[] {
  const forced = spot.asker.bean.prerequisites.filter((id) => spot.layout.slots.get(id)!.bean.demand);
  return forced.map((id) => run(first([{ id }], true, spot)));
}

/** The steps that end in a finished bean, in a block of their own. */
function making(spot: Spot): Finished {
  const { steps, result } = isPerEntry(spot.asker.bean) ? makingEach(spot) : makingOne(spot);
  return { steps: [...prerequisites(spot), ...steps], result };
}

function makingOne(spot: Spot): Finished {
  const { layout, asker, onDemand } = spot;
  const local = onDemand ? "bean" : layout.identifiers.take(`${asker.variable} original`);
  const value = creation(spot);
  const { steps, result } = finish(name(local), spot);
  return steps.length === 0
    ? { steps, result: value }
    : { steps: [{ kind: "const", name: local, value }, ...steps], result };
}

function makingEach(spot: Spot): Finished {
  const { layout, asker } = spot;
  const { source, definition } = asker.bean;
  const made = creation(spot);
  const { steps, result } = finish(name(ENTRY_BEAN), spot);
  if (source === null && steps.length === 0) return { steps, result: made };

  const map = layout.identifiers.take(`${asker.variable} entries`);
  const body = [
    run(keeper(spot, "making", literal(definition.name), name(ENTRY_NAME))),
    ...(source === null ? [] : [{ kind: "const", name: ENTRY_BEAN, value: made } as const]),
    ...steps,
    run(call(member(name(map), "set"), name(ENTRY_NAME), result)),
  ];
  // An `@EachProperty` class has its instances from its binder.
  const loop =
    source === null
      ? { names: [ENTRY_NAME, ENTRY_BEAN], of: made }
      : { names: [ENTRY_NAME], of: call(member(first([{ id: source }], false, spot), "keys")) };
  const typeArgs = ["string", layout.types.ofOne(asker.bean)];
  return {
    steps: [
      { kind: "const", name: map, value: { kind: "new", callee: name("Map"), typeArgs, args: [] } },
      { kind: "for", ...loop, steps: body },
    ],
    result: name(map),
  };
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
      const callee = maker.isFunction ? target : member(target, maker.method);
      const typeArgs = maker.takesType ? [types.print(definition.type)] : [];
      return awaited({ kind: "call", callee, typeArgs, args }, maker.method.async);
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
