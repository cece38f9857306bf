import type { ProfileRules } from "../../properties/selection.js";
import { cached, compareText, groupBy } from "../model/collections.js";
import type { ConfigFiles } from "../model/config.js";
import type { BeanDefinition, Condition, Definitions, Located, Lookalike } from "../model/definition.js";
import { diagnostic, type Report } from "../model/diagnostic.js";
import { ALWAYS, NEVER, type Formula, type Graph, type WiredBean } from "../model/graph.js";
import type { TypeKey } from "../model/type-key.js";
import { accountOf, type Account } from "./account.js";
import { activate, type Bean } from "./activity.js";
import { reportBakedSecrets } from "./baked-secrets.js";
import { bake, profilesFromFiles } from "./baked.js";
import { reportDuplicateNames, reportNeverActive, reportUnwritableArguments } from "./bean-checks.js";
import { Candidates } from "./candidates.js";
import { orderingEdges, reportCycles } from "./cycles.js";
import { reportFactories } from "./factories.js";
import { familiesOf } from "./families.js";
import { Files } from "./files.js";
import { reportGaps } from "./gaps.js";
import { instantiate } from "./generics.js";
import { Inheritance } from "./inheritance.js";
import { demandsOf, withLifetimes } from "./lifetimes.js";
import { Logic } from "./logic.js";
import { withArgumentNames, withFolderNames, withPackageNames } from "./names.js";
import { processingOf } from "./processors.js";
import { Profiles } from "./profiles.js";
import type { Proof, ProofSettings } from "./proof.js";
import { reportProperties } from "./properties.js";
import { replacersOf } from "./replacements.js";
import { beanRequestsIn, needsOf, requestOf } from "./requests.js";
import { reportScopeMismatches } from "./scopes.js";
import { Selections } from "./selections.js";
import { Solver, SolverLimit } from "./solver.js";
import { stagesOf } from "./stages.js";
import { Switches } from "./switches.js";
import { reportAsyncSteps } from "./synchrony.js";
import { TypeIndex } from "./type-index.js";
import { reportUnknownKeys } from "./unknown-keys.js";
import { Verdicts } from "./verdicts.js";
import { Wiring } from "./wiring.js";

export type { Account };

export interface ResolveInput {
  readonly definitions: Definitions;
  readonly settings: ProofSettings;
  readonly config: ConfigFiles;
  readonly parent?: Graph | undefined;
  /** The beans of the contexts below, which consume this one's too. */
  readonly below?: readonly BeanDefinition[];
  readonly onAccount?: ((account: Account) => void) | undefined;
  /** The profile expressions of related contexts. They all start with one selection, so each knows them all. */
  readonly profileExpressions?: readonly Located<string>[];
  readonly lookalikes?: (type: TypeKey) => readonly Lookalike[];
}

/** Definitions to a graph. It is proved only if no error is reported. */
export function resolve(input: ResolveInput, report: Report): Graph | undefined {
  try {
    const opened = openProof(input, report);
    return opened && prove(input, opened);
  } catch (error) {
    if (!(error instanceof SolverLimit)) throw error;
    const message = `the conditions are too intricate to prove: ${error.message}`;
    const help = "narrow the selections with profiles.oneOf, simplify the conditions, or pin a selection";
    return void report(diagnostic("limit-exceeded", input.settings.profiles.place, message, help));
  }
}

interface Opened {
  readonly proof: Proof;
  readonly rules: ProfileRules;
  /** With their final names and type arguments. */
  readonly named: readonly BeanDefinition[];
  readonly instances: readonly Bean[];
  readonly templates: readonly BeanDefinition[];
  readonly inheritance: Inheritance | undefined;
}

/** Works out which selections there are, and in which of them each bean is active. */
function openProof(
  { definitions, settings, config, parent, profileExpressions = [], lookalikes = () => [] }: ResolveInput,
  report: Report,
): Opened | undefined {
  const logic = new Logic();
  const solver = new Solver(logic);
  const profiles = new Profiles(logic, settings.profiles, settings.pin, report);
  const files = new Files(config, settings, profiles, logic, solver);
  const switches = new Switches(files, settings.pin, logic, solver);
  const inheritance = parent && new Inheritance(parent, logic, profiles, switches);
  const own = withLifetimes(definitions.beans, settings, report).filter(({ id }) => !inheritance?.has(id));
  const sorted = withPackageNames(
    withFolderNames([...own, ...(inheritance?.definitions ?? [])].sort((a, b) => compareText(a.id, b.id))),
  );

  const read = conditionReader(logic, profiles, switches);
  const outward = (bean: BeanDefinition): Formula | undefined =>
    bean.inherited ? inheritance!.activeOf(bean) : read(bean);
  for (const definition of sorted) read(definition);
  for (const expression of profileExpressions) profiles.read(expression);
  const rules = profiles.constrain(solver, profilesFromFiles(files));
  if (!rules) return undefined;
  switches.close(report);
  const selections = new Selections(logic, solver, profiles, switches);
  const verdicts = new Verdicts(logic, solver, switches, selections, files, report);

  const { beans: instantiated, askers } = instantiate(sorted, settings.hasChildren || !!parent, report);
  const named = withArgumentNames(instantiated, (id) => askers.has(id));
  const index = new TypeIndex(named);
  const replacers = replacersOf(named, index, report);
  const families = familiesOf(named, index, report);
  const beans = activate(
    named,
    { outward, askers, replacers, families, index, hasEntries: (family) => switches.hasEntries(family) },
    logic,
    solver,
    verdicts,
  );
  const byId = new Map(beans.map((bean) => [bean.id, bean]));
  const byName = groupBy(
    beans.filter(({ maker, inherited }) => maker.kind !== "injected" && !inherited),
    ({ name }) => name,
  );
  const candidates = new Candidates(index, byId, switches, logic);
  const proof: Proof = {
    beans,
    byId,
    byName,
    index,
    candidates,
    logic,
    solver,
    profiles,
    files,
    switches,
    selections,
    verdicts,
    shapes: definitions.shapes,
    misfits: definitions.misfits,
    settings,
    lookalikes,
    report,
  };
  const templates = sorted.filter(({ typeParameters }) => typeParameters.length > 0);
  return {
    proof,
    rules,
    named,
    templates,
    inheritance,
    instances: beans.filter(({ id, active }) => askers.has(id) && active !== NEVER),
  };
}

/** Reads the conditions that do not look at other beans. Gives `undefined` if one is malformed. */
function conditionReader(
  logic: Logic,
  profiles: Profiles,
  switches: Switches,
): (bean: BeanDefinition) => Formula | undefined {
  const formulas = new Map<Condition, Formula | undefined>();
  const isWhole = (some: readonly (Formula | undefined)[]): some is Formula[] => !some.includes(undefined);
  const read = (condition: Condition): Formula | undefined => {
    if (condition.kind === "property") return switches.read(condition);
    if (condition.kind === "predicate") {
      const answer = logic.atom({ kind: "predicate", function: condition.function });
      return condition.expected ? answer : logic.not(answer);
    }
    if (condition.kind !== "profile") return ALWAYS;
    const alternatives = condition.expressions.map((expression) => profiles.read(expression));
    return alternatives.length > 0 && isWhole(alternatives) ? logic.any(alternatives) : undefined;
  };
  return ({ conditions }) => {
    const all = conditions.map((condition) => cached(formulas, condition, () => read(condition)));
    return isWhole(all) ? logic.all(all) : undefined;
  };
}

function prove({ definitions, parent, below = [], onAccount }: ResolveInput, opened: Opened): Graph {
  const { exports, importStyle } = definitions;
  const { proof, rules, named, instances, templates, inheritance } = opened;
  const { beans, byName, logic, solver, files, settings } = proof;
  const made = beans.filter(({ active }) => active !== NEVER);
  const wiring = new Wiring(proof);
  const wired = made.map((bean) => ({ bean, ...wiring.wire(bean) }));
  const processing = processingOf(proof, made, wiring.edges);
  reportGaps(proof, wiring.gaps, wiring.edges.all);
  reportCycles(proof, wiring.edges.all);
  const holding = [...wiring.edges.all, ...(inheritance?.edges(proof.byId) ?? [])];
  const demands = demandsOf(proof, made, holding);
  reportScopeMismatches(proof, holding);
  reportFactories(proof, wiring.edges.all);
  if (settings.sync) reportAsyncSteps(proof, made);
  reportDuplicateNames(proof);
  reportNeverActive(proof);
  reportUnwritableArguments(proof, instances, exports);
  reportProperties(proof, wiring.uses);
  reportUnknownKeys(proof);
  reportBakedSecrets(proof);
  onAccount?.(accountOf(proof, rules, wiring.edges.all, wiring.uses));

  const usesConfig =
    settings.hasChildren ||
    wiring.uses.length > 0 ||
    wiring.asksForEnvironment ||
    settings.envPrefix !== null ||
    files.layers.some(({ source }) => source.entries.length > 0) ||
    made.some(
      ({ initializers, listeners }) =>
        initializers.length > 0 ||
        listeners.some(({ events }) => events.some(({ name }) => name === "EnvironmentChanged")),
    ) ||
    logic.nodes.some((node) => node.kind === "atom" && node.atom.kind !== "profile");
  const ordering = groupBy(orderingEdges(proof, wiring.edges.all), ({ from }) => from);
  const consumers = groupBy(wiring.edges.all, ({ to }) => to);
  const askedBelow = groupBy(
    below
      .flatMap(needsOf)
      .map(requestOf)
      .flatMap(beanRequestsIn)
      .flatMap(({ request: { type } }) => proof.index.providersOf(type).map(({ id }) => ({ id, type }))),
    ({ id }) => id,
  );
  const definitionsById = new Map(named.map((definition) => [definition.id, definition]));
  return {
    beans: wired.map(({ bean, ...supplies }): WiredBean => {
      const after = (ordering.get(bean) ?? []).map(({ to, when }) => ({ bean: to.id, when }));
      return {
        definition: definitionsById.get(bean.id)!,
        active: bean.active,
        ...supplies,
        processing: processing.get(bean) ?? [],
        demand: demands.get(bean) ?? null,
        takenAs: [...(consumers.get(bean) ?? []), ...(askedBelow.get(bean.id) ?? [])].flatMap(({ type }) => type ?? []),
        after,
        source: bean.family?.source ?? null,
      };
    }),
    stages: stagesOf(
      proof,
      made.filter((bean) => !bean.inherited || consumers.has(bean)),
      wiring.edges.all,
    ),
    templates,
    sureNames: [...byName]
      .filter(([, all]) => solver.isCertain(logic.any(all.map(({ active }) => active))))
      .map(([name]) => name),
    conditions: logic.nodes,
    setting:
      usesConfig || parent
        ? { kind: parent ? "child" : "config", data: bake(proof, rules, !!parent) }
        : { kind: "profiles", data: { ...rules } },
    exports,
    importStyle,
  };
}
