import { unique } from "../model/collections.js";
import type { BeanCondition, BeanDefinition } from "../model/definition.js";
import { diagnostic, related } from "../model/diagnostic.js";
import { ALWAYS, type Formula } from "../model/graph.js";
import { compareStanding } from "./candidates.js";
import { Equation, solveEquations, type Reader } from "./equations.js";
import type { Family } from "./families.js";
import type { Logic } from "./logic.js";
import type { Solver } from "./solver.js";
import type { TypeIndex } from "./type-index.js";
import type { Verdicts } from "./verdicts.js";

/** A definition with the selections in which it is made. */
export interface Bean extends BeanDefinition {
  /** What its own markers say. */
  readonly own: Formula;
  /** That, and what its configuration, importers, askers or source add. It may still be replaced. */
  readonly eligible: Formula;
  readonly active: Formula;
  readonly replacers: readonly string[];
  /** Set if it is made once for each entry. */
  readonly family: Family | undefined;
}

export interface Influences {
  /** The conditions that do not look at other beans. `undefined` if one of them is malformed. */
  readonly outward: (bean: BeanDefinition) => Formula | undefined;
  readonly askers: ReadonlyMap<string, readonly string[]>;
  readonly replacers: ReadonlyMap<BeanDefinition, readonly BeanDefinition[]>;
  readonly families: ReadonlyMap<string, Family>;
  /** When a per-entry bean has any instance. */
  readonly hasEntries: (family: Family) => Formula;
  readonly index: TypeIndex;
}

interface State {
  readonly bean: BeanDefinition;
  readonly own: Equation;
  readonly eligible: Equation;
  readonly active: Equation;
}

/** Works out when each bean is active. */
export function activate(
  definitions: readonly BeanDefinition[],
  influences: Influences,
  logic: Logic,
  solver: Solver,
  verdicts: Verdicts,
): Bean[] {
  const { askers, replacers, families } = influences;
  const states = new Map(
    definitions.map((bean) => [
      bean.id,
      { bean, own: new Equation(), eligible: new Equation(), active: new Equation() },
    ]),
  );
  const stateOf = new Map(
    [...states.values()].flatMap((state) =>
      [state.own, state.eligible, state.active].map((equation) => [equation, state] as const),
    ),
  );
  const doubted = new Set(definitions.filter((bean) => bean.doubtful || influences.outward(bean) === undefined));

  for (const state of states.values()) {
    const { bean, own, eligible, active } = state;
    defineOwn(state, states, influences, logic);
    const through = [[bean.owner], [families.get(bean.id)?.source], bean.importers, askers.get(bean.id) ?? []];
    // The proof of its own context has settled when an inherited bean is there.
    const sponsors = (bean.inherited ? [] : through)
      .map((ids) => ids.filter((id) => typeof id === "string"))
      .filter((ids) => ids.length > 0)
      .map((ids) => ids.flatMap((id) => states.get(id)?.active ?? []));
    eligible.helps = [own, ...sponsors.flat()];
    eligible.compute = (helping) => logic.all([helping(own), ...sponsors.map((some) => logic.any(some.map(helping)))]);
    active.helps = [eligible];
    active.hinders = (replacers.get(bean) ?? []).map(({ id }) => states.get(id)!.eligible);
    active.compute = (helping, hindering) => logic.unless(helping(eligible), logic.any(active.hinders.map(hindering)));
  }

  solveEquations(stateOf.keys(), logic, solver, (ring, undecided) => {
    const members = unique(ring.map((equation) => stateOf.get(equation)!));
    const inputs = ring.flatMap(({ helps, hinders }) => [...helps, ...hinders]);
    const isDoubtful =
      inputs.some((input) => doubted.has(stateOf.get(input)!.bean)) ||
      (solver.isPossible(undecided) && reportUndecided(members, undecided, logic, verdicts));
    if (isDoubtful) for (const { bean } of members) doubted.add(bean);
  });

  return [...states.values()].map(({ bean, own, eligible, active }) => ({
    ...bean,
    own: own.sure,
    eligible: eligible.sure,
    active: active.sure,
    replacers: (replacers.get(bean) ?? []).map(({ id }) => id),
    family: families.get(bean.id),
    doubtful: doubted.has(bean),
  }));
}

function defineOwn(
  { bean, own }: State,
  states: ReadonlyMap<string, State>,
  influences: Influences,
  logic: Logic,
): void {
  const { outward, index, families, hasEntries } = influences;
  // A configuration's conditions do not see the beans that are there only through it.
  const isOther = (other: BeanDefinition): boolean =>
    other !== bean && other.owner !== bean.id && !(other.importers.length === 1 && other.importers[0] === bean.id);
  // Of two that yield to each other, the application's beats a library's.
  const isMine = (one: BeanDefinition): boolean => one === bean || one.owner === bean.id;
  const yieldsToMe = (other: BeanDefinition): boolean =>
    [other, ...[other.owner ?? [], other.importers].flat().flatMap((id) => states.get(id)?.bean ?? [])]
      .flatMap(({ conditions }) => conditions)
      .some((one) => one.kind === "missing-bean" && one.types.some((type) => index.providersOf(type).some(isMine)));
  const counts = ({ kind }: BeanCondition, other: BeanDefinition): boolean =>
    isOther(other) &&
    !(kind === "missing-bean" && !bean.library && other.library && !other.inherited && yieldsToMe(other));
  const tests = (bean.inherited ? [] : bean.conditions)
    .filter((condition) => "types" in condition)
    .map((condition: BeanCondition) => ({
      kind: condition.kind,
      others: unique(condition.types.flatMap((type) => index.providersOf(type))).filter((other) =>
        counts(condition, other),
      ),
    }));
  const activesOf = (skipped: BeanCondition["kind"]): Equation[] =>
    tests.flatMap(({ kind, others }) => (kind === skipped ? [] : others.map(({ id }) => states.get(id)!.active)));
  const isThere = (read: Reader, { id }: BeanDefinition): Formula =>
    logic.and(read(states.get(id)!.active), families.has(id) ? hasEntries(families.get(id)!) : ALWAYS);

  own.helps = activesOf("missing-bean");
  own.hinders = activesOf("bean");
  own.compute = (helping, hindering) => {
    const anyOf = (read: Reader, some: readonly BeanDefinition[]): Formula =>
      logic.any(some.map((other) => isThere(read, other)));
    const results = tests.map(({ kind, others }) => {
      if (kind !== "single-candidate")
        return kind === "bean" ? anyOf(helping, others) : logic.not(anyOf(hindering, others));
      const rivalsOf = (one: BeanDefinition): BeanDefinition[] =>
        others.filter((other) => other !== one && compareStanding(other, one) <= 0);
      return logic.any(
        others
          .filter(({ id }) => !families.has(id))
          .map((one) => logic.unless(isThere(helping, one), anyOf(hindering, rivalsOf(one)))),
      );
    });
    return logic.all([outward(bean) ?? ALWAYS, ...results]);
  };
}

/** Whether it is an error. */
function reportUndecided(members: readonly State[], undecided: Formula, logic: Logic, verdicts: Verdicts): boolean {
  const problem = `nothing decides between ${members
    .map(({ bean }) => bean.title)
    .sort()
    .join(" and ")}`;
  const beans = members.map(({ bean }) => bean.id);
  const yields = members.some(({ own }) => own.hinders.length > 0);
  const open = members.map(({ bean, active }) => ({ bean, when: logic.unless(active.maybe, active.sure) }));
  return verdicts.report([{ problem, when: undecided, beans }], ({ when, phrase, holds }) => {
    const torn = open
      .filter((one) => holds(one.when))
      .map(({ bean }) => bean)
      .sort((a, b) => (a.title < b.title ? -1 : 1));
    const [first = members[0]!.bean] = torn;
    const message = `${torn.map(({ title }) => title).join(" and ")} each depend on whether the other is active${phrase}`;
    const help = yields
      ? "remove the condition from one of them, or give them conditions that exclude each other"
      : "declare the replacement apart from what it replaces";
    const places = torn.map(({ title, place }) => related(title, place, "could be on or off"));
    return diagnostic(yields ? "ambiguous-bean" : "invalid-marker", first.place, message, help, {
      when,
      related: places,
    });
  });
}
