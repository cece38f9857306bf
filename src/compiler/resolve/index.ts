import { cached, compareText, groupBy } from "../model/collections.js";
import type { BeanDefinition, Condition, Definitions, Lookalike } from "../model/definition.js";
import { diagnostic, type Report } from "../model/diagnostic.js";
import { NEVER, type Formula, type Graph, type WiredBean } from "../model/graph.js";
import type { Settings } from "../model/settings.js";
import type { TypeKey } from "../model/type-key.js";
import { activate } from "./activity.js";
import { reportDuplicateNames, reportNeverActive, reportUnwritableArguments } from "./bean-checks.js";
import { Candidates } from "./candidates.js";
import { orderingEdges, reportCycles } from "./cycles.js";
import { reportGaps } from "./gaps.js";
import { instantiate } from "./generics.js";
import { Logic } from "./logic.js";
import { withArgumentNames, withFolderNames } from "./names.js";
import { Profiles } from "./profiles.js";
import type { Proof } from "./proof.js";
import { replacersOf } from "./replacements.js";
import { Selections } from "./selections.js";
import { MAX_CONFLICTS, Solver, SolverLimit } from "./solver.js";
import { TypeIndex } from "./type-index.js";
import { Wiring } from "./wiring.js";

export interface ResolveInput {
  readonly definitions: Definitions;
  readonly settings: Pick<Settings, "profiles" | "pin">;
  readonly lookalikes?: (type: TypeKey) => readonly Lookalike[];
}

/** Definitions to a graph. It is proved only if no error is reported. */
export function resolve(input: ResolveInput, report: Report): Graph | undefined {
  try {
    return prove(input, report);
  } catch (error) {
    if (!(error instanceof SolverLimit)) throw error;
    const message = `the conditions are too intricate to prove: one question took more than ${MAX_CONFLICTS} conflicts`;
    const help = "narrow the selections with profiles.oneOf, simplify the conditions, or pin a selection";
    return void report(diagnostic("limit-exceeded", input.settings.profiles.place, message, help));
  }
}

function prove({ definitions, settings, lookalikes = () => [] }: ResolveInput, report: Report): Graph | undefined {
  const logic = new Logic();
  const solver = new Solver(logic);
  const profiles = new Profiles(logic, settings.profiles, settings.pin, report);
  const sorted = withFolderNames([...definitions.beans].sort((a, b) => compareText(a.id, b.id)));

  // Instances of a generic class share its list of conditions.
  const formulas = new Map<readonly Condition[], Formula | undefined>();
  const own = ({ conditions }: BeanDefinition): Formula | undefined =>
    cached(formulas, conditions, () => {
      const all = conditions.map(({ expressions }) => expressions.map((expression) => profiles.read(expression)));
      const isRead = (some: (Formula | undefined)[]): some is Formula[] => some.length > 0 && !some.includes(undefined);
      return all.every(isRead) ? logic.all(all.map((alternatives) => logic.any(alternatives))) : undefined;
    });
  for (const definition of sorted) own(definition);
  const profileRules = profiles.constrain(solver);
  if (!profileRules) return undefined;

  const { beans: instantiated, askers } = instantiate(sorted, report);
  const named = withArgumentNames(instantiated, (id) => askers.has(id));
  const index = new TypeIndex(named);
  const beans = activate(named, { own, askers, replacers: replacersOf(named, index, report) }, logic, solver, report);
  const byId = new Map(beans.map((bean) => [bean.id, bean]));
  const byName = groupBy(beans, ({ name }) => name);
  const candidates = new Candidates(index, byId, logic);
  const selections = new Selections(logic, solver, profiles);
  const proof: Proof = {
    beans,
    byId,
    byName,
    index,
    candidates,
    logic,
    solver,
    profiles,
    selections,
    lookalikes,
    report,
  };

  const made = beans.filter(({ active }) => active !== NEVER);
  const wiring = new Wiring(proof);
  const wired = made.map((bean) => ({ bean, ...wiring.wire(bean) }));
  reportGaps(proof, wiring.gaps, wiring.edges);
  reportCycles(proof, wiring.edges);
  reportDuplicateNames(proof);
  reportNeverActive(proof);
  reportUnwritableArguments(
    proof,
    made.filter(({ id }) => askers.has(id)),
    definitions.exports,
  );

  const ordering = groupBy(orderingEdges(proof, wiring.edges), ({ from }) => from);
  const definitionsById = new Map(named.map((definition) => [definition.id, definition]));
  return {
    beans: wired.map(({ bean, args, injections }): WiredBean => {
      const after = (ordering.get(bean) ?? []).map(({ to, when }) => ({ bean: to.id, when }));
      return { definition: definitionsById.get(bean.id)!, active: bean.active, args, injections, after };
    }),
    sureNames: [...byName]
      .filter(([, all]) => solver.isCertain(logic.any(all.map(({ active }) => active))))
      .map(([name]) => name),
    conditions: logic.nodes,
    profileRules: { ...profileRules },
    exports: definitions.exports,
    importStyle: definitions.importStyle,
  };
}
