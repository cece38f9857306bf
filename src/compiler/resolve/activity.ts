import { components } from "../model/components.js";
import type { BeanDefinition } from "../model/definition.js";
import { diagnostic, type Report } from "../model/diagnostic.js";
import { ALWAYS, NEVER, type Formula } from "../model/graph.js";
import type { Logic } from "./logic.js";
import type { Solver } from "./solver.js";

/** A definition with the selections in which it is made. */
export interface Bean extends BeanDefinition {
  /** What its own markers say. */
  readonly own: Formula;
  /** That, and what its configuration, importers or askers add. It may still be replaced. */
  readonly eligible: Formula;
  readonly active: Formula;
  readonly replacers: readonly string[];
}

export interface Influences {
  readonly own: (bean: BeanDefinition) => Formula | undefined;
  readonly askers: ReadonlyMap<string, readonly string[]>;
  readonly replacers: ReadonlyMap<BeanDefinition, readonly BeanDefinition[]>;
}

/** One formula that is defined by others. */
interface Equation {
  readonly bean: BeanDefinition;
  value: Formula;
  /** The more of these hold, the more this one does. */
  helps: Equation[];
  hinders: Equation[];
  compute: () => Formula;
}

/** Works out when each bean is active. Each is worked out after those it depends on, so no order of files matters. */
export function activate(
  definitions: readonly BeanDefinition[],
  influences: Influences,
  logic: Logic,
  solver: Solver,
  report: Report,
): Bean[] {
  const blank = (bean: BeanDefinition): Equation => ({
    bean,
    value: NEVER,
    helps: [],
    hinders: [],
    compute: () => NEVER,
  });
  const pairs = new Map(
    definitions.map((bean) => [
      bean.id,
      { bean, own: influences.own(bean), eligible: blank(bean), active: blank(bean) },
    ]),
  );
  const anyOf = (equations: readonly Equation[]): Formula => logic.any(equations.map(({ value }) => value));

  for (const { bean, own = ALWAYS, eligible, active } of pairs.values()) {
    const sponsors = [bean.owner === null ? [] : [bean.owner], bean.importers, influences.askers.get(bean.id) ?? []]
      .filter((ids) => ids.length > 0)
      .map((ids) => ids.flatMap((id) => pairs.get(id)?.active ?? []));
    eligible.helps = sponsors.flat();
    eligible.compute = () => logic.all([own, ...sponsors.map(anyOf)]);
    active.helps = [eligible];
    active.hinders = (influences.replacers.get(bean) ?? []).map(({ id }) => pairs.get(id)!.eligible);
    active.compute = () => logic.unless(eligible.value, anyOf(active.hinders));
  }

  const doubted = new Set(
    [...pairs.values()].filter(({ bean, own }) => bean.doubtful || own === undefined).map(({ bean }) => bean),
  );
  const roots = [...pairs.values()].map(({ active }) => active);
  for (const ring of components(roots, ({ helps, hinders }) => [...helps, ...hinders])) {
    const members = new Set(ring);
    const paradox = ring.find(({ hinders }) => hinders.some((other) => members.has(other)));
    if (paradox) {
      const { bean: replacer } = paradox.hinders.find((other) => members.has(other))!;
      const message = `${replacer.title} replaces ${paradox.bean.title}, without which it is not a bean itself`;
      report(diagnostic("invalid-marker", replacer.place, message, "declare the replacement elsewhere"));
    }
    const isDoubtful =
      paradox !== undefined ||
      ring.some(({ helps, hinders }) => [...helps, ...hinders].some(({ bean }) => doubted.has(bean)));
    if (isDoubtful) for (const { bean } of ring) doubted.add(bean);
    settle(ring, solver);
  }

  return [...pairs.values()].map(({ bean, own = ALWAYS, eligible, active }) => ({
    ...bean,
    own,
    eligible: eligible.value,
    active: active.value,
    replacers: active.hinders.map((replacer) => replacer.bean.id),
    doubtful: doubted.has(bean),
  }));
}

/** Beans that only help each other, such as two that import each other, are off unless something else turns them on. */
function settle(ring: readonly Equation[], solver: Solver): void {
  for (let round = 0, isMoving = true; isMoving && round < ring.length; round++) {
    isMoving = false;
    for (const equation of ring) {
      const formula = equation.compute();
      const value = !solver.isPossible(formula) ? NEVER : solver.isCertain(formula) ? ALWAYS : formula;
      if (solver.isCertain(equation.value, value)) continue;
      equation.value = value;
      isMoving = true;
    }
  }
}
