import { append, cached } from "../model/collections.js";
import { ALWAYS, NEVER, type Formula } from "../model/graph.js";
import type { Logic } from "./logic.js";
import { negate, positive, satisfy, type Literal } from "./sat.js";

/** Counted in conflicts and not in time, so that every machine gives the same verdict. */
const MAX_CONFLICTS = 50_000;
/** A fault is already proved when its selection is shrunk, so shrinking may give up early. */
const MAX_SHRINKING_CONFLICTS = 2_000;

export class SolverLimit extends Error {}

interface Problem {
  count: number;
  readonly clauses: Literal[][];
  /** The atoms and unknowns. Each one's variable is its index. */
  readonly leaves: readonly Formula[];
}

/** Answers questions about formulas over all selections, without listing any. */
export class Solver {
  private readonly facts: Formula[] = [];
  private readonly factsByLeaf = new Map<Formula, Formula[]>();
  private readonly answers = new Map<Formula, boolean>();

  constructor(private readonly logic: Logic) {}

  /** Narrows the selections to those where the formula holds. */
  assume(fact: Formula): void {
    if (fact === ALWAYS) return;
    this.answers.clear();
    this.facts.push(fact);
    for (const part of this.logic.partsOf([fact])) if (this.isLeaf(part)) append(this.factsByLeaf, part, fact);
  }

  /** Whether any selection is left. The other questions take that for granted. */
  isConsistent(): boolean {
    return this.solve(this.encode(this.facts)) !== undefined;
  }

  isPossible(formula: Formula): boolean {
    if (formula === ALWAYS || formula === NEVER) return formula === ALWAYS;
    return cached(this.answers, formula, () => this.solve(this.encode(this.withBearingFacts(formula))) !== undefined);
  }

  isCertain(formula: Formula, given: Formula = ALWAYS): boolean {
    return !this.isPossible(this.logic.unless(given, formula));
  }

  /** The leaves that hold in a selection that satisfies a possible formula, with the fewest that `counts`. */
  smallest(formula: Formula, counts: (leaf: Formula) => boolean): Set<Formula> {
    const problem = this.encode([formula, ...this.facts]);
    const counted = problem.leaves.flatMap((leaf, variable) => (counts(leaf) ? [variable] : []));
    let best = this.solve(problem)!;
    for (let size; (size = counted.filter((variable) => best[variable]).length) > 0;) {
      const { count, clauses } = withAtMost(problem, counted, size - 1);
      const smaller = satisfy(count, clauses, MAX_SHRINKING_CONFLICTS);
      if (typeof smaller === "string") break;
      best = smaller;
    }
    return new Set(problem.leaves.filter((_, variable) => best[variable]));
  }

  private isLeaf(formula: Formula): boolean {
    return !("operands" in this.logic.nodes[formula]!);
  }

  /** Facts that share no leaf with the formula, even through other facts, cannot change the answer. */
  private withBearingFacts(formula: Formula): Formula[] {
    const roots = new Set([formula]);
    for (const root of roots) {
      for (const part of this.logic.partsOf([root]))
        for (const fact of this.factsByLeaf.get(part) ?? []) roots.add(fact);
    }
    return [...roots];
  }

  /** Tseitin's encoding: one variable for each part. */
  private encode(roots: readonly Formula[]): Problem {
    const parts = this.logic.partsOf(roots);
    const leaves = parts.filter((part) => this.isLeaf(part));
    const literals = new Map(leaves.map((leaf, variable) => [leaf, positive(variable)]));
    const problem: Problem = { count: leaves.length, clauses: [], leaves };
    for (const part of parts) {
      const node = this.logic.nodes[part]!;
      if (!("operands" in node)) continue;
      const operands = node.operands.map((operand) => literals.get(operand)!);
      if (node.kind === "not") {
        literals.set(part, negate(operands[0]!));
        continue;
      }
      // `any` is the negation of `all` of the negations.
      const whole = positive(problem.count++);
      const factors = node.kind === "all" ? operands : operands.map(negate);
      for (const factor of factors) problem.clauses.push([negate(whole), factor]);
      problem.clauses.push([whole, ...factors.map(negate)]);
      literals.set(part, node.kind === "all" ? whole : negate(whole));
    }
    for (const root of roots) problem.clauses.push([literals.get(root)!]);
    return problem;
  }

  private solve({ count, clauses }: Problem): boolean[] | undefined {
    const answer = satisfy(count, clauses, MAX_CONFLICTS);
    if (answer === "gave-up")
      throw new SolverLimit(`one question took the solver more than ${MAX_CONFLICTS} conflicts`);
    return answer === "impossible" ? undefined : answer;
  }
}

/** Adds a sequential counter: `reached[k]` is forced once more than `k` of the variables so far are true. */
function withAtMost(problem: Problem, variables: readonly number[], most: number): Problem {
  const bounded = { ...problem, clauses: [...problem.clauses] };
  let before: Literal[] = [];
  for (const variable of variables) {
    const off = negate(positive(variable));
    const reached = Array.from({ length: Math.min(most, before.length) + 1 }, () => positive(bounded.count++));
    for (const [k, literal] of reached.entries()) {
      bounded.clauses.push(k === 0 ? [off, literal] : [off, negate(before[k - 1]!), literal]);
      if (k < before.length) bounded.clauses.push([negate(before[k]!), literal]);
    }
    before = reached;
  }
  bounded.clauses.push([negate(before[most]!)]);
  return bounded;
}
