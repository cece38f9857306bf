import { groupBy } from "../model/collections.js";
import { isPrototype } from "../model/definition.js";
import { diagnostic, related } from "../model/diagnostic.js";
import type { Formula } from "../model/graph.js";
import type { Scopes } from "../model/settings.js";
import type { Bean } from "./activity.js";
import type { Edge } from "./edges.js";
import { neededBy } from "./needs.js";
import type { Proof } from "./proof.js";
import { listed } from "./wording.js";

const describe = ({ scope }: Bean): string => (scope ? `of the scope "${scope.value}"` : "a singleton");

/** Whether the holder can still be there when the other's scope has closed. A prototype lives as long as its holder. */
export function outlives(scopes: Scopes, holder: Bean, held: Bean): boolean {
  if (!held.scope || isPrototype(held) || isPrototype(holder)) return false;
  let scope: string | null | undefined = holder.scope?.value;
  while (scope && scope !== held.scope.value) scope = scopes.find(([name]) => name === scope)?.[1];
  return !scope;
}

/** Reports each bean that holds one which it outlives, directly or through prototypes. */
export function reportScopeMismatches(proof: Proof, edges: readonly Edge[]): void {
  const outgoing = groupBy(
    edges.filter(({ deferred, to }) => !deferred && to.scope),
    ({ from }) => from,
  );
  const ofPrototypes = new Map([...outgoing].filter(([bean]) => isPrototype(bean)));
  for (const [holder, own] of outgoing) {
    // `inject` fills an object for the scope that is current, and keeps nothing.
    if (isPrototype(holder) || holder.maker.kind === "injected" || holder.doubtful) continue;
    if (!own.some(({ to }) => ofPrototypes.has(to) || outlives(proof.settings.scopes, holder, to))) continue;
    const reach = new Map(ofPrototypes).set(holder, own);
    for (const [held, when] of neededBy(proof, holder, reach))
      if (outlives(proof.settings.scopes, holder, held)) reportMismatch(proof, holder, held, when, reach);
  }
}

function reportMismatch(
  { verdicts }: Proof,
  holder: Bean,
  held: Bean,
  when: Formula,
  outgoing: ReadonlyMap<Bean, readonly Edge[]>,
): void {
  const problem = `${holder.title} would outlive ${held.title}`;
  verdicts.report([{ problem, when, beans: [holder.id] }], (witness) => {
    const paths = new Map<Bean, Edge[]>([[holder, []]]);
    for (const [bean, path] of paths)
      for (const edge of outgoing.get(bean) ?? [])
        if (witness.holds(edge.when) && !paths.has(edge.to)) paths.set(edge.to, [...path, edge]);
    const path = paths.get(held)!;
    const first = path[0]!;
    const titles = [holder, ...path.map(({ to }) => to)].map(({ title }) => title).join(" → ");
    const message = `${holder.title} is ${describe(holder)}, and would outlive ${held.title}, which is ${describe(held)}${witness.phrase}: ${titles}`;
    const rescope = `give ${holder.title} the scope "${held.scope!.value}"`;
    const help = first.isInjection
      ? `take a Provider<…> of ${first.to.family ? "the whole collection" : first.to.title} and call it inside the scope, or ${rescope}`
      : rescope;
    const steps = listed(path.map(({ from, place, reason }) => related(from.title, place, reason)));
    return diagnostic("scope-mismatch", first.place, message, help, { when: witness.when, related: steps });
  });
}
