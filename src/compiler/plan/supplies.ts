import { ALWAYS, type CollectionShape, type Item, type Supply } from "../model/graph.js";
import type { Expression } from "../model/steps.js";
import { array, call, chain, life, literal, object, UNDEFINED } from "./build.js";
import type { Layout } from "./layout.js";
import type { Slot } from "./slots.js";

/** Where an expression will stand. */
export interface Spot {
  readonly layout: Layout;
  readonly asker: Slot;
  /** The beans made earlier in the same branch, which tsc knows to be there. */
  readonly known: ReadonlySet<Slot>;
  readonly inProvider: boolean;
}

const COLLECTORS: Record<CollectionShape, string> = { array: "listOf", set: "setOf", map: "mapOf", record: "recordOf" };

export function expressionOf(supply: Supply, spot: Spot): Expression {
  switch (supply.kind) {
    case "nothing":
      return UNDEFINED;
    case "constant":
      return literal(supply.value);
    case "first":
      return first(
        supply.beans.map((id) => spot.layout.slots.get(id)!),
        supply.optional,
        spot,
      );
    case "collection":
      return collection(supply.shape, supply.items, spot);
    case "provider":
      return {
        kind: "arrow",
        async: supply.async,
        parameters: [],
        result: expressionOf(supply.of, { ...spot, known: new Set(), inProvider: true }),
      };
    case "entry":
      return object([
        ["name", literal(supply.name)],
        ["package", literal(supply.package)],
        ["bean", expressionOf(supply.of, spot)],
      ]);
    case "either":
      return {
        kind: "choice",
        test: spot.layout.conditions.test(supply.when),
        then: expressionOf(supply.then, spot),
        otherwise: expressionOf(supply.otherwise, spot),
      };
  }
}

/** A bean that is off is `undefined`, so `a ?? b` is the first that is active. */
function first(slots: readonly Slot[], optional: boolean, spot: Spot): Expression {
  const { layout, asker, known, inProvider } = spot;
  if (inProvider && slots.some(({ position }) => position >= asker.position))
    return firstOnceMade(slots, optional, spot);
  const value = chain(
    "??",
    slots.map((slot) => slot.value),
  );
  const last = slots.at(-1)!;
  return optional || !last.optional || known.has(last) ? value : call(layout.imports.helper("proved"), value);
}

/** On a cycle, `undefined` may also mean not made yet. Conditions must choose then, or an early call would get the runner-up. */
function firstOnceMade(slots: readonly Slot[], optional: boolean, { layout, asker }: Spot): Expression {
  const made = ({ value, bean }: Slot): Expression =>
    life("ready", value, literal(bean.definition.name), literal(asker.bean.definition.name));
  const [tested, rest] = optional ? [slots, UNDEFINED] : [slots.slice(0, -1), made(slots.at(-1)!)];
  return tested.reduceRight<Expression>(
    (otherwise, slot) =>
      slot.bean.active === ALWAYS
        ? made(slot)
        : { kind: "choice", test: layout.conditions.test(slot.bean.active), then: made(slot), otherwise },
    rest,
  );
}

function collection(shape: CollectionShape, items: readonly Item[], spot: Spot): Expression {
  const isKeyed = shape === "map" || shape === "record";
  const values = items.map(({ name: key, supply }) =>
    isKeyed ? array([literal(key), expressionOf(supply, spot)]) : expressionOf(supply, spot),
  );
  const isFixed = items.every(
    ({ supply }) => supply.kind !== "either" && !(supply.kind === "first" && supply.optional),
  );
  if (isFixed && shape === "array") return array(values);
  return call(spot.layout.imports.helper(COLLECTORS[shape]), array(values));
}
