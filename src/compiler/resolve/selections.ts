import { parseKey } from "../../properties/keys.js";
import { looksSecret, MASK } from "../../properties/secrets.js";
import { quoteAll } from "../../properties/selection.js";
import { compareText, unique } from "../model/collections.js";
import { related, type Related, type Selection } from "../model/diagnostic.js";
import type { Atom, Formula } from "../model/graph.js";
import type { Logic } from "./logic.js";
import type { Profiles } from "./profiles.js";
import type { Solver } from "./solver.js";
import type { Switch, Switches } from "./switches.js";

/** A smallest selection that shows a fault. */
export interface Witness {
  /** The fault, with what is expected of the switches that bear on it. */
  readonly fault: Formula;
  /** `null` if every selection shows it. */
  readonly when: Selection | null;
  /** The end of a message: ` when profile "prod" is active`. */
  readonly phrase: string;
  /** Where the switches get their values. */
  readonly origins: readonly Related[];
  readonly holds: (formula: Formula) => boolean;
}

/** Puts what the solver finds into the user's terms. */
export class Selections {
  constructor(
    private readonly logic: Logic,
    private readonly solver: Solver,
    private readonly profiles: Profiles,
    private readonly switches: Switches,
  ) {}

  /** `fault` is `bare` within the terms of its switches. */
  witness(fault: Formula, bare = fault): Witness {
    const { logic, solver, switches } = this;
    const counts = (leaf: Formula): boolean => {
      const node = logic.nodes[leaf]!;
      return node.kind === "atom" ? node.atom.kind !== "switch" : switches.overrides.has(leaf);
    };
    const holding = solver.smallest(fault, counts);
    const holds = logic.evaluator(holding);
    const atoms = logic.atomsOf([bare]);
    const { pinned } = this.profiles;
    const active = pinned ?? this.profileNames(holding);
    const mentioned = this.profileNames([fault]);
    const settings = this.bearingSwitches(atoms, bare, holding).map((one) => describeSwitch(one, holds));
    const others = atoms.flatMap((atom) => describeAtom(atom, holds(logic.atom(atom))));
    const isConstant = settings.length === 0 && (atoms.length === 0 || solver.isCertain(bare));
    const clauses = isConstant
      ? []
      : [
          ...(mentioned.length > 0 && (active.length > 0 || settings.length + others.length === 0)
            ? [describeProfiles(active, mentioned)]
            : []),
          ...settings.map(({ clause }) => clause),
          ...others,
        ];
    const predicates = atoms.flatMap((atom) =>
      atom.kind === "predicate" ? [[atom.function.localName, holds(logic.atom(atom))] as const] : [],
    );
    const when: Selection = {
      profiles: active,
      ...(settings.length > 0 && { properties: Object.fromEntries(settings.map(({ key, value }) => [key, value])) }),
      ...(predicates.length > 0 && { conditions: Object.fromEntries(predicates) }),
    };
    const phrase =
      (pinned ? ` with the pin ${quoteAll(pinned)}` : "") +
      (clauses.length > 0 ? ` when ${clauses.join(" and ")}` : "");
    return {
      fault,
      when: isConstant && !pinned ? null : when,
      phrase,
      origins: settings.flatMap(({ origin }) => origin ?? []),
      holds,
    };
  }

  /**
   * Puts first the line of settings that would rule out the fault and leave each bean in some selection, if there is
   * one.
   */
  withCure({ fault }: Witness, beans: readonly Formula[], help: string): string {
    const { logic, solver, profiles } = this;
    if (profiles.pinned) return help;
    for (const names of [this.profileNames(beans), this.profileNames([fault]), profiles.named()]) {
      const rule = logic.exactlyOne(names.map((name) => profiles.formula(name)));
      if (names.length < 2 || solver.isPossible(logic.and(rule, fault))) continue;
      if (!beans.every((bean) => !solver.isPossible(bean) || solver.isPossible(logic.and(rule, bean)))) continue;
      const line = `profiles: { oneOf: [[${quoteAll(names)}]] }`;
      return `if exactly one of these profiles is ever active, say so in beanwire.config.ts: ${line}\nor else ${help}`;
    }
    return help;
  }

  switchesIn(atoms: readonly Atom[]): Switch[] {
    const keys = unique(atoms.flatMap((atom) => (atom.kind === "switch" ? atom.key : [])));
    return keys.sort(compareText).map((key) => this.switches.of(key));
  }

  /** Those for which another value would end the fault. If no one would, all. */
  private bearingSwitches(atoms: readonly Atom[], bare: Formula, holding: ReadonlySet<Formula>): Switch[] {
    const all = this.switchesIn(atoms);
    const bearing = all.filter((one) => {
      const own = new Set(one.atoms.values());
      const rest = [...holding].filter((leaf) => !own.has(leaf));
      return [[], ...[...own].map((leaf) => [leaf])].some(
        (value) => !this.logic.evaluator(new Set([...rest, ...value]))(bare),
      );
    });
    return bearing.length > 0 ? bearing : all;
  }

  private profileNames(formulas: Iterable<Formula>): string[] {
    return this.logic
      .atomsOf(formulas)
      .flatMap((atom) => (atom.kind === "profile" ? atom.name : []))
      .sort(compareText);
  }
}

function describeProfiles(active: readonly string[], mentioned: readonly string[]): string {
  if (active.length === 0)
    return mentioned.length === 1 ? `profile ${quoteAll(mentioned)} is not active` : "no profile is active";
  return active.length === 1
    ? `profile ${quoteAll(active)} is active`
    : `profiles ${quoteAll(active.slice(0, -1))} and ${quoteAll(active.slice(-1))} are active`;
}

function describeSwitch(
  { key, atoms, named, held }: Switch,
  holds: Witness["holds"],
): { key: string; value: string | null; clause: string; origin?: Related } {
  const [value] = [...atoms].find(([, formula]) => holds(formula)) ?? [];
  if (value === null) return { key, value, clause: `${key} is not set` };
  if (value === undefined) return { key, value: "…", clause: `${key} has another value` };
  const source = held.find((one) => one.value === value && holds(one.when));
  const unnamed = source?.shown ?? (looksSecret(parseKey(key)) ? MASK : JSON.stringify(value));
  const shown = named.has(value) ? JSON.stringify(named.get(value)) : unnamed;
  const origin = source && related(key, source.place, `is ${shown}`);
  return {
    key,
    value: shown === MASK ? MASK : (JSON.parse(shown) as string),
    clause: `${key} is ${shown}`,
    ...(origin && { origin }),
  };
}

function describeAtom(atom: Atom, holds: boolean): string[] {
  if (atom.kind === "predicate") return [`${atom.function.localName}() answers ${holds}`];
  return atom.kind === "entries" ? [`${atom.key} has ${holds ? "" : "no "}entries`] : [];
}
