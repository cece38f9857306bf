import { groupBy } from "../model/collections.js";
import { ALWAYS, type Formula } from "../model/graph.js";
import { capitalize } from "../model/names.js";
import type { Expression, Step } from "../model/steps.js";
import { awaited, call, chain, isAbsent, name, run } from "./build.js";
import { asTask } from "./concurrency.js";
import type { Layout, ModuleLayout } from "./layout.js";
import { makeAll } from "./making.js";
import type { Unit } from "./order.js";
import type { Slot } from "./slots.js";

export function declare({ types }: ModuleLayout, { variable, optional, bean }: Slot): Step {
  return { kind: "let", name: variable, type: types.ofSlot(bean) + (optional ? " | undefined" : "") };
}

const isUnmade = ({ value }: Slot): Expression => isAbsent(value);

/** The steps for units that stand in one function. Neighbours with one condition share an `if`. */
export function sequence(layout: Layout, units: readonly Unit[]): Step[] {
  const runs: { slots: Slot[]; when: Formula; kind: "plain" | "unless-made" | "tangle"; isTask: boolean }[] = [];
  for (const unit of units) {
    const slots = unit.map(({ definition }) => layout.slots.get(definition.id)!);
    const { when, unlessMade } = layout.makings.get(unit[0]!.definition.id)!;
    const kind = unit.length > 1 ? "tangle" : unlessMade ? "unless-made" : "plain";
    const last = runs.at(-1);
    const isTask = layout.overlapping.has(unit[0]!.definition.id);
    if (kind === "plain" && last?.kind === kind && last.when === when && !isTask && !last.isTask)
      last.slots.push(...slots);
    else runs.push({ slots, when, kind, isTask });
  }
  return runs.flatMap(({ slots, when, kind, isTask }) => {
    const placed = (steps: Step[]): Step[] => (isTask ? [asTask(layout, slots, steps)] : steps);
    if (kind === "tangle") return placed(tangle(layout, slots));
    const lets = slots.filter(({ home }) => home === "let").map((slot) => declare(layout, slot));
    return [
      ...lets,
      ...guarded(layout, when, placed(makeAll(layout, slots)), kind === "unless-made" ? slots.map(isUnmade) : []),
    ];
  });
}

export function guarded(
  { conditions }: Layout,
  when: Formula,
  steps: Step[],
  also: readonly Expression[] = [],
): Step[] {
  const tests = [...(when === ALWAYS ? [] : [conditions.test(when)]), ...also];
  return tests.length === 0 ? steps : [{ kind: "if", test: chain("&&", tests), steps }];
}

/** Each bean of a tangle gets a function that first makes those of the others that this selection has it need. */
function tangle(layout: Layout, slots: readonly Slot[]): Step[] {
  const { conditions, identifiers, makings } = layout;
  const makers = new Map(
    slots.map(({ bean, variable }) => [bean.definition.id, identifiers.take(`make${capitalize(variable)}`)]),
  );
  const make = (id: string): Step => run(awaited(call(name(makers.get(id)!)), !layout.isSync));

  const functions = slots.map((slot): Step => {
    const needs = groupBy(
      slot.bean.after.filter(({ bean }) => makers.has(bean)),
      ({ bean }) => bean,
    );
    const before = [...needs].map(([id, edges]): Step => {
      if (edges.some(({ when }) => when === slot.bean.active)) return make(id);
      const tests = edges.map(({ when }) => conditions.test(when));
      return { kind: "if", test: chain("||", tests), steps: [make(id)] };
    });
    const steps: Step[] = [{ kind: "if", test: isUnmade(slot), steps: [...before, ...makeAll(layout, [slot])] }];
    return {
      kind: "const",
      name: makers.get(slot.bean.definition.id)!,
      value: { kind: "procedure", async: !layout.isSync, steps },
    };
  });
  return [...functions, ...[...makers.keys()].flatMap((id) => guarded(layout, makings.get(id)!.when, [make(id)]))];
}
