import { groupBy, unique } from "../model/collections.js";
import { componentOf, components } from "../model/components.js";
import { diagnostic, related } from "../model/diagnostic.js";
import { ALWAYS, NEVER, type Formula } from "../model/graph.js";
import type { Bean } from "./activity.js";
import type { Edge } from "./edges.js";
import type { Proof } from "./proof.js";
import { SolverLimit } from "./solver.js";
import { listed } from "./wording.js";

/** Past this, a tangle is best looked at again after its first cycles are mended. */
const MAX_CYCLES_PER_TANGLE = 10;
const MAX_GUARDED_CYCLES = 100;
const MAX_PATH_STEPS = 2_000;
const MAX_NAMED = 8;

/** The edges that lie on a cycle if their conditions are ignored, by the component that holds them. */
function tangles(edges: readonly Edge[]): Edge[][] {
  const outgoing = groupBy(edges, ({ from }) => from);
  const component = componentOf(components(outgoing.keys(), (bean) => outgoing.get(bean)?.map(({ to }) => to) ?? []));
  const inner = edges.filter(({ from, to }) => component.get(from) === component.get(to));
  return [...groupBy(inner, ({ from }) => component.get(from)).values()];
}

/** Reports each cycle whose edges are all active in one selection. */
export function reportCycles(proof: Proof, edges: readonly Edge[]): void {
  for (const tangle of tangles(edges.filter(({ deferred, from, to }) => !deferred && !from.doubtful && !to.doubtful))) {
    if (!reportUsualCycles(proof, tangle)) guardOtherCycles(proof, tangle);
  }
}

/** Those that the config files' own values give. */
function reportUsualCycles(proof: Proof, tangle: Edge[]): boolean {
  const pending = [tangle];
  let found = 0;
  for (let rest; found < MAX_CYCLES_PER_TANGLE && (rest = pending.pop());) {
    const [certain] = tangles(rest.filter(({ when }) => when === ALWAYS));
    const cycle = certain
      ? shortestCycle(certain)
      : findCycle(proof, rest, proof.verdicts.within("usual", hasCycle(proof, rest)));
    if (!cycle) continue;
    found++;
    reportCycle(proof, cycle);
    // Another cycle that shares a step with this one may well have the same cure.
    const next = new Map(cycle.map(({ from, to }) => [from, to]));
    pending.push(...tangles(rest.filter(({ from, to }) => next.get(from) !== to)));
  }
  return found > 0;
}

/** The start must refuse every other cycle, so here none may be left out. */
function guardOtherCycles(proof: Proof, tangle: readonly Edge[]): void {
  const { logic } = proof;
  const exists = hasCycle(proof, tangle);
  for (
    let guarded = NEVER, count = 0, cycle;
    (cycle = findCycle(proof, tangle, logic.unless(exists, guarded)));
    count++
  ) {
    if (count === MAX_GUARDED_CYCLES)
      throw new SolverLimit(`switches can close more than ${MAX_GUARDED_CYCLES} cycles among the same beans`);
    reportCycle(proof, cycle);
    guarded = logic.any([guarded, logic.all(cycle.map(({ when }) => when))]);
  }
}

/** A cycle exists where some set of beans is not empty and each of them has an active edge into the set. */
function hasCycle({ logic }: Proof, tangle: readonly Edge[]): Formula {
  const outgoing = groupBy(tangle, ({ from }) => from);
  const inSet = new Map([...outgoing.keys()].map((bean) => [bean, logic.unknown()]));
  const closed = [...outgoing].map(([bean, own]) =>
    logic.implies(inSet.get(bean)!, logic.any(own.map(({ to, when }) => logic.and(when, inSet.get(to)!)))),
  );
  return logic.all([logic.any([...inSet.values()]), ...closed]);
}

function findCycle({ solver, selections }: Proof, tangle: readonly Edge[], exists: Formula): Edge[] | undefined {
  if (!solver.isPossible(exists)) return undefined;
  const { holds } = selections.witness(exists);
  return shortestCycle(tangles(tangle.filter(({ when }) => holds(when)))[0]!);
}

/** The shortest cycle through the first bean of a strongly connected set of edges. */
function shortestCycle(tangle: readonly Edge[]): Edge[] {
  const outgoing = groupBy(tangle, ({ from }) => from);
  const start = tangle[0]!.from;
  const arrivals = new Map<Bean, Edge>();
  const queue = [start];
  for (const bean of queue) {
    for (const edge of outgoing.get(bean)!) {
      if (arrivals.has(edge.to)) continue;
      arrivals.set(edge.to, edge);
      queue.push(edge.to);
    }
  }
  const cycle = [arrivals.get(start)!];
  while (cycle.at(-1)!.from !== start) cycle.push(arrivals.get(cycle.at(-1)!.from)!);
  return cycle.reverse();
}

function reportCycle({ logic, selections, verdicts }: Proof, cycle: readonly Edge[]): void {
  const titles = cycle.map(({ from }) => from.title);
  const shown = titles.length > MAX_NAMED ? [...titles.slice(0, MAX_NAMED), `… (${titles.length} beans)`] : titles;
  const breakable = cycle.find(({ isInjection }) => isInjection);
  const advice = breakable
    ? `let ${breakable.from.title} take a Provider<…> of ${breakable.to.title} and call it after the start, or move what they share into a bean of its own`
    : "remove one of these dependencies";
  const steps = listed(cycle.map(({ from, place, reason }) => related(from.title, place, reason)));
  const ring = [...shown, titles[0]].join(" → ");
  const hole = {
    problem: `beans need each other (${ring})`,
    when: logic.all(cycle.map(({ when }) => when)),
    beans: cycle.map(({ from }) => from.id),
  };
  verdicts.report([hole], (witness) => {
    const help = selections.withCure(witness, unique(cycle.map(({ from }) => from.active)), advice);
    return diagnostic("cycle", cycle[0]!.place, `beans need each other${witness.phrase}: ${ring}`, help, {
      when: witness.when,
      related: steps,
    });
  });
}

/** The edges that order the start. A provider's edge does so, except in the selections where it lies on a cycle. */
export function orderingEdges(proof: Proof, edges: readonly Edge[]): Edge[] {
  const onCycle = new Map<Edge, Formula>();
  for (const tangle of edges.some(({ deferred }) => deferred) ? tangles(edges) : []) {
    const outgoing = groupBy(tangle, ({ from }) => from);
    // Beans under one condition, most often none, need no search.
    const plain = new Set([...groupBy(tangle, ({ when }) => when).values()].flatMap(tangles).flat());
    for (const edge of tangle)
      if (edge.deferred) onCycle.set(edge, plain.has(edge) ? ALWAYS : wayBack(proof, edge, outgoing));
  }
  return edges.flatMap((edge) => {
    const when = onCycle.has(edge) ? proof.logic.unless(edge.when, onCycle.get(edge)!) : edge.when;
    return proof.solver.isPossible(when) ? [{ ...edge, when }] : [];
  });
}

/**
 * When a path leads from the edge's target back to its source. If there are too many to list, it is taken to be always.
 */
function wayBack({ logic }: Proof, edge: Edge, outgoing: ReadonlyMap<Bean, readonly Edge[]>): Formula {
  const paths: Formula[] = [];
  const pending = [{ beans: [edge.to], when: [] as Formula[] }];
  for (let steps = 0, path; (path = pending.pop());) {
    for (const { to, when } of outgoing.get(path.beans.at(-1)!)!) {
      if (++steps > MAX_PATH_STEPS) return ALWAYS;
      if (to === edge.from) paths.push(logic.all([...path.when, when]));
      else if (!path.beans.includes(to)) pending.push({ beans: [...path.beans, to], when: [...path.when, when] });
    }
  }
  return logic.any(paths);
}
