import { cached } from "../model/collections.js";
import type { BeanDefinition } from "../model/definition.js";
import type { Atom, Formula, Graph, WiredBean } from "../model/graph.js";
import type { Bean } from "./activity.js";
import type { Edge } from "./edges.js";
import type { Logic } from "./logic.js";
import type { Profiles } from "./profiles.js";
import type { Switches } from "./switches.js";
import { isSameType } from "./type-index.js";

/** What the proof of a child context takes over from its parent's: the beans, and when each of them is there. */
export class Inheritance {
  /** With the parent's generic classes, of which the child makes the instances that only it asks for. */
  readonly definitions: readonly BeanDefinition[];
  private readonly wired: ReadonlyMap<string, WiredBean>;
  private readonly formulas = new Map<Formula, Formula>();

  /** It must come before the switches are closed, since it names values of theirs. */
  constructor(
    private readonly parent: Graph,
    private readonly logic: Logic,
    private readonly profiles: Profiles,
    private readonly switches: Switches,
  ) {
    const beans = parent.beans.filter(({ definition }) => definition.maker.kind !== "injected");
    this.wired = new Map(beans.map((bean) => [bean.definition.id, bean]));
    this.definitions = [...beans.map(inherit), ...parent.templates.map((one) => ({ ...one, folders: null }))];
    for (const node of parent.conditions) if (node.kind === "atom" && node.atom.kind === "switch") this.atom(node.atom);
  }

  has(id: string): boolean {
    return this.wired.has(id) || this.parent.templates.some((one) => one.id === id);
  }

  activeOf({ id }: BeanDefinition): Formula {
    return this.translate(this.wired.get(id)!.active);
  }

  /** What the inherited prototypes hold, which a bean of the child would hold through them. */
  edges(byId: ReadonlyMap<string, Bean>): Edge[] {
    return [...this.wired].flatMap(([id, { demand }]) =>
      (demand?.holds ?? []).map(({ bean, when }): Edge => {
        const [from, to] = [byId.get(id)!, byId.get(bean)!];
        const plain = { isInjection: false, deferred: false, canAwait: true };
        return { ...plain, from, to, when: this.translate(when), place: from.place, reason: `holds ${to.title}` };
      }),
    );
  }

  private translate(formula: Formula): Formula {
    const { logic, formulas } = this;
    const parts = new Set([formula]);
    for (const part of parts) {
      const node = this.parent.conditions[part]!;
      if ("operands" in node && !formulas.has(part)) for (const operand of node.operands) parts.add(operand);
    }
    for (const part of [...parts].sort((a, b) => a - b)) {
      cached(formulas, part, () => {
        const node = this.parent.conditions[part]!;
        if (!("operands" in node)) return node.kind === "atom" ? this.atom(node.atom) : logic.unknown();
        const operands = node.operands.map((operand) => formulas.get(operand)!);
        return node.kind === "not" ? logic.not(operands[0]!) : logic[node.kind](operands);
      });
    }
    return formulas.get(formula)!;
  }

  private atom(atom: Atom): Formula {
    const { switches } = this;
    if (atom.kind === "profile") return this.profiles.formula(atom.name);
    if (atom.kind === "switch") return switches.is(switches.of(atom.key), atom.value);
    if (atom.kind === "entries") {
      for (const { id, maker } of this.definitions) {
        if (maker.kind === "properties" && maker.each && maker.prefix.value === atom.key)
          switches.hasEntries({ root: id, prefix: maker.prefix.value, shape: maker.shape, source: null });
      }
    }
    return this.logic.atom(atom);
  }
}

/** Its own context calls it. Where a processor there may replace it, it provides only what the replacement does. */
function inherit({ definition, demand, processing }: WiredBean): BeanDefinition {
  const replacements = processing.flatMap(({ processor, narrows }) =>
    narrows ? [processor.replacement!.provides!] : [],
  );
  return {
    ...definition,
    folders: null,
    replaces: [],
    initializers: [],
    processors: [],
    listeners: [],
    runners: [],
    provides: definition.provides.filter((type) =>
      replacements.every((all) => all.some((one) => isSameType(type, one))),
    ),
    inherited: { depth: (definition.inherited?.depth ?? 0) + 1, awaits: demand?.awaits ?? false },
  };
}
