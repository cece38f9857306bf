import { quoteAll } from "../../properties/selection.js";
import { compareText } from "../model/collections.js";
import type { Selection } from "../model/diagnostic.js";
import type { Formula } from "../model/graph.js";
import type { Logic } from "./logic.js";
import type { Profiles } from "./profiles.js";
import type { Solver } from "./solver.js";

/** A smallest selection that shows a fault. */
export interface Witness {
  /** `null` if every selection shows it. */
  readonly when: Selection | null;
  /** The end of a message: ` when profile "prod" is active`. */
  readonly phrase: string;
  readonly holds: (formula: Formula) => boolean;
}

/** Puts what the solver finds into the user's terms. */
export class Selections {
  constructor(
    private readonly logic: Logic,
    private readonly solver: Solver,
    private readonly profiles: Profiles,
  ) {}

  witness(fault: Formula): Witness {
    const { logic, solver } = this;
    const holding = solver.smallest(fault, (leaf) => logic.nodes[leaf]!.kind === "atom");
    const holds = logic.evaluator(holding);
    if (this.profiles.pinned) {
      return {
        when: { profiles: this.profiles.pinned },
        phrase: ` with the pin ${quoteAll(this.profiles.pinned)}`,
        holds,
      };
    }
    if (solver.isCertain(fault) || logic.atomsOf([fault]).length === 0) return { when: null, phrase: "", holds };
    const profiles = this.profileNames(holding);
    return { when: { profiles }, phrase: ` when ${describe(profiles, this.profileNames([fault]))}`, holds };
  }

  /** The line of settings that would rule out every selection with the fault, and leave each bean in some selection. */
  cure(fault: Formula, beans: readonly Formula[]): string | undefined {
    const { logic, solver, profiles } = this;
    for (const names of [this.profileNames(beans), this.profileNames([fault]), profiles.named()]) {
      const rule = logic.exactlyOne(names.map((name) => profiles.formula(name)));
      const isCure = names.length > 1 && !profiles.pinned && !solver.isPossible(logic.and(rule, fault));
      if (!isCure || !beans.every((bean) => solver.isPossible(logic.and(rule, bean)))) continue;
      return `if exactly one of these profiles is ever active, say so in beanwire.config.ts: profiles: { oneOf: [[${quoteAll(names)}]] }`;
    }
    return undefined;
  }

  private profileNames(formulas: Iterable<Formula>): string[] {
    return this.logic
      .atomsOf(formulas)
      .map(({ name }) => name)
      .sort(compareText);
  }
}

function describe(active: readonly string[], mentioned: readonly string[]): string {
  if (active.length === 0)
    return mentioned.length === 1 ? `profile ${quoteAll(mentioned)} is not active` : "no profile is active";
  return active.length === 1
    ? `profile ${quoteAll(active)} is active`
    : `profiles ${quoteAll(active.slice(0, -1))} and ${quoteAll(active.slice(-1))} are active`;
}
