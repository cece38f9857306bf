import { unique } from "../model/collections.js";
import { diagnostic, type Diagnostic, type Report } from "../model/diagnostic.js";
import type { Formula } from "../model/graph.js";
import type { Files } from "./files.js";
import type { Logic } from "./logic.js";
import type { Selections, Witness } from "./selections.js";
import type { Solver } from "./solver.js";
import type { Switches, Terms } from "./switches.js";

/** Selections in which some beans cannot be wired. */
export interface Hole {
  /** What a refused start is told. With none, the start finds the fault by itself, as it does for a property. */
  readonly problem?: string;
  readonly when: Formula;
  readonly beans: readonly string[];
}

/** Decides whether a fault fails the build, or is left for the start to refuse. */
export class Verdicts {
  readonly holes: Hole[] = [];

  constructor(
    private readonly logic: Logic,
    private readonly solver: Solver,
    private readonly switches: Switches,
    private readonly selections: Selections,
    private readonly files: Files,
    private readonly sink: Report,
  ) {}

  /** The fault, narrowed to where the switches that bear on it keep to one kind of terms. */
  within(kind: keyof Terms, fault: Formula): Formula {
    const terms = unique(this.logic.atomsOf([fault]).flatMap((atom) => this.switches.termsOf(atom) ?? []));
    return this.logic.all([fault, ...terms.map((one) => one[kind])]);
  }

  /**
   * Reports the holes of one cause. With the files' own values they are an error, and with an override that a condition
   * names, a warning. Other values are not reported. Gives whether it is an error.
   */
  report(holes: readonly Hole[], describe: (witness: Witness) => Diagnostic): boolean {
    const { logic, solver, selections } = this;
    const bare = logic.any(holes.map(({ when }) => when));
    const usual = this.within("usual", bare);
    if (!solver.isPossible(bare) || (this.files.doubtful && usual !== bare)) return false;
    const isError = solver.isPossible(usual);
    const fault = isError ? usual : this.within("overridable", bare);
    if (!isError) this.holes.push(...holes.filter(({ problem }) => problem !== undefined));
    if (!solver.isPossible(fault)) return false;

    const witness = selections.witness(fault, bare);
    const found = describe(witness);
    const details = { when: found.when, related: [...found.related, ...witness.origins] };
    const unless = holes.some(({ problem }) => problem !== undefined) ? "" : ", unless it also gives a good value";
    const help = `the config files never choose this. A start that does is refused${unless}. To mend that:\n${found.help}`;
    this.sink(isError ? { ...found, ...details } : diagnostic("breakable-switch", found, found.message, help, details));
    return isError;
  }
}
