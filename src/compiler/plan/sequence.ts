import { groupBy } from "../model/collections.js";
import { ALWAYS, type Formula } from "../model/graph.js";
import { capitalize } from "../model/names.js";
import type { Step } from "../model/steps.js";
import { awaited, call, chain, name, run, UNDEFINED } from "./build.js";
import type { Layout } from "./layout.js";
import { makeAll } from "./making.js";
import type { Unit } from "./order.js";
import type { Slot } from "./slots.js";

export function declare({ types }: Layout, { variable, optional, bean }: Slot): Step {
  return { kind: "let", name: variable, type: types.of(bean.definition) + (optional ? " | undefined" : "") };
}

/** The steps for units that stand in one function. Neighbours with one condition share an `if`. */
export function sequence(layout: Layout, units: readonly Unit[]): Step[] {
  const runs: { slots: Slot[]; when: Formula | "tangle" }[] = [];
  for (const unit of units) {
    const slots = unit.map(({ definition }) => layout.slots.get(definition.id)!);
    const when = unit.length > 1 ? "tangle" : unit[0]!.active;
    if (when !== "tangle" && runs.at(-1)?.when === when) runs.at(-1)!.slots.push(...slots);
    else runs.push({ slots, when });
  }
  return runs.flatMap(({ slots, when }) => {
    if (when === "tangle") return tangle(layout, slots);
    const lets = slots.filter(({ home }) => home === "let").map((slot) => declare(layout, slot));
    return [...lets, ...guarded(layout, when, makeAll(layout, slots))];
  });
}

function guarded({ conditions }: Layout, when: Formula, steps: Step[]): Step[] {
  return when === ALWAYS ? steps : [{ kind: "if", test: conditions.test(when), steps }];
}

/** Each bean of a tangle gets a function that first makes those of the others that this selection has it need. */
function tangle(layout: Layout, slots: readonly Slot[]): Step[] {
  const { conditions, identifiers } = layout;
  const makers = new Map(
    slots.map(({ bean, variable }) => [bean.definition.id, identifiers.take(`make${capitalize(variable)}`)]),
  );
  const make = (id: string): Step => run(awaited(call(name(makers.get(id)!))));

  const functions = slots.map((slot): Step => {
    const needs = groupBy(
      slot.bean.after.filter(({ bean }) => makers.has(bean)),
      ({ bean }) => bean,
    );
    const before = [...needs].flatMap(([id, edges]): Step[] =>
      edges.some(({ when }) => when === slot.bean.active)
        ? [make(id)]
        : [
            {
              kind: "if",
              test: chain(
                "||",
                edges.map(({ when }) => conditions.test(when)),
              ),
              steps: [make(id)],
            },
          ],
    );
    const test = { kind: "chain", operator: "===", operands: [slot.value, UNDEFINED] } as const;
    const steps: Step[] = [{ kind: "if", test, steps: [...before, ...makeAll(layout, [slot])] }];
    return { kind: "const", name: makers.get(slot.bean.definition.id)!, value: { kind: "procedure", steps } };
  });
  return [...functions, ...slots.flatMap(({ bean }) => guarded(layout, bean.active, [make(bean.definition.id)]))];
}
