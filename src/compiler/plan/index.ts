import type { Export } from "../model/definition.js";
import { ALWAYS, type Graph, type WiredBean } from "../model/graph.js";
import type { Settings } from "../model/settings.js";
import { classesIn } from "../model/shape.js";
import type { Plan } from "../model/steps.js";
import { BeanTypes, importsOf } from "./bean-types.js";
import { overlappingBeans } from "./concurrency.js";
import { ending, opening, preamble } from "./frame.js";
import { HELPERS, Identifiers } from "./identifiers.js";
import { FIXED, Imports, isOurs } from "./imports.js";
import { sharingTest } from "./instance.js";
import type { ModuleLayout } from "./layout.js";
import { classesUsedBy } from "./making.js";
import { startOrder, type Unit } from "./order.js";
import { isLargeModule } from "./parts.js";
import { declare } from "./sequence.js";
import { assignSlots, partsOf, suppliesOf } from "./slots.js";
import { planStage } from "./stage.js";
import { entriesOf, surfaceOf } from "./surface.js";

export type PlanSettings = Pick<Settings, "out" | "scopes" | "hasChildren" | "sync" | "concurrent"> & {
  /** For a standalone module, the file of its helpers. */
  readonly helpers: string | null;
  readonly parent: Pick<Settings, "out"> | null;
};

/** All that the module of a child context could take from its parent's helpers. */
export const EVERY_HELPER = [
  ...FIXED.map(({ exported }) => exported),
  ...Object.values(HELPERS).flat(),
  ...["ApplicationReady", "ContextClosed", "ContextRefreshed", "EnvironmentChanged"],
  ...["ApplicationContext", "DataSize", "Duration", "Environment", "EventPublisher", "Interceptor"],
];

/** A proved graph to the steps of its module. */
export function plan(whole: Graph, settings: PlanSettings): Plan {
  // Of the parent's beans, a child names only those that it uses.
  const made = new Set(whole.stages.flatMap(({ makings }) => makings.map(({ bean }) => bean)));
  const graph = { ...whole, beans: whole.beans.filter(({ definition }) => made.has(definition.id)) };
  const order = startOrder(graph.beans);
  const isLarge = isLargeModule(graph.beans);
  const layout = layOut(graph, settings, order, isLarge);
  const slots = [...layout.slots.values()].filter(({ bean }) => bean.definition.maker.kind !== "injected");
  const entries = entriesOf(slots, graph.sureNames);

  // The last stage is the main one, and has the first choice of names.
  const stages = graph.stages
    .toReversed()
    .map((stage) => planStage(graph, layout, stage, order, isLarge))
    .reverse();
  const start = [
    ...preamble(layout, graph, settings, isLarge),
    ...slots.filter(({ home }) => home === "early-let").map((slot) => declare(layout, slot)),
    ...stages.flatMap(({ checks, beans }, i) =>
      i === 0 ? beans : [{ kind: "gap" } as const, ...checks, { kind: "gap" } as const, ...beans],
    ),
    ...ending(layout, entries, isLarge),
  ];
  const setUp = [...opening(layout, graph, entries), ...stages[0]!.checks];
  const surface = surfaceOf(layout, entries, settings);
  const parent = settings.parent ? [layout.imports.ofParent(settings.parent.out)] : [];
  const statements = [...layout.imports.statements(), ...parent];
  const imports = settings.helpers ? layout.imports.through(settings.helpers, statements) : statements;
  const helpers = statements.filter(isOurs).flatMap(({ names }) => names.map(({ exported }) => exported));
  return { ...surface, isSync: layout.isSync, helpers, imports, setUp, start };
}

function layOut(
  { beans, exports, importStyle, conditions, stages }: Graph,
  { out, sync: isSync, concurrent }: PlanSettings,
  order: readonly Unit[],
  isLarge: boolean,
): ModuleLayout {
  const identifiers = new Identifiers();
  /** The classes that a bean's binders and listeners name. */
  const classesFor = (bean: WiredBean): Export[] => {
    const { maker, inherited } = bean.definition;
    if (inherited) return [];
    const shapes = suppliesOf(bean)
      .flatMap(partsOf)
      .flatMap((supply) => (supply.kind === "property" ? [supply.binding.shape] : []));
    const events = bean.definition.listeners.flatMap((listener) => listener.events);
    return [...events, ...[...shapes, ...(maker.kind === "properties" ? [maker.shape] : [])].flatMap(classesIn)];
  };
  const predicates = conditions.flatMap((node) =>
    node.kind === "atom" && node.atom.kind === "predicate" ? [node.atom.function] : [],
  );
  const targets = [...predicates, ...beans.flatMap((bean) => [...importsOf(bean, exports), ...classesFor(bean)])];
  const eager = [
    ...predicates,
    ...beans.filter(({ active }) => active === ALWAYS).flatMap((bean) => [...classesUsedBy(bean), ...classesFor(bean)]),
  ];
  const imports = new Imports(targets, isSync ? targets : eager, identifiers, out, importStyle);
  const overlapping = concurrent ? overlappingBeans(order, stages.at(-1)!) : new Set<string>();
  const slots = assignSlots(order, stages, isLarge, overlapping, identifiers);
  if (isSync) imports.helper("failedSync");
  return {
    isSync,
    overlapping,
    identifiers,
    imports,
    types: new BeanTypes(imports, exports, new Map(beans.map((bean) => [bean.definition.id, bean]))),
    slots,
    mayShare: sharingTest(beans),
  };
}
