import { cached, compareText, groupBy } from "../model/collections.js";
import { ALWAYS, NEVER, type Formula } from "../model/graph.js";
import { canonical, type TypeKey } from "../model/type-key.js";
import type { Bean } from "./activity.js";
import type { Logic } from "./logic.js";
import { isPlainData, type BeanRequest } from "./requests.js";
import type { TypeIndex } from "./type-index.js";

/** How a request for one bean comes out, in every selection at once. */
export interface Choice {
  /** Best first. In a selection, the first tier with an active bean decides, and must have only one. */
  readonly tiers: readonly (readonly Bean[])[];
  readonly winners: readonly { readonly bean: Bean; readonly wins: Formula }[];
  readonly present: Formula;
  readonly ambiguous: Formula;
  /** A candidate's definition is in doubt, so a fault of this choice may not be real. */
  readonly doubtful: boolean;
}

interface Pool {
  readonly beans: readonly Bean[];
  readonly members: ReadonlySet<Bean>;
  readonly names: ReadonlySet<string>;
  readonly choices: Map<string, Choice>;
}

export const compareBeans = (a: Bean, b: Bean): number =>
  a.order - b.order || compareText(a.name, b.name) || compareText(a.id, b.id);

/** Answers requests with the beans that fit them. Beans that ask alike share one answer. */
export class Candidates {
  private readonly pools = new Map<string, Pool>();

  constructor(
    private readonly index: TypeIndex,
    private readonly byId: ReadonlyMap<string, Bean>,
    private readonly logic: Logic,
  ) {}

  providersOf(type: TypeKey): Bean[] {
    return this.index.providersOf(type).map(({ id }) => this.byId.get(id)!);
  }

  /** The elements of a collection, in order. A label here is only a label, and never a name. */
  all(request: BeanRequest, asker: Bean): Bean[] {
    const { label } = request;
    return this.pool(request).beans.filter(
      (bean) => bean !== asker && (label === undefined || bean.labels.includes(label)),
    );
  }

  choose(request: BeanRequest, asker: Bean, parameterName: string): Choice {
    const { beans, members, names, choices } = this.pool(request);
    const name = names.has(parameterName) ? parameterName : undefined;
    return cached(choices, JSON.stringify([members.has(asker) && asker.id, name]), () =>
      this.rank(
        beans.filter((bean) => bean !== asker),
        name,
      ),
    );
  }

  private pool({ type, label }: BeanRequest): Pool {
    const origin = type.kind === "anonymous" ? type.origin : undefined;
    return cached(this.pools, JSON.stringify([canonical(type), label, origin]), () => {
      const fits = (bean: Bean): boolean => {
        if (label !== undefined) return bean.name === label || bean.labels.includes(label);
        if (type.kind !== "anonymous") return !isPlainData(type);
        // Two anonymous types of one shape are two declarations.
        return bean.provides.some(
          (provided) =>
            provided.kind === "anonymous" &&
            (type.opaque ? provided.opaque === type.opaque : origin !== undefined && provided.origin === origin),
        );
      };
      const beans = this.providersOf(type).filter(fits).sort(compareBeans);
      return { beans, members: new Set(beans), names: new Set(beans.map(({ name }) => name)), choices: new Map() };
    });
  }

  private rank(beans: readonly Bean[], name: string | undefined): Choice {
    const { logic } = this;
    const standing = (bean: Bean): number[] => [
      bean.primary ?? -Number.MAX_VALUE,
      Number(!bean.fallback),
      Number(bean.name === name),
    ];
    const byStanding = (a: Bean, b: Bean): number =>
      standing(b)
        .map((value, i) => Math.sign(value - standing(a)[i]!))
        .find((sign) => sign !== 0) ?? 0;
    const tiers = [...groupBy(beans, (bean) => standing(bean).join()).values()].sort(([a], [b]) => byStanding(a!, b!));

    const winners: { bean: Bean; wins: Formula }[] = [];
    const clashes: Formula[] = [];
    let present = NEVER;
    for (const tier of tiers) {
      if (present === ALWAYS) break;
      const actives = tier.map(({ active }) => active);
      for (const bean of tier) winners.push({ bean, wins: logic.unless(bean.active, present) });
      clashes.push(logic.unless(logic.atLeastTwo(actives), present));
      present = logic.any([present, ...actives]);
    }
    return { tiers, winners, present, ambiguous: logic.any(clashes), doubtful: beans.some(({ doubtful }) => doubtful) };
  }
}
