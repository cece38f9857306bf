import { unique } from "../model/collections.js";
import type { Stage, WiredBean } from "../model/graph.js";
import type { Step } from "../model/steps.js";
import { call, data, hasAwait, member, mentions, name, run } from "./build.js";
import type { Layout } from "./layout.js";
import type { Unit } from "./order.js";
import type { Slot } from "./slots.js";

/** The beans of the main stage that await, and all that come after one of those. */
export function overlappingBeans(order: readonly Unit[], main: Stage): Set<string> {
  const byId = new Map(order.flat().map((bean) => [bean.definition.id, bean]));
  const made = new Set(main.makings.map(({ bean }) => bean));
  const found = new Set<string>();
  const awaits = ({
    definition: { maker, onStart, inherited },
    injections,
    processing,
    demand,
    after,
  }: WiredBean): boolean =>
    !demand &&
    !inherited &&
    maker.kind !== "injected" &&
    ((maker.kind === "method" && maker.method.async) ||
      onStart.some(({ async }) => async) ||
      injections.some((one) => one.kind === "method" && one.member.async) ||
      processing.some(({ processor }) => processor.async) ||
      after.some(({ bean }) => byId.get(bean)!.demand?.awaits));
  for (const unit of order.map((all) => all.filter(({ definition }) => made.has(definition.id)))) {
    if (unit.some((bean) => awaits(bean) || bean.after.some((edge) => found.has(edge.bean))))
      for (const { definition } of unit) found.add(definition.id);
  }
  return found;
}

/** The steps of one unit, as a task that begins when the tasks that it needs are done. */
export function asTask({ slots: all, overlapping }: Layout, slots: readonly Slot[], steps: readonly Step[]): Step {
  const names = slots.map(({ bean }) => bean.definition.name);
  const needs = slots
    .flatMap(({ bean }) => bean.after)
    .flatMap(({ bean }) => (overlapping.has(bean) ? all.get(bean)!.bean.definition.name : []))
    .filter((other) => !names.includes(other));
  const usesLife = mentions(steps, "life");
  const body = { kind: "procedure", async: hasAwait(steps), parameters: usesLife ? ["life"] : [], steps } as const;
  return run(call(member(name("tasks"), "make"), data(names), data(unique(needs).sort()), body));
}
