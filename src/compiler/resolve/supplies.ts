import { ALWAYS, NEVER, type Formula, type Supply } from "../model/graph.js";
import type { Bean } from "./activity.js";
import type { CollectionRequest } from "./requests.js";

export const NOTHING: Supply = { kind: "nothing" };

export function either(when: Formula, then: Supply, otherwise: Supply): Supply {
  if (when === ALWAYS || when === NEVER) return when === ALWAYS ? then : otherwise;
  return then.kind === "first" && otherwise.kind === "nothing"
    ? { ...then, optional: true }
    : { kind: "either", when, then, otherwise };
}

export function nameOf({ name, family }: Bean): Supply {
  return family ? { kind: "entry-name" } : { kind: "constant", value: name };
}

/** A bean as an element of a collection. For a per-entry bean, each of its instances. */
export function elementOf(bean: Bean, { wrappers }: CollectionRequest): Supply {
  return wrappers.reduceRight<Supply>(
    (of, wrapper) =>
      wrapper === "BeanEntry"
        ? { kind: "entry", name: nameOf(bean), package: bean.package, of }
        : { kind: "provider", async: wrapper === "AsyncProvider", of },
    bean.family ? { kind: "entry-bean" } : { kind: "first", beans: [{ id: bean.id }], optional: false },
  );
}
