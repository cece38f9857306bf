import { compareText, groupBy, unique } from "../model/collections.js";
import type { Export } from "../model/definition.js";
import { ALWAYS, type Graph, type WiredBean } from "../model/graph.js";
import { classesIn } from "../model/shape.js";
import type { Expression, Plan, Step } from "../model/steps.js";
import { BeanTypes, importsOf } from "./bean-types.js";
import { awaited, call, chain, config, data, life, member, name, object, run } from "./build.js";
import { Identifiers } from "./identifiers.js";
import { Imports } from "./imports.js";
import { sharingTest } from "./instance.js";
import type { ModuleLayout } from "./layout.js";
import { classUsedBy } from "./making.js";
import { startOrder, type Unit } from "./order.js";
import { isLargeModule } from "./parts.js";
import { declare } from "./sequence.js";
import { assignSlots, partsOf, suppliesOf, type Slot } from "./slots.js";
import { planStage } from "./stage.js";

/** The beans that go by one name. No two of them are ever active together. */
interface Entry {
  readonly name: string;
  readonly slots: readonly Slot[];
  readonly isSure: boolean;
}

/** A proved graph to the steps of the module at `out`. */
export function plan(graph: Graph, out: string): Plan {
  const order = startOrder(graph.beans);
  const isLarge = isLargeModule(graph.beans);
  const layout = layOut(graph, out, order, isLarge);
  const slots = [...layout.slots.values()].filter(({ bean }) => bean.definition.maker.kind !== "injected");
  const sureNames = new Set(graph.sureNames);
  const entries = [...groupBy(slots, ({ bean }) => bean.definition.name)]
    .map(([key, named]): Entry => ({ name: key, slots: named, isSure: sureNames.has(key) }))
    .sort((a, b) => compareText(a.name, b.name));

  // The last stage is the main one, and has the first choice of names.
  const stages = graph.stages
    .toReversed()
    .map((stage) => planStage(graph, layout, stage, order, isLarge))
    .reverse();
  const draft: Step = {
    kind: "const",
    name: "beans",
    value: { kind: "call", callee: member(name("life"), "draft"), typeArgs: ["Beans"], args: [] },
  };
  const start = [
    ...dispatching(layout, graph),
    ...slots.filter(({ home }) => home === "early-let").map((slot) => declare(layout, slot)),
    ...(isLarge ? [draft] : []),
    ...stages.flatMap(({ checks, beans }, i) =>
      i === 0 ? beans : [{ kind: "gap" } as const, ...checks, { kind: "gap" } as const, ...beans],
    ),
    ...ending(layout, entries, isLarge),
  ];
  const beans = entries.map(({ name: key, slots: named, isSure }) => {
    const types = unique(named.map(({ bean }) => layout.types.of(bean)));
    return { name: key, type: [...types, ...(isSure ? [] : ["undefined"])].join(" | ") };
  });
  const handed = slots.flatMap(
    ({
      bean: {
        definition: { maker },
      },
    }) => (maker.kind === "external" ? maker : []),
  );
  const externals = unique(handed.map((maker) => layout.imports.type(maker.class))).sort(compareText);
  const taking = (): Expression =>
    call(layout.imports.helper("externalsOf"), name("options"), data(handed.map(({ property }) => property)));
  const setUp: Step[] = [
    ...(handed.length > 0 ? [{ kind: "const", name: "externals", value: taking() } as const] : []),
    ...opening(layout, graph),
    ...stages[0]!.checks,
  ];
  return { imports: layout.imports.statements(), beans, externals, setUp, start };
}

function layOut(
  { beans, exports, importStyle, conditions, stages }: Graph,
  out: string,
  order: readonly Unit[],
  isLarge: boolean,
): ModuleLayout {
  const identifiers = new Identifiers();
  /** The classes that a bean's binders and listeners name. */
  const classesFor = (bean: WiredBean): Export[] => {
    const { maker } = bean.definition;
    const shapes = suppliesOf(bean)
      .flatMap(partsOf)
      .flatMap((supply) => (supply.kind === "property" ? [supply.binding.shape] : []));
    const events = bean.definition.listeners.flatMap((listener) => listener.events);
    return [...events, ...[...shapes, ...(maker.kind === "properties" ? [maker.shape] : [])].flatMap(classesIn)];
  };
  const predicates = conditions.flatMap((node) =>
    node.kind === "atom" && node.atom.kind === "predicate" ? [node.atom.function] : [],
  );
  const targets = [
    ...predicates,
    ...beans.flatMap((bean) => [...importsOf(bean.definition, exports), ...classesFor(bean)]),
  ];
  const eager = [
    ...predicates,
    ...beans.filter(({ active }) => active === ALWAYS).flatMap((bean) => [...classUsedBy(bean), ...classesFor(bean)]),
  ];
  const imports = new Imports(targets, eager, identifiers, out, importStyle);
  const slots = assignSlots(order, stages, isLarge, identifiers);
  return {
    identifiers,
    imports,
    types: new BeanTypes(imports, exports, new Map(beans.map((bean) => [bean.definition.id, bean]))),
    slots,
    mayShare: sharingTest(beans),
  };
}

function opening({ imports }: ModuleLayout, { setting }: Graph): Step[] {
  const load = (helper: string): Expression =>
    awaited(call(imports.helper(helper), name("options"), data(setting.data)));
  if (setting.kind === "profiles") return [{ kind: "const", name: "environment", value: load("openEnvironment") }];
  return [
    { kind: "const", name: "config", value: load("loadConfig") },
    { kind: "const", name: "environment", value: member(name("config"), "environment") },
  ];
}

function dispatching({ imports }: ModuleLayout, { beans, setting }: Graph): Step[] {
  const isUsed = beans.some(
    ({ definition: { listeners, runners, timers } }) => listeners.length + runners.length + timers.length > 0,
  );
  if (!isUsed) return [];
  const value: Expression = {
    kind: "new",
    callee: imports.helper("Dispatcher"),
    typeArgs: [],
    args: [name("life"), name("options")],
  };
  return [
    { kind: "const", name: "dispatcher", value },
    ...(setting.kind === "config" ? [run(config("publishTo", name("dispatcher")))] : []),
  ];
}

function ending({ imports }: ModuleLayout, entries: readonly Entry[], isLarge: boolean): Step[] {
  const valueOf = ({ slots, isSure }: Entry): Expression => {
    const value = chain(
      "??",
      slots.map((slot) => slot.value),
    );
    return isSure && slots.at(-1)!.optional ? call(imports.helper("proved"), value) : value;
  };
  const started = (beans: Expression): Step => ({ kind: "return", value: awaited(life("started", beans)) });
  if (!isLarge)
    return [
      started(
        object(
          entries.map((entry) => [entry.name, valueOf(entry)]),
          true,
        ),
      ),
    ];
  const apart = entries.filter(({ slots }) => slots[0]!.home !== "property");
  return [
    ...apart.map((entry): Step => ({
      kind: "assign",
      target: member(name("beans"), entry.name),
      value: valueOf(entry),
    })),
    started(name("beans")),
  ];
}
