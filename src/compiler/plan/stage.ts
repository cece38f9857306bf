import { ALWAYS, type Formula, type Graph, type Initializer, type Stage } from "../model/graph.js";
import type { Expression, Step } from "../model/steps.js";
import { Bindings } from "./bindings.js";
import { arrow, awaited, call, config, data, hasAwait, life, literal, name, run } from "./build.js";
import { Conditions } from "./conditions.js";
import { caller } from "./instance.js";
import type { Layout, ModuleLayout } from "./layout.js";
import type { Unit } from "./order.js";
import { splitIntoParts } from "./parts.js";
import { guarded, sequence } from "./sequence.js";
import { first } from "./supplies.js";

export interface StageSteps {
  /** Reads the conditions and the properties, and refuses the start if anything is wrong with them. */
  readonly checks: readonly Step[];
  readonly beans: readonly Step[];
}

export function planStage(
  graph: Graph,
  module: ModuleLayout,
  stage: Stage,
  order: readonly Unit[],
  isLarge: boolean,
): StageSteps {
  const { identifiers, imports } = module;
  const { initializer } = stage;
  const conditions = new Conditions(graph.conditions, identifiers, imports, initializer ? "early" : "fixed");
  const bindings = new Bindings(identifiers, imports, conditions);
  const layout: Layout = {
    ...module,
    overlapping: initializer ? new Set() : module.overlapping,
    conditions,
    bindings,
    makings: new Map(stage.makings.map((making) => [making.bean, making])),
  };
  const units = order
    .map((unit) => unit.filter(({ definition }) => layout.makings.has(definition.id)))
    .filter((unit) => unit.length > 0);
  const made = isLarge
    ? splitIntoParts(units).map((part) => {
        const steps = sequence(layout, part);
        const async = hasAwait(steps);
        return run(awaited(life("part", { kind: "procedure", async, steps }), async));
      })
    : sequence(layout, units);
  const beans = [...made, ...(initializer ? initialize(layout, initializer) : [])];

  /** A test that the runtime can ask again, after a change or with a value on trial. */
  const live = (when: Formula): { test: Expression; subjects: string } => {
    const own = new Conditions(graph.conditions, identifiers, imports, "live");
    const result = own.test(when);
    return { test: { ...arrow([], result), steps: own.declarations() }, subjects: own.subjects() };
  };
  const guards = stage.guards.map(({ problem, switches, when }) =>
    run(config("refuse", literal(problem), data(switches), live(when).test)),
  );
  const holds = (initializer?.holds ?? []).map(({ bean, when }) => {
    const { test, subjects } = live(when);
    return run(config("hold", literal(bean), literal(subjects), test));
  });
  const active = initializer ? module.slots.get(initializer.bean)!.bean.active : ALWAYS;
  const isActive = active === ALWAYS ? [] : [conditions.test(active)];
  const check = initializer ? config("checkEarly", data(initializer.profiles), ...isActive) : config("check");
  const checks = [
    ...conditions.declarations(),
    ...bindings.steps,
    ...guards,
    ...holds,
    ...(graph.setting.kind !== "profiles" ? [run(check)] : []),
  ];
  return { checks, beans };
}

function initialize(layout: Layout, { bean: id, callback }: Initializer): Step[] {
  const slot = layout.slots.get(id)!;
  const self = first([{ id }], false, { layout, asker: slot, known: new Set(), inProvider: false });
  const args = [self, caller(callback, "mutable")];
  const step = layout.isSync
    ? call(layout.imports.helper("initializeSync"), name("config"), ...args)
    : awaited(config("initialize", ...args));
  const steps: Step[] = [
    run(life("making", literal(slot.bean.definition.name))),
    {
      kind: "if",
      test: life("isReal"),
      steps: [run(step)],
    },
  ];
  return [...guarded(layout, slot.bean.active, steps), run(life("checking"))];
}
