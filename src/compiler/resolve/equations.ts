import { components } from "../model/components.js";
import { ALWAYS, NEVER, type Formula } from "../model/graph.js";
import type { Logic } from "./logic.js";
import type { Solver } from "./solver.js";

export type Reader = (equation: Equation) => Formula;

/** One formula that is defined by others. */
export class Equation {
  /** Where it surely holds. Once solved, this is its value. */
  sure: Formula = NEVER;
  maybe: Formula = NEVER;
  /** The more of these hold, the more this one does. */
  helps: readonly Equation[] = [];
  hinders: readonly Equation[] = [];
  /** Reads `helps` with the first reader and `hinders` with the second. */
  compute: (helping: Reader, hindering: Reader) => Formula = () => NEVER;
}

/**
 * Solves each equation after those that it depends on, so that no order of files matters. Where some depend on each
 * other, this gives the well-founded model: those that only help each other are off, and for those that hinder each
 * other, `onSolved` is told the selections in which nothing decides between them.
 */
export function solveEquations(
  roots: Iterable<Equation>,
  logic: Logic,
  solver: Solver,
  onSolved: (ring: readonly Equation[], undecided: Formula) => void = () => {},
): void {
  /** The least solution for one bound, with what hinders read from the other bound. */
  function settle(ring: readonly Equation[], bound: "sure" | "maybe", other: "sure" | "maybe"): void {
    for (const equation of ring) equation[bound] = NEVER;
    for (let round = 0, isMoving = true; isMoving && round < ring.length; round++) {
      isMoving = false;
      for (const equation of ring) {
        const formula = equation.compute(
          (one) => one[bound],
          (one) => one[other],
        );
        const value = !solver.isPossible(formula) ? NEVER : solver.isCertain(formula) ? ALWAYS : formula;
        if (solver.isCertain(equation[bound], value)) continue;
        equation[bound] = value;
        isMoving = true;
      }
    }
  }

  for (const ring of components(roots, ({ helps, hinders }) => [...helps, ...hinders])) {
    const members = new Set(ring);
    const isContested = ring.some(({ hinders }) => hinders.some((other) => members.has(other)));
    for (let isMoving = true; isMoving;) {
      const before = ring.map(({ sure }) => sure);
      if (isContested) settle(ring, "maybe", "sure");
      settle(ring, "sure", "maybe");
      isMoving = isContested && ring.some(({ sure }, i) => !solver.isCertain(before[i]!, sure));
    }
    onSolved(ring, isContested ? logic.any(ring.map(({ maybe, sure }) => logic.unless(maybe, sure))) : NEVER);
    for (const equation of ring) equation.maybe = equation.sure;
  }
}
