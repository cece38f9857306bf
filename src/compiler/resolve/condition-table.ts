import { parseKey } from "../../properties/keys.js";
import { looksSecret, MASK, maskPasswords } from "../../properties/secrets.js";
import type { ConditionNode, When } from "../model/account.js";
import { cached, compareText } from "../model/collections.js";
import { ALWAYS, NEVER, type Atom, type Formula } from "../model/graph.js";
import type { Proof } from "./proof.js";

const MAX_TEXT = 300;

/** Copies formulas out of a proof, with their wording and with no secret. */
export class ConditionTable {
  readonly nodes: ConditionNode[] = [];
  private readonly known = new Map<Formula, When>();

  constructor(private readonly proof: Proof) {}

  /** `given` is taken to hold. */
  when(formula: Formula, given = ALWAYS): When {
    const { logic, solver } = this.proof;
    const plain = !solver.isPossible(formula) ? NEVER : solver.isCertain(formula, given) ? ALWAYS : formula;
    for (const part of this.known.has(plain) ? [] : logic.partsOf([plain]))
      cached(this.known, part, () => this.copy(part));
    return this.known.get(plain)!;
  }

  /** A value of a switch. One that no condition names comes from a config file, and may be secret. */
  shown(key: string, value: string): string {
    if (this.proof.switches.of(key).named.has(value) || value === "false") return value;
    return looksSecret(parseKey(key)) ? MASK : maskPasswords(value);
  }

  private copy(formula: Formula): When {
    const node = this.proof.logic.nodes[formula]!;
    if (node.kind === "atom") return this.atom(node.atom);
    if (node.kind === "unknown") return this.add({ kind: "all", operands: [] }, "always");
    const operands = node.operands.map((operand) => this.known.get(operand)!);
    const copy = { kind: node.kind, operands: operands.map(({ id }) => id) };
    const texts = operands.map(({ id, text }) => (/^(all|any)$/.test(this.nodes[id]!.kind) ? `(${text})` : text));
    if (node.kind === "not") return this.add(copy, `not ${texts[0]}`);
    const joined = texts.sort(compareText).join(node.kind === "all" ? " and " : " or ");
    return this.add(copy, joined || (node.kind === "all" ? "always" : "never"));
  }

  private atom(atom: Atom): When {
    if (atom.kind === "profile") return this.add(atom, `profile ${atom.name}`);
    if (atom.kind === "entries") return this.add({ kind: "entries", name: atom.key }, `${atom.key} has entries`);
    if (atom.kind === "predicate")
      return this.add({ kind: "predicate", name: atom.function.localName }, `${atom.function.localName}()`);
    const value = atom.value === null ? null : this.shown(atom.key, atom.value);
    return this.add({ ...atom, value }, value === null ? `${atom.key} unset` : `${atom.key}=${value}`);
  }

  private add(node: ConditionNode, text: string): When {
    return { id: this.nodes.push(node) - 1, text: text.length > MAX_TEXT ? `${text.slice(0, MAX_TEXT)}…` : text };
  }
}
