import { groupBy } from "../model/collections.js";
import type { Formula } from "../model/graph.js";
import type { Bean } from "./activity.js";
import type { Edge } from "./edges.js";
import { Equation, solveEquations } from "./equations.js";
import type { Proof } from "./proof.js";

/** When each bean must be there for this one to be made. */
export function neededBy(
  { logic, solver }: Proof,
  root: Bean,
  outgoing: ReadonlyMap<Bean, readonly Edge[]>,
): Map<Bean, Formula> {
  const equations = new Map([[root, new Equation()]]);
  const reached: Edge[] = [];
  for (const bean of equations.keys()) {
    for (const edge of outgoing.get(bean) ?? []) {
      reached.push(edge);
      if (!equations.has(edge.to)) equations.set(edge.to, new Equation());
    }
  }
  const incoming = groupBy(reached, ({ to }) => to);
  for (const [bean, equation] of equations) {
    const edges = incoming.get(bean) ?? [];
    equation.helps = edges.map(({ from }) => equations.get(from)!);
    equation.compute = (helping) =>
      bean === root ? root.active : logic.any(edges.map(({ when }, i) => logic.and(helping(equation.helps[i]!), when)));
  }
  solveEquations(equations.values(), logic, solver);
  return new Map(
    [...equations].map(([bean, { sure }]) => [bean, solver.isCertain(sure, bean.active) ? bean.active : sure]),
  );
}
