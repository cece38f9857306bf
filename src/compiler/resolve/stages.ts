import { compareText, groupBy, unique } from "../model/collections.js";
import { ALWAYS, NEVER, type Formula, type Guard, type Making, type Stage } from "../model/graph.js";
import type { Bean } from "./activity.js";
import type { Edge } from "./edges.js";
import { neededBy } from "./needs.js";
import type { Proof } from "./proof.js";

/**
 * One stage for each initializer, which makes what that one needs and has not been made, and a last one for the rest.
 */
export function stagesOf(proof: Proof, beans: readonly Bean[], edges: readonly Edge[]): Stage[] {
  const { logic, solver } = proof;
  const initializers = beans
    .flatMap((bean) => bean.initializers.map((callback) => ({ bean, callback })))
    .sort((a, b) => a.callback.order - b.callback.order || compareText(a.bean.name, b.bean.name));
  const outgoing = groupBy(edges, ({ from }) => from);
  const madeWhen = new Map<Bean, Formula>();

  function makings(needs: Iterable<readonly [Bean, Formula]>): Making[] {
    return [...needs].flatMap(([bean, when]) => {
      const before = madeWhen.get(bean) ?? NEVER;
      if (solver.isCertain(before, when)) return [];
      madeWhen.set(bean, logic.any([before, when]));
      return { bean: bean.id, when, unlessMade: before !== NEVER };
    });
  }

  const early = initializers.map(({ bean, callback }): Stage => {
    const needs = neededBy(proof, bean, outgoing);
    const choices = [...needs].flatMap(([from, need]) =>
      (outgoing.get(from) ?? []).map(({ to, when }) => ({ bean: to.name, when: logic.and(need, when) })),
    );
    const holds = [{ bean: bean.name, when: bean.active }, ...choices].filter(
      ({ when }) => solver.isPossible(when) && !solver.isCertain(when),
    );
    const guards = guardsOf(proof, (id) => needs.get(proof.byId.get(id)!) ?? NEVER);
    const atoms = logic.atomsOf([...holds, ...guards].map(({ when }) => when));
    return {
      makings: makings(needs),
      guards,
      initializer: {
        bean: bean.id,
        callback,
        holds: [...new Map(holds.map((hold) => [`${hold.when} ${hold.bean}`, hold])).values()],
        profiles: atoms.flatMap((atom) => (atom.kind === "profile" ? atom.name : [])).sort(compareText),
      },
    };
  });
  return [
    ...early,
    {
      makings: makings(beans.map((bean) => [bean, bean.active])),
      guards: guardsOf(proof, () => ALWAYS),
      initializer: null,
    },
  ];
}

/** The holes that bear on the beans of a stage, one guard for each problem. */
function guardsOf(
  { logic, solver, verdicts, selections, switches }: Proof,
  needed: (bean: string) => Formula,
): Guard[] {
  const guards = [...groupBy(verdicts.holes, ({ problem }) => problem!)].flatMap(([problem, holes]) => {
    const when = logic.any(unique(holes.map((hole) => logic.and(hole.when, logic.any(hole.beans.map(needed))))));
    const bearing = selections.switchesIn(logic.atomsOf([when]));
    return solver.isPossible(when)
      ? { problem, when, switches: Object.fromEntries(bearing.map((one) => [one.key, switches.valuesOf(one)])) }
      : [];
  });
  return guards.sort((a, b) => compareText(a.problem, b.problem));
}
