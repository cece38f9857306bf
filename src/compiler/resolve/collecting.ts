import { groupBy } from "../model/collections.js";
import { ALWAYS, NEVER, type Formula, type Item } from "../model/graph.js";
import type { Bean } from "./activity.js";
import { reportSharedEntries } from "./bean-checks.js";
import { depthOf } from "./candidates.js";
import type { Site } from "./edges.js";
import type { Proof } from "./proof.js";
import type { CollectionRequest } from "./requests.js";
import { either, elementOf, NOTHING, simplified } from "./supplies.js";
import type { Answer, Wiring } from "./wiring.js";

interface Collecting {
  readonly request: CollectionRequest;
  readonly site: Site;
  readonly elements: readonly Bean[];
  /** A bean of the collection's very type, which wins where it is active. */
  readonly whole: Answer;
}

/** Gathers beans into a list, a set or a map. */
export function collect(proof: Proof, { edges, gaps }: Wiring, { request, site, elements, whole }: Collecting): Answer {
  const { logic, switches } = proof;
  const { asker, need } = site;
  const guard = logic.unless(site.guard, whole.present);
  const provider = request.wrappers.findLast((wrapper) => wrapper !== "BeanEntry");
  const inner: Site = provider
    ? {
        ...site,
        provider: request.wrappers.at(-1) === "AsyncProvider" ? "async" : "sync",
        canAwait: provider === "AsyncProvider",
      }
    : site;

  // A bean hides those of its name in the contexts above.
  const namesakes = groupBy(elements.some(({ inherited }) => inherited) ? elements : [], ({ name }) => name);
  const hiddenWhen = (bean: Bean): Formula =>
    logic.any(namesakes.get(bean.name)?.flatMap((one) => (depthOf(one) < depthOf(bean) ? one.active : [])) ?? []);
  const shownWhen = (bean: Bean): Formula => logic.unless(bean.active, hiddenWhen(bean));

  // The names of per-entry beans are needed at once, even if each of them is behind a provider.
  const members = elements.filter((bean) =>
    edges.connect(bean.family ? site : inner, bean, logic.and(guard, shownWhen(bean)), request.element.type),
  );
  const items = members.map((bean): Item => {
    const { id, name, order, family } = bean;
    const supply = elementOf(bean, request);
    const when = simplified(proof, shownWhen(bean), guard);
    if (family) return { name, order, supply, each: id };
    if (hiddenWhen(bean) === NEVER) return { name, order, supply: either(when, supply, NOTHING) };
    return { name, order, supply: { kind: "either", when, then: supply, otherwise: NOTHING } };
  });
  if (request.shape === "map" || request.shape === "record")
    reportSharedEntries(
      proof,
      asker,
      need.place,
      members.filter((bean) => hiddenWhen(bean) === NEVER),
    );

  const hasWhole = simplified(proof, whole.present, site.guard);
  if (members.length === 0 && hasWhole === NEVER) {
    const { place } = need;
    gaps.push({ kind: "always-empty", asker, place, when: site.guard, request: request.element, need, collects: true });
  }
  const isThere = ({ active, family }: Bean): Formula =>
    family ? logic.and(active, switches.hasEntries(family)) : active;
  // With no bean to collect, a default value is what its author wants.
  const present = need.presence === "default" ? logic.any([hasWhole, ...members.map(isThere)]) : ALWAYS;
  return { supply: either(hasWhole, whole.supply, { kind: "collection", shape: request.shape, items }), present };
}
