import { diagnostic } from "../model/diagnostic.js";
import { ALWAYS, NEVER, type Formula, type Supply } from "../model/graph.js";
import type { Bean } from "./activity.js";
import type { Site } from "./edges.js";
import type { Proof } from "./proof.js";
import type { Use } from "./properties.js";
import type { CollectionRequest, ValueRequest } from "./requests.js";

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

/** A constant, if the formula is one wherever `given` holds. */
export function simplified({ logic, solver }: Proof, formula: Formula, given: Formula): Formula {
  return !solver.isPossible(logic.and(given, formula)) ? NEVER : solver.isCertain(formula, given) ? ALWAYS : formula;
}

/** The property is added to `uses`, and proved with the others. */
export function valueSupply({ shapes, report }: Proof, request: ValueRequest, site: Site, uses: Use[]): Supply {
  const { key, type, absent } = request;
  const { asker, need } = site;
  const shape = shapes[JSON.stringify(type)];
  if (shape === undefined) {
    const message = `the type of the property ${key} cannot be worked out for ${asker.title}`;
    const help = "write the type in Value itself, and not as a type parameter";
    report(diagnostic("unresolved-type", need.place, message, help));
  }
  if (!shape) return NOTHING;
  const binding = { key, shape, absent };
  uses.push({ bean: asker, binding, place: need.place });
  return { kind: "property", binding };
}
