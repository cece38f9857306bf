import { cached, compareText, groupBy } from "../model/collections.js";
import { isPrototype, needsArguments, type BeanDefinition } from "../model/definition.js";
import { ALWAYS, NEVER, type BeanReference, type Formula } from "../model/graph.js";
import { canonical, type TypeKey } from "../model/type-key.js";
import type { Bean } from "./activity.js";
import type { Logic } from "./logic.js";
import { isPlainData, isVeryCollection, type BeanRequest } from "./requests.js";
import type { Switches } from "./switches.js";
import type { TypeIndex } from "./type-index.js";

/** A bean, or one instance of a per-entry bean. */
export interface Candidate {
  readonly bean: Bean;
  readonly entry?: BeanReference["entry"];
  readonly active: Formula;
}

/** How a request for one bean comes out, in every selection at once. */
export interface Choice {
  /** Best first. In a selection, the first tier with an active bean decides, and must have only one. */
  readonly tiers: readonly (readonly Candidate[])[];
  readonly winners: readonly (Candidate & { readonly wins: Formula })[];
  readonly present: Formula;
  readonly ambiguous: Formula;
  /** A candidate's definition is in doubt, so a fault of this choice may not be real. */
  readonly doubtful: boolean;
}

interface Pool {
  readonly candidates: readonly Candidate[];
  readonly members: ReadonlySet<Bean>;
  readonly names: ReadonlySet<string>;
  readonly choices: Map<string, Choice>;
}

const compareBeans = (a: Bean, b: Bean): number =>
  a.order - b.order || compareText(a.name, b.name) || compareText(a.id, b.id);

export const depthOf = ({ inherited }: BeanDefinition): number => inherited?.depth ?? 0;

/** Negative if the first wins: by its nearer context, and then by `@Primary` and `@Fallback`. */
export function compareStanding(a: BeanDefinition, b: BeanDefinition): number {
  const rank = ({ primary }: BeanDefinition): number => primary ?? -Infinity;
  return (
    depthOf(a) - depthOf(b) ||
    (rank(a) === rank(b) ? Number(a.fallback) - Number(b.fallback) : Math.sign(rank(b) - rank(a)))
  );
}

/** All the instances of a per-entry bean, which can never answer for one bean. */
export const isMany = ({ bean, entry }: Candidate): boolean => bean.family !== undefined && entry === undefined;

/** Answers requests with the beans that fit them. Beans that ask alike share one answer. */
export class Candidates {
  private readonly pools = new Map<string, Pool>();

  constructor(
    private readonly index: TypeIndex,
    private readonly byId: ReadonlyMap<string, Bean>,
    private readonly switches: Switches,
    private readonly logic: Logic,
  ) {}

  providersOf(type: TypeKey): Bean[] {
    return this.index.providersOf(type).map(({ id }) => this.byId.get(id)!);
  }

  /** The elements of a collection, in order. A label here is only a label, and never a name. */
  all(request: BeanRequest, asker: Bean): Bean[] {
    const { label } = request;
    return [...this.pool(request).members].filter(
      (bean) => bean !== asker && (label === undefined || bean.labels.includes(label)),
    );
  }

  choose(request: BeanRequest, asker: Bean, parameterName: string): Choice {
    const { candidates, members, names, choices } = this.pool(request);
    const name = names.has(parameterName) ? parameterName : undefined;
    const root = asker.family?.root;
    return cached(choices, JSON.stringify([members.has(asker) && asker.id, name, root]), () => {
      // A per-entry bean gets the instance of its own entry, and a prototype may have a factory of itself.
      const own = (one: Candidate): Candidate =>
        isMany(one) && one.bean.family?.root === root ? { ...one, entry: "own" } : one;
      return this.rank(candidates.filter(({ bean }) => bean !== asker || request.isProduct).map(own), name);
    });
  }

  private pool(request: BeanRequest): Pool {
    const { type, label, isVery, isProduct } = request;
    const origin = type.kind === "anonymous" ? type.origin : undefined;
    return cached(this.pools, JSON.stringify([canonical(type), label, origin, isVery, isProduct]), () => {
      const fitting = this.providersOf(type)
        .sort(compareBeans)
        .flatMap((bean): Candidate[] => {
          if (fits(bean, request)) return [{ bean, active: bean.active }];
          const entries = bean.family && label !== undefined ? this.switches.entriesInFiles(bean.family) : undefined;
          const inFiles = entries?.get(label!) ?? NEVER;
          return inFiles === NEVER
            ? []
            : [{ bean, entry: { name: label! }, active: this.logic.and(bean.active, inFiles) }];
        });
      // A factory needs a prototype, and nothing else can fill Assisted parameters. With none that serves, that is reported.
      const serving = fitting.filter(({ bean }) => (isProduct ? isPrototype(bean) : !needsArguments(bean)));
      const candidates = serving.length > 0 ? serving : fitting;
      const members = new Set(candidates.map(({ bean }) => bean));
      return { candidates, members, names: new Set([...members].map(({ name }) => name)), choices: new Map() };
    });
  }

  private rank(candidates: readonly Candidate[], name: string | undefined): Choice {
    const { logic } = this;
    const ahead = (test: (one: Candidate) => boolean, a: Candidate, b: Candidate): number =>
      Number(test(b)) - Number(test(a));
    const compare = (a: Candidate, b: Candidate): number =>
      ahead(({ entry }) => entry === "own", a, b) ||
      compareStanding(a.bean, b.bean) ||
      ahead(({ bean }) => bean.name === name, a, b);
    const standing = ({ bean, entry }: Candidate): string =>
      [entry === "own", depthOf(bean), bean.primary, bean.fallback, bean.name === name].join();
    const tiers = [...groupBy(candidates, standing).values()].sort(([a], [b]) => compare(a!, b!));

    const winners: (Candidate & { wins: Formula })[] = [];
    const clashes: Formula[] = [];
    let present = NEVER;
    for (const tier of tiers) {
      if (present === ALWAYS) break;
      const actives = tier.map(({ active }) => active);
      for (const one of tier) winners.push({ ...one, wins: logic.unless(one.active, present) });
      clashes.push(
        logic.unless(
          logic.any([logic.atLeastTwo(actives), ...tier.filter(isMany).map(({ active }) => active)]),
          present,
        ),
      );
      present = logic.any([present, ...actives]);
    }
    return {
      tiers,
      winners,
      present,
      ambiguous: logic.any(clashes),
      doubtful: candidates.some(({ bean }) => bean.doubtful),
    };
  }
}

function fits(bean: Bean, { type, label, isVery }: BeanRequest): boolean {
  if (label !== undefined) return (bean.name === label && !bean.family) || bean.labels.includes(label);
  if (type.kind !== "anonymous") return !isPlainData(type) && (!isVery || isVeryCollection(bean.type, type));
  // Two anonymous types of one shape are two declarations.
  const isSame = (provided: TypeKey): boolean =>
    provided.kind === "anonymous" &&
    (type.opaque ? provided.opaque === type.opaque : type.origin !== undefined && provided.origin === type.origin);
  return bean.provides.some(isSame);
}
