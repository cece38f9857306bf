import { ALWAYS, type Supply, type WiredBean } from "../model/graph.js";
import type { Unit } from "./order.js";
import { suppliesOf } from "./slots.js";

/** tsc gives up on a function whose flow of control is 2,000 levels deep, and slows down well before. */
const MAX_WEIGHT = 600;
const MEAN_PART = 100;

export function isLargeModule(beans: readonly WiredBean[]): boolean {
  return totalWeight(beans) > MAX_WEIGHT;
}

/**
 * The units of a large module in several lists. A part begins where a hash of the bean's name says so,
 * and not after a count, so that adding a bean moves no boundary but its own.
 */
export function splitIntoParts(order: readonly Unit[]): Unit[][] {
  const parts: Unit[][] = [];
  let filled = Infinity;
  for (const unit of order) {
    const weight = totalWeight(unit);
    if (filled + weight > MAX_WEIGHT || hash(unit[0]!.definition.name) % MEAN_PART < weight) {
      parts.push([]);
      filled = 0;
    }
    parts.at(-1)!.push(unit);
    filled += weight;
  }
  return parts;
}

function totalWeight(beans: readonly WiredBean[]): number {
  return beans.reduce((sum, bean) => sum + weightOf(bean), 0);
}

/** One for the bean, and one for each branch in its making. */
function weightOf(bean: WiredBean): number {
  return suppliesOf(bean).reduce(
    (sum, supply) => sum + branchesOf(supply),
    1 +
      bean.definition.onStart.length +
      bean.injections.length +
      bean.processing.length +
      Number(bean.active !== ALWAYS),
  );
}

function branchesOf(supply: Supply): number {
  switch (supply.kind) {
    case "first":
      return supply.beans.length - 1;
    case "either":
      return 1 + branchesOf(supply.then) + branchesOf(supply.otherwise);
    case "collection":
      return supply.items.reduce((sum, item) => sum + branchesOf(item.supply), 0);
    default:
      return 0;
  }
}

/** FNV-1a. */
function hash(text: string): number {
  let state = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) state = Math.imul(state ^ text.charCodeAt(i), 0x01000193);
  return state >>> 8;
}
