import { compareText, groupBy, unique } from "../model/collections.js";
import { ALWAYS, type Graph } from "../model/graph.js";
import type { Expression, Plan, Step } from "../model/steps.js";
import { BeanTypes, importsOf } from "./bean-types.js";
import { awaited, call, chain, data, life, member, name, object, run } from "./build.js";
import { Conditions } from "./conditions.js";
import { Identifiers } from "./identifiers.js";
import { Imports } from "./imports.js";
import type { Layout } from "./layout.js";
import { classUsedBy, sharingTest } from "./making.js";
import { startOrder, type Unit } from "./order.js";
import { splitIntoParts } from "./parts.js";
import { declare, sequence } from "./sequence.js";
import { assignSlots, type Slot } from "./slots.js";

/** The beans that go by one name. No two of them are ever active together. */
interface Entry {
  readonly name: string;
  readonly slots: readonly Slot[];
  readonly isSure: boolean;
}

/** A proved graph to the steps of the module at `out`. */
export function plan(graph: Graph, out: string): Plan {
  const order = startOrder(graph.beans);
  const parts = splitIntoParts(order);
  const layout = layOut(graph, out, order, parts.length > 1);
  const slots = [...layout.slots.values()];
  const sureNames = new Set(graph.sureNames);
  const entries = [...groupBy(slots, ({ bean }) => bean.definition.name)]
    .map(([key, named]): Entry => ({ name: key, slots: named, isSure: sureNames.has(key) }))
    .sort((a, b) => compareText(a.name, b.name));

  const start = [
    ...slots.filter(({ home }) => home === "early-let").map((slot) => declare(layout, slot)),
    ...(parts.length > 1 ? inParts(layout, parts, entries) : inOnePiece(layout, order, entries)),
  ];
  const beans = entries.map(({ name: key, slots: named, isSure }) => {
    const types = unique(named.map(({ bean }) => layout.types.of(bean.definition)));
    return { name: key, type: [...types, ...(isSure ? [] : ["undefined"])].join(" | ") };
  });
  const selection = call(layout.imports.helper("selectProfiles"), name("options"), data(graph.profileRules));
  const setUp: Step[] = [{ kind: "const", name: "profiles", value: selection }, ...layout.conditions.declarations()];
  return { imports: layout.imports.statements(), beans, setUp, start };
}

function layOut(
  { beans, exports, importStyle, conditions }: Graph,
  out: string,
  order: readonly Unit[],
  isLarge: boolean,
): Layout {
  const identifiers = new Identifiers();
  const targets = beans.flatMap(({ definition }) => importsOf(definition, exports));
  const eager = beans.filter(({ active }) => active === ALWAYS).flatMap(classUsedBy);
  const imports = new Imports(targets, eager, identifiers, out, importStyle);
  return {
    identifiers,
    imports,
    types: new BeanTypes(imports, exports),
    slots: assignSlots(order, isLarge, identifiers),
    conditions: new Conditions(conditions, identifiers),
    mayShare: sharingTest(beans),
  };
}

function valueOf({ imports }: Layout, { slots, isSure }: Entry): Expression {
  const value = chain(
    "??",
    slots.map((slot) => slot.value),
  );
  return isSure && slots.at(-1)!.optional ? call(imports.helper("proved"), value) : value;
}

function started(beans: Expression): Step {
  return { kind: "return", value: life("started", name("profiles"), beans) };
}

function inOnePiece(layout: Layout, order: readonly Unit[], entries: readonly Entry[]): Step[] {
  return [
    ...sequence(layout, order),
    started(
      object(
        entries.map((entry) => [entry.name, valueOf(layout, entry)]),
        true,
      ),
    ),
  ];
}

function inParts(layout: Layout, parts: readonly (readonly Unit[])[], entries: readonly Entry[]): Step[] {
  const beans = name("beans");
  const apart = entries.filter(({ slots }) => slots[0]!.home !== "property");
  return [
    {
      kind: "const",
      name: "beans",
      value: { kind: "call", callee: member(name("life"), "draft"), typeArgs: ["Beans"], args: [] },
    },
    ...parts.map((units) => run(awaited(life("part", { kind: "procedure", steps: sequence(layout, units) })))),
    ...apart.map((entry): Step => ({
      kind: "assign",
      target: member(beans, entry.name),
      value: valueOf(layout, entry),
    })),
    started(beans),
  ];
}
