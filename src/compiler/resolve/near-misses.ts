import { quoteAll } from "../../properties/selection.js";
import { nearest } from "../../properties/nearest.js";
import { append } from "../model/collections.js";
import type { Lookalike } from "../model/definition.js";
import { related, type Related } from "../model/diagnostic.js";
import { headOf, showType, type TypeKey } from "../model/type-key.js";
import type { Bean } from "./activity.js";
import type { Proof } from "./proof.js";
import { isPlainData, lacksName, type BeanRequest } from "./requests.js";
import type { Witness } from "./selections.js";
import { showConditions } from "./wording.js";

/** Something that almost answers a request: why it does not, and what would make it. */
export interface NearMiss {
  readonly kind: "off" | "self" | "label" | "arguments" | "namesake" | Lookalike["reason"];
  readonly related: Related;
  readonly help: string;
}

export class NearMisses {
  private namesakes: Map<string, { bean: Bean; type: TypeKey }[]> | undefined;

  constructor(private readonly proof: Proof) {}

  /** The likeliest first. */
  of(request: BeanRequest, asker: Bean, collects: boolean, witness: () => Witness): NearMiss[] {
    const { candidates, index, byId, lookalikes } = this.proof;
    const { type } = request;
    const providers = candidates.providersOf(type);
    const providing = new Set(providers);
    const others = type.kind === "declared" && !isPlainData(type) ? index.withHeadOf(type) : [];
    const misses = [
      ...providers.map((bean) => this.ofProvider(bean, request, asker, collects, witness)),
      ...(providers.length > 0 && request.label !== undefined
        ? []
        : lookalikes(type).map((found) => ofLookalike(found, showType(type)))),
      ...others.flatMap(({ bean: { id }, type: provided }) => {
        const bean = byId.get(id)!;
        if (providing.has(bean) || bean === asker) return [];
        return miss(
          "arguments",
          bean,
          `provides ${showType(provided)}`,
          `add a bean that provides ${showType(type)}; type arguments must match exactly`,
        );
      }),
      ...this.namesakesOf(type).map(({ bean }) =>
        miss(
          "namesake",
          bean,
          `provides another type that is also named ${showType(type)}`,
          `import the same ${showType(type)} in both places`,
        ),
      ),
    ];
    return [...misses.filter(({ kind }) => kind !== "self"), ...misses.filter(({ kind }) => kind === "self")];
  }

  /** Why a bean is not active in a selection. */
  whyOff(bean: Bean, { holds }: Witness): string {
    const { byId } = this.proof;
    if (!holds(bean.own)) return `is off: ${showConditions(bean)}`;
    if (holds(bean.eligible))
      return `is replaced by ${bean.replacers.map((id) => byId.get(id)!).find(({ eligible }) => holds(eligible))?.title}`;
    const sponsor = byId.get(bean.owner ?? bean.importers[0] ?? bean.family?.source ?? "");
    if (!sponsor) return "is off: no active bean asks for it";
    return `is off with ${sponsor.title}${holds(sponsor.own) ? "" : `: ${showConditions(sponsor)}`}`;
  }

  private ofProvider(
    bean: Bean,
    request: BeanRequest,
    asker: Bean,
    collects: boolean,
    witness: () => Witness,
  ): NearMiss {
    const { type, label } = request;
    const shown = showType(type);
    if (bean === asker)
      return miss(
        "self",
        bean,
        "is the bean that asks, and never a candidate for itself",
        `add another bean that provides ${shown}`,
      );
    if (lacksName(request)) {
      return miss(
        "label",
        bean,
        `provides ${shown} under the name "${bean.name}"`,
        `ask for it by name: Named<${shown}, "${bean.name}">`,
      );
    }
    if (bean.family && label !== undefined && !collects && !bean.labels.includes(label)) {
      const near = nearest(
        label,
        [...this.proof.switches.entriesInFiles(bean.family).keys()].filter((name) => name !== label),
      );
      const key = `${bean.family.prefix}.${label}`;
      return miss(
        "label",
        bean,
        `is made for each entry under ${bean.family.prefix}, and the files have no ${key} here`,
        near ? `did you mean "${near}"?` : `add ${key} to a config file, or take all entries as a map`,
      );
    }
    const names = collects ? bean.labels : [bean.name, ...bean.labels];
    if (label !== undefined && !names.includes(label)) {
      const near = nearest(label, names);
      const message = names.length === 0 ? "has no label" : `answers to ${quoteAll(names)}`;
      return miss(
        "label",
        bean,
        message,
        near ? `did you mean "${near}"?` : `put @Qualifier(${quoteAll([label])}) on the bean that you mean`,
      );
    }
    const [profile] = witness().when?.profiles ?? [];
    const isByProfile = !witness().holds(bean.own) && bean.conditions.every(({ kind }) => kind === "profile");
    const key = witness().holds(bean.own)
      ? undefined
      : bean.conditions.find((one) => one.kind === "property")?.key.value;
    const bySwitch = key === undefined ? "" : `give ${key} a value that a bean answers to, or `;
    const widen =
      isByProfile && profile !== undefined ? `widen ${bean.title}'s @Profile to cover this selection, or ` : bySwitch;
    return miss(
      "off",
      bean,
      this.whyOff(bean, witness()),
      `${widen}add a @Fallback() ${shown}, or make the dependency optional`,
    );
  }

  private namesakesOf(type: TypeKey): { bean: Bean }[] {
    if (type.kind !== "declared") return [];
    if (!this.namesakes) {
      this.namesakes = new Map();
      for (const bean of this.proof.beans) {
        for (const provided of bean.provides)
          if (provided.kind === "declared") append(this.namesakes, provided.name, { bean, type: provided });
      }
    }
    return (this.namesakes.get(type.name) ?? []).filter((other) => headOf(other.type) !== headOf(type));
  }
}

function miss(
  kind: NearMiss["kind"],
  { title, place }: Pick<Bean, "title" | "place">,
  message: string,
  help: string,
): NearMiss {
  return { kind, related: related(title, place, message), help };
}

function ofLookalike(found: Lookalike, type: string): NearMiss {
  const { title, reason } = found;
  switch (reason) {
    case "shape":
      return miss(
        reason,
        found,
        `has the right shape but does not declare \`implements ${type}\``,
        `add \`implements ${type}\` to ${title}`,
      );
    case "return-type":
      return miss(
        reason,
        found,
        `returns the right shape but does not declare ${type}`,
        `declare the return type of ${title} as ${type}`,
      );
    case "not-a-bean":
      return miss(reason, found, "is not a bean", `mark ${title} with @Component()`);
    case "no-package":
      return miss(
        reason,
        found,
        "is off: package.json does not declare its @ConditionalOnPackage",
        "add that package to `dependencies`",
      );
    case "library":
      return miss(
        reason,
        found,
        "is in a library that does not bring it by itself",
        `@Import(${title}), or the marker that its library offers`,
      );
    case "other-context":
      return miss(
        reason,
        found,
        `is in the context "${found.context}", which this one cannot see`,
        `a context sees only those above it: move ${title} up, or what needs it into "${found.context}"`,
      );
    case "outside-input":
      return miss(
        reason,
        found,
        "is in a file outside the input",
        "add its file to `include` in the settings, or @Import the class",
      );
  }
}
