import { cached } from "../model/collections.js";
import { ALWAYS, NEVER, type Atom, type Formula, type FormulaNode } from "../model/graph.js";

/** Builds formulas. Equal ones are one number, and constants fold away, so most questions never reach the solver. */
export class Logic {
  readonly nodes: FormulaNode[] = [
    { kind: "any", operands: [] },
    { kind: "all", operands: [] },
  ];
  private readonly known = new Map<string, Formula>();

  atom(atom: Atom): Formula {
    return this.intern(JSON.stringify(atom), { kind: "atom", atom });
  }

  unknown(): Formula {
    return this.nodes.push({ kind: "unknown" }) - 1;
  }

  not(formula: Formula): Formula {
    if (formula === NEVER || formula === ALWAYS) return formula === NEVER ? ALWAYS : NEVER;
    return this.negated(formula) ?? this.intern(`not ${formula}`, { kind: "not", operands: [formula] });
  }

  all(formulas: readonly Formula[]): Formula {
    return this.join("all", formulas, ALWAYS, NEVER);
  }

  any(formulas: readonly Formula[]): Formula {
    return this.join("any", formulas, NEVER, ALWAYS);
  }

  and(a: Formula, b: Formula): Formula {
    return a === ALWAYS ? b : b === ALWAYS ? a : this.all([a, b]);
  }

  /** `a` but not `b`. */
  unless(a: Formula, b: Formula): Formula {
    return this.and(a, this.not(b));
  }

  implies(a: Formula, b: Formula): Formula {
    return this.any([this.not(a), b]);
  }

  /** Of a size linear in the number of formulas. */
  atLeastTwo(formulas: readonly Formula[]): Formula {
    let earlier = NEVER;
    const pairs = formulas.map((formula) => {
      const pair = this.and(earlier, formula);
      earlier = this.any([earlier, formula]);
      return pair;
    });
    return this.any(pairs);
  }

  exactlyOne(formulas: readonly Formula[]): Formula {
    return this.unless(this.any(formulas), this.atLeastTwo(formulas));
  }

  operandsOf(formula: Formula): readonly Formula[] {
    const node = this.nodes[formula]!;
    return "operands" in node ? node.operands : [];
  }

  /** The formulas and all that they are made of, operands first. */
  partsOf(formulas: Iterable<Formula>): Formula[] {
    const parts = new Set(formulas);
    for (const part of parts) for (const operand of this.operandsOf(part)) parts.add(operand);
    return [...parts].sort((a, b) => a - b);
  }

  atomsOf(formulas: Iterable<Formula>): Atom[] {
    return this.partsOf(formulas).flatMap((part) => {
      const node = this.nodes[part]!;
      return node.kind === "atom" ? [node.atom] : [];
    });
  }

  /** Evaluates formulas where exactly the given atoms and unknowns hold. */
  evaluator(holding: ReadonlySet<Formula>): (formula: Formula) => boolean {
    const values = new Map<Formula, boolean>();
    const valueOf = (formula: Formula): boolean => values.get(formula)!;
    return (formula) => {
      for (const part of values.has(formula) ? [] : this.partsOf([formula])) {
        const node = this.nodes[part]!;
        if (!("operands" in node)) values.set(part, holding.has(part));
        else if (node.kind === "any") values.set(part, node.operands.some(valueOf));
        else values.set(part, node.operands.every(valueOf) === (node.kind === "all"));
      }
      return valueOf(formula);
    };
  }

  private negated(formula: Formula): Formula | undefined {
    return this.nodes[formula]!.kind === "not" ? this.operandsOf(formula)[0] : undefined;
  }

  private join(kind: "all" | "any", formulas: readonly Formula[], neutral: Formula, decisive: Formula): Formula {
    const set = new Set(formulas);
    set.delete(neutral);
    if (set.has(decisive)) return decisive;
    const operands = [...set].sort((a, b) => a - b);
    if (operands.length < 2) return operands[0] ?? neutral;
    if (operands.some((operand) => set.has(this.negated(operand) ?? neutral))) return decisive;
    return this.intern(`${kind} ${operands.join()}`, { kind, operands });
  }

  private intern(key: string, node: FormulaNode): Formula {
    return cached(this.known, key, () => this.nodes.push(node) - 1);
  }
}
