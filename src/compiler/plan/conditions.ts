import { compareText } from "../model/collections.js";
import { ALWAYS, NEVER, type Atom, type Formula, type FormulaNode } from "../model/graph.js";
import { camelCase, capitalize } from "../model/names.js";
import type { Expression, Step } from "../model/steps.js";
import { call, chain, config, data, literal, member, name, UNDEFINED } from "./build.js";
import type { Identifiers } from "./identifiers.js";
import type { Imports } from "./imports.js";

/** A larger part of a condition gets a name, which keeps the text linear however often formulas share their parts. */
const MAX_INLINE_SIZE = 12;

/** Something that the start is asked: what to call the answer, what messages call the matter, and how to ask. */
interface Question {
  readonly wish: string;
  readonly subject: string;
  readonly value: Expression;
}

interface Written {
  readonly expression: Expression;
  readonly size: number;
  /** Orders operands by what they say, since the numbers of formulas shift when a bean is added. */
  readonly text: string;
}

/**
 * Writes formulas as expressions. `fixed` ones are over constants such as `isProd`, and so are the `early` ones of a
 * stage before an initializer. `live` ones ask anew each time.
 */
export class Conditions {
  private readonly written = new Map<Formula, Written>();
  private readonly named = new Map<Formula, Written>();
  private readonly flags: (Step & { kind: "const" })[] = [];
  private readonly shared: Step[] = [];
  private readonly asked = new Set<string>();

  constructor(
    private readonly nodes: readonly FormulaNode[],
    private readonly identifiers: Identifiers,
    private readonly imports: Imports,
    private readonly mode: "fixed" | "early" | "live",
  ) {}

  test(formula: Formula): Expression {
    if (formula === ALWAYS || formula === NEVER) return literal(formula === ALWAYS);
    const parts = new Set([formula]);
    for (const part of parts) {
      const node = this.nodes[part]!;
      if ("operands" in node && !this.written.has(part) && this.switchTested(node) === undefined)
        for (const operand of node.operands) parts.add(operand);
    }
    for (const part of [...parts].sort((a, b) => a - b))
      if (!this.written.has(part)) this.written.set(part, this.write(this.nodes[part]!));
    return this.written.get(formula)!.expression;
  }

  /** The constants that the tests so far refer to. */
  declarations(): Step[] {
    return [...this.flags.sort((a, b) => compareText(a.name, b.name)), ...this.shared];
  }

  /** For messages, what the tests so far ask about. */
  subjects(): string {
    return [...this.asked].sort(compareText).join(" or ");
  }

  private write(node: FormulaNode): Written {
    if (node.kind === "unknown") throw new Error("an unknown of the proof reached the plan");
    if (node.kind === "atom") return this.flag(this.question(node.atom));
    const key = this.switchTested(node);
    if (key !== undefined)
      return this.flag({ wish: camelCase(`${key} is on`), subject: key, value: config("isOn", literal(key)) });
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

  /** The switch, if the formula says that it is neither unset nor false. That reads better as one question. */
  private switchTested(node: FormulaNode): string | undefined {
    if (node.kind !== "all" || node.operands.length !== 2) return undefined;
    const [a, b] = node.operands.map((operand) => {
      const outer = this.nodes[operand]!;
      const inner = outer.kind === "not" ? this.nodes[outer.operands[0]!] : undefined;
      return inner?.kind === "atom" && inner.atom.kind === "switch" && (inner.atom.value ?? "false") === "false"
        ? inner.atom.key
        : undefined;
    });
    return a === b ? a : undefined;
  }

  private flag({ wish, subject, value }: Question): Written {
    this.asked.add(subject);
    if (this.mode === "live") return { expression: value, size: 1, text: wish };
    const local = this.identifiers.take(this.mode === "early" ? `${wish}Early` : wish);
    this.flags.push({ kind: "const", name: local, value });
    return { expression: name(local), size: 1, text: local };
  }

  private question(atom: Atom): Question {
    switch (atom.kind) {
      case "profile": {
        const value = call(member(member(name("environment"), "profiles"), "includes"), literal(atom.name));
        return { wish: `is${capitalize(camelCase(atom.name))}`, subject: `profile "${atom.name}"`, value };
      }
      case "switch": {
        const value = config("is", literal(atom.key), atom.value === null ? UNDEFINED : literal(atom.value));
        return { wish: camelCase(`${atom.key} is ${atom.value ?? "unset"}`), subject: atom.key, value };
      }
      case "predicate": {
        const label = [atom.function.localName, ...atom.function.members].at(-1)!;
        const value = config("test", this.imports.value(atom.function), literal(label));
        return { wish: camelCase(`${label} holds`), subject: `the answer of ${label}`, value };
      }
      case "entries":
        return {
          wish: camelCase(`has ${atom.key}`),
          subject: `the entries of ${atom.key}`,
          value: config("hasEntries", literal(atom.key), data(atom.fields)),
        };
    }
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
