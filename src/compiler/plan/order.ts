import { append, compareText } from "../model/collections.js";
import { componentOf, components } from "../model/components.js";
import type { WiredBean } from "../model/graph.js";

/** One bean, or a tangle: beans that need each other, but never in one selection, so that no fixed order serves. */
export type Unit = readonly WiredBean[];

function compare({ definition: a }: WiredBean, { definition: b }: WiredBean): number {
  return a.order - b.order || compareText(a.name, b.name) || compareText(a.id, b.id);
}

/** Dependencies first; among those that are ready, by `@Order` and then by name. */
export function startOrder(beans: readonly WiredBean[]): Unit[] {
  const byId = new Map(beans.map((bean) => [bean.definition.id, bean]));
  const needs = (bean: WiredBean): WiredBean[] => bean.after.map((edge) => byId.get(edge.bean)!);
  const units = components(beans, needs)
    .map((unit) => unit.sort(compare))
    .sort((a, b) => compare(a[0]!, b[0]!));
  const unitOf = componentOf(units);

  // From here on a unit is its rank.
  const ranks = new Map(units.map((unit, rank) => [unit, rank]));
  const dependents = new Map<number, number[]>();
  const ready = new Heap();
  const waiting = units.map((unit, rank) => {
    const needed = new Set(unit.flatMap(needs).map((bean) => ranks.get(unitOf.get(bean)!)!));
    needed.delete(rank);
    for (const other of needed) append(dependents, other, rank);
    if (needed.size === 0) ready.push(rank);
    return needed.size;
  });

  const order: Unit[] = [];
  for (let rank; (rank = ready.pop()) !== undefined;) {
    order.push(units[rank]!);
    for (const dependent of dependents.get(rank) ?? []) if (--waiting[dependent]! === 0) ready.push(dependent);
  }
  return order;
}

/** Gives the least number first. */
class Heap {
  private readonly items: number[] = [];

  push(item: number): void {
    let at = this.items.length;
    for (let parent; at > 0 && this.items[(parent = (at - 1) >> 1)]! > item; at = parent)
      this.items[at] = this.items[parent]!;
    this.items[at] = item;
  }

  pop(): number | undefined {
    const { items } = this;
    const [least] = items;
    const last = items.pop();
    if (last === undefined || items.length === 0) return least;
    let at = 0;
    for (let child = 1; child < items.length; at = child, child = at * 2 + 1) {
      if ((items[child + 1] ?? Infinity) < items[child]!) child++;
      if (items[child]! >= last) break;
      items[at] = items[child]!;
    }
    items[at] = last;
    return least;
  }
}
