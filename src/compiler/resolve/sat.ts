/** Variable `v` is `2v` when true and `2v + 1` when false. */
export type Literal = number;

export const positive = (variable: number): Literal => variable * 2;
export const negate = (literal: Literal): Literal => literal ^ 1;
const variableOf = (literal: Literal): number => literal >> 1;

const RESTART_INTERVAL = 100;

/**
 * Finds values that satisfy all clauses, by conflict-driven clause learning. It tries `false` first, and the variables
 * in their order until conflicts say otherwise, so its answer has few true ones among the first.
 */
export function satisfy(
  count: number,
  clauses: readonly Literal[][],
  maxConflicts: number,
): boolean[] | "impossible" | "gave-up" {
  const search = new Search(count);
  if (!clauses.every((clause) => search.add([...new Set(clause)]))) return "impossible";
  for (let conflicts = 0; conflicts <= maxConflicts;) {
    const conflict = search.propagate();
    if (!conflict) {
      if (!search.decide()) return search.values();
    } else if (!search.learn(conflict)) {
      return "impossible";
    } else if (++conflicts % RESTART_INTERVAL === 0) {
      search.restart();
    }
  }
  return "gave-up";
}

class Search {
  /** By literal: 1 if it holds. */
  private readonly holds: Uint8Array;
  /** By literal: the clauses that have it among their first two. */
  private readonly watches: Literal[][][];
  private readonly levels: Int32Array;
  private readonly reasons: (Literal[] | undefined)[];
  private readonly activity: Float64Array;
  private readonly order: number[];
  private readonly trail: Literal[] = [];
  /** Where on the trail each decision stands. */
  private readonly decisions: number[] = [];
  private propagated = 0;
  private nextInOrder = 0;

  constructor(count: number) {
    this.holds = new Uint8Array(count * 2);
    this.watches = Array.from({ length: count * 2 }, () => []);
    this.levels = new Int32Array(count);
    this.reasons = new Array<undefined>(count);
    this.activity = new Float64Array(count);
    this.order = Array.from({ length: count }, (_, variable) => variable);
  }

  /** False if the clause cannot hold. */
  add(clause: Literal[]): boolean {
    const [first, second] = clause;
    if (first === undefined) return false;
    if (second !== undefined) {
      this.watches[first]!.push(clause);
      this.watches[second]!.push(clause);
    } else if (this.holds[negate(first)]) {
      return false;
    } else if (!this.holds[first]) {
      this.assign(first, undefined);
    }
    return true;
  }

  /** Draws every forced conclusion, and gives a clause that fails, if one does. */
  propagate(): Literal[] | undefined {
    while (this.propagated < this.trail.length) {
      const failed = negate(this.trail[this.propagated++]!);
      const watching = this.watches[failed]!;
      for (let i = watching.length - 1; i >= 0; i--) {
        const clause = watching[i]!;
        if (clause[0] === failed) [clause[0], clause[1]] = [clause[1]!, failed];
        const other = clause[0]!;
        if (this.holds[other]) continue;
        let free = 2;
        while (free < clause.length && this.holds[negate(clause[free]!)]) free++;
        if (free < clause.length) {
          [clause[1], clause[free]] = [clause[free]!, failed];
          this.watches[clause[1]]!.push(clause);
          watching[i] = watching.at(-1)!;
          watching.pop();
        } else if (this.holds[negate(other)]) {
          return clause;
        } else {
          this.assign(other, clause);
        }
      }
    }
    return undefined;
  }

  /** False if every variable has a value. */
  decide(): boolean {
    for (; this.nextInOrder < this.order.length; this.nextInOrder++) {
      const literal = positive(this.order[this.nextInOrder]!);
      if (this.holds[literal] || this.holds[negate(literal)]) continue;
      this.decisions.push(this.trail.length);
      this.assign(negate(literal), undefined);
      return true;
    }
    return false;
  }

  /** Adds the clause of the conflict's first unique implication point, and goes back to where it applies. */
  learn(conflict: Literal[]): boolean {
    const level = this.decisions.length;
    if (level === 0) return false;
    const seen = new Set<number>();
    const earlier: Literal[] = [];
    let at = this.trail.length;
    for (let open = 0, clause = conflict; ; clause = this.reasons[variableOf(this.trail[at]!)]!) {
      for (const literal of clause) {
        const variable = variableOf(literal);
        if (seen.has(variable) || this.levels[variable] === 0) continue;
        seen.add(variable);
        this.activity[variable]!++;
        if (this.levels[variable] === level) open++;
        else earlier.push(literal);
      }
      do at--;
      while (!seen.has(variableOf(this.trail[at]!)));
      if (--open === 0) break;
    }
    const levelOf = (literal: Literal): number => this.levels[variableOf(literal)]!;
    const learnt = [negate(this.trail[at]!), ...earlier.sort((a, b) => levelOf(b) - levelOf(a))];
    this.backtrack(learnt.length > 1 ? levelOf(learnt[1]!) : 0);
    this.add(learnt);
    if (learnt.length > 1) this.assign(learnt[0]!, learnt);
    return true;
  }

  restart(): void {
    this.backtrack(0);
    this.order.sort((a, b) => this.activity[b]! - this.activity[a]! || a - b);
    for (const variable of this.order) this.activity[variable]! /= 2;
  }

  values(): boolean[] {
    return Array.from(this.levels, (_, variable) => this.holds[positive(variable)] === 1);
  }

  private assign(literal: Literal, reason: Literal[] | undefined): void {
    this.holds[literal] = 1;
    this.levels[variableOf(literal)] = this.decisions.length;
    this.reasons[variableOf(literal)] = reason;
    this.trail.push(literal);
  }

  private backtrack(level: number): void {
    const [start = this.trail.length] = this.decisions.splice(level);
    for (const literal of this.trail.splice(start)) this.holds[literal] = 0;
    this.propagated = Math.min(this.propagated, start);
    this.nextInOrder = 0;
  }
}
