import { compareText } from "../model/collections.js";
import { ALWAYS, NEVER, type Atom, type Formula, type FormulaNode } from "../model/graph.js";
import { camelCase, capitalize } from "../model/names.js";
import type { Expression, Step } from "../model/steps.js";
import { call, chain, literal, member, name } from "./build.js";
import type { Identifiers } from "./identifiers.js";

/** A larger part of a condition gets a name, which keeps the text linear however often formulas share their parts. */
const MAX_INLINE_SIZE = 12;

interface Written {
  readonly expression: Expression;
  readonly size: number;
  /** Orders operands by what they say, since the numbers of formulas shift when a bean is added. */
  readonly text: string;
}

/** Writes formulas as expressions over constants such as `isProd`. */
export class Conditions {
  private readonly written = new Map<Formula, Written>();
  private readonly named = new Map<Formula, Written>();
  private readonly flags: (Step & { kind: "const" })[] = [];
  private readonly shared: Step[] = [];

  constructor(
    private readonly nodes: readonly FormulaNode[],
    private readonly identifiers: Identifiers,
  ) {}

  test(formula: Formula): Expression {
    if (formula === ALWAYS || formula === NEVER) return literal(formula === ALWAYS);
    const parts = new Set([formula]);
    for (const part of parts) {
      const node = this.nodes[part]!;
      if ("operands" in node && !this.written.has(part)) for (const operand of node.operands) parts.add(operand);
    }
    for (const part of [...parts].sort((a, b) => a - b))
      if (!this.written.has(part)) this.written.set(part, this.write(this.nodes[part]!));
    return this.written.get(formula)!.expression;
  }

  /** The constants that the tests so far refer to. */
  declarations(): Step[] {
    return [...this.flags.sort((a, b) => compareText(a.name, b.name)), ...this.shared];
  }

  private write(node: FormulaNode): Written {
    if (node.kind === "unknown") throw new Error("an unknown of the proof reached the plan");
    if (node.kind === "atom") return this.flag(node.atom);
    const operands = node.operands.map((operand) => this.operand(operand)).sort((a, b) => compareText(a.text, b.text));
    const size = operands.reduce((sum, operand) => sum + operand.size, 0);
    const text = `${operands.map((operand) => operand.text).join()} ${node.kind}`;
    const expressions = operands.map(({ expression }) => expression);
    const expression: Expression =
      node.kind === "not"
        ? { kind: "not", of: expressions[0]! }
        : chain(node.kind === "all" ? "&&" : "||", expressions);
    return { expression, size, text };
  }

  private flag(atom: Atom): Written {
    const local = this.identifiers.take(`is${capitalize(camelCase(atom.name))}`);
    this.flags.push({
      kind: "const",
      name: local,
      value: call(member(name("profiles"), "includes"), literal(atom.name)),
    });
    return { expression: name(local), size: 1, text: local };
  }

  private operand(formula: Formula): Written {
    const inline = this.written.get(formula)!;
    if (inline.size <= MAX_INLINE_SIZE) return inline;
    if (!this.named.has(formula)) {
      const local = this.identifiers.take(`condition${this.shared.length + 1}`);
      this.shared.push({ kind: "const", name: local, value: inline.expression });
      this.named.set(formula, { expression: name(local), size: 1, text: local });
    }
    return this.named.get(formula)!;
  }
}
