// Turns the gaps that wiring found into diagnostics, one for each cause.
import { nearest } from "../../properties/nearest.js";
import { groupBy } from "../model/collections.js";
import type { Need } from "../model/definition.js";
import { comparePlaces, diagnostic, related, type Diagnostic, type Place, type Related } from "../model/diagnostic.js";
import type { Formula } from "../model/graph.js";
import { capitalize } from "../model/names.js";
import { argsOf, canonical, showType } from "../model/type-key.js";
import type { Bean } from "./activity.js";
import { isMany, type Choice } from "./candidates.js";
import type { Edge } from "./edges.js";
import { NearMisses, type NearMiss } from "./near-misses.js";
import { isPinned, type Proof } from "./proof.js";
import { lacksName, type BeanRequest } from "./requests.js";
import type { Witness } from "./selections.js";
import { listed, MAX_LISTED } from "./wording.js";

/** A request that can go wrong, in the selections `when`. Many of them may have one cause. */
export type Gap = { readonly asker: Bean; readonly place: Place; readonly when: Formula } & (
  | { readonly kind: "missing"; readonly request: BeanRequest; readonly need: Need }
  | { readonly kind: "always-empty"; readonly request: BeanRequest; readonly need: Need; readonly collects: boolean }
  | { readonly kind: "ambiguous"; readonly request: BeanRequest; readonly choice: Choice }
  | { readonly kind: "missing-name"; readonly name: string }
);

/** The gaps of one cause, seen in a smallest selection that shows one of them. */
interface Cause<G extends Gap> {
  readonly gap: G;
  readonly witness: Witness;
  /** Who needs the bean. */
  readonly askers: readonly Related[];
}

export function reportGaps(proof: Proof, gaps: readonly Gap[], edges: readonly Edge[]): void {
  const nearMisses = new NearMisses(proof);
  const dependents = groupBy(edges, ({ to }) => to);
  const real = gaps.filter(({ asker }) => !asker.doubtful).sort((a, b) => comparePlaces(a.place, b.place));
  for (const group of groupBy(real, causeOf).values()) {
    const first = group[0]!;
    if (first.kind === "always-empty") {
      reportEmpty(proof, nearMisses, first);
      continue;
    }
    const holes = group.map((gap) => ({ problem: problemOf(gap), when: gap.when, beans: [gap.asker.id] }));
    proof.verdicts.report(holes, (witness) => {
      const gap = group.find(({ when }) => witness.holds(when))!;
      const others = group
        .filter((other) => other !== gap)
        .map(({ asker, place }) => related("also needed by", place, asker.title));
      const cause = {
        witness,
        askers: [related("needed by", gap.asker.place, chainOf(gap.asker, dependents, witness)), ...listed(others)],
      };
      if (gap.kind === "ambiguous") return ambiguous(proof, { ...cause, gap });
      return gap.kind === "missing-name"
        ? missingName(proof, nearMisses, { ...cause, gap })
        : missing(proof, nearMisses, { ...cause, gap });
    });
  }
}

function problemOf(gap: Gap): string {
  if (gap.kind === "missing-name") return `no bean is named "${gap.name}"`;
  return `${gap.kind === "ambiguous" ? "several beans provide" : "no bean provides"} ${showRequest(gap.request)}`;
}

function causeOf(gap: Gap): string {
  if (gap.kind === "missing-name") return JSON.stringify([gap.kind, gap.name]);
  const { type, label } = gap.request;
  // No one bean would cure two parameters of type string.
  const place = lacksName(gap.request) ? gap.place : undefined;
  return JSON.stringify([gap.kind, canonical(type), label, place]);
}

/** `Signup ← SignupController`. */
function chainOf(asker: Bean, dependents: ReadonlyMap<Bean, readonly Edge[]>, { holds }: Witness): string {
  const chain = [asker];
  for (
    let edge;
    (edge = dependents.get(chain.at(-1)!)?.find(({ from, when }) => !chain.includes(from) && holds(when)));
  ) {
    if (chain.length === MAX_LISTED) return `${chain.map(({ title }) => title).join(" ← ")} ← …`;
    chain.push(edge.from);
  }
  return chain.map(({ title }) => title).join(" ← ");
}

function showRequest({ type, label }: BeanRequest): string {
  return label === undefined ? showType(type) : `${showType(type)} named "${label}"`;
}

function withCure(
  { selections }: Proof,
  { witness, gap }: Cause<Gap>,
  beans: readonly Pick<Bean, "active">[],
  help: string,
): string {
  return selections.withCure(
    witness,
    [...beans, gap.asker].map(({ active }) => active),
    help,
  );
}

function missing(
  proof: Proof,
  nearMisses: NearMisses,
  cause: Cause<Gap & { kind: "missing" | "always-empty" }>,
): Diagnostic {
  const { gap, witness, askers } = cause;
  const { request, asker, need } = gap;
  const shown = showType(request.type);
  const misses = nearMisses.of(request, asker, false, () => witness);
  const details = { when: witness.when, related: [...askers, ...listed(misses.map((miss) => miss.related))] };
  if (lacksName(request)) {
    const message = `${need.name || "a parameter"} has the type ${shown}, which does not say which bean is meant`;
    const alias = request.type.kind === "anonymous" ? "name the type with an interface or an alias, " : "";
    const byName =
      misses.find(({ kind }) => kind === "label")?.help ?? `ask for a @Bean by name: Named<${shown}, "${need.name}">`;
    const help = `${alias}give it a default value, or ${byName}`;
    return diagnostic("missing-bean", gap.place, message, help, details);
  }
  const help =
    misses[0]?.help ?? `mark a class that provides ${shown} with @Component(), or add a @Bean method that returns one`;
  const providers = proof.candidates.choose(request, asker, "").tiers.flat();
  return diagnostic(
    "missing-bean",
    gap.place,
    `no bean provides ${showRequest(request)}${witness.phrase}`,
    withCure(proof, cause, providers, help),
    details,
  );
}

function missingName(proof: Proof, nearMisses: NearMisses, cause: Cause<Gap & { kind: "missing-name" }>): Diagnostic {
  const { gap, witness, askers } = cause;
  const named = proof.byName.get(gap.name) ?? [];
  // A default name may have gained its folder.
  const near =
    nearest(gap.name, proof.byName.keys()) ??
    [...proof.byName.keys()].find((name) => name.endsWith(capitalize(gap.name)));
  const help =
    named.length > 0
      ? withCure(proof, cause, named, `give ${gap.asker.title} the same conditions as "${gap.name}"`)
      : near === undefined
        ? "@DependsOn takes the names of beans, which are in camelCase by default"
        : `did you mean "${near}"?`;
  const off = named.map((bean) => related(bean.title, bean.place, nearMisses.whyOff(bean, witness)));
  return diagnostic("missing-bean", gap.place, `no bean is named "${gap.name}"${witness.phrase}`, help, {
    when: witness.when,
    related: [...askers, ...listed(off)],
  });
}

function ambiguous(proof: Proof, cause: Cause<Gap & { kind: "ambiguous" }>): Diagnostic {
  const { gap, witness, askers } = cause;
  const tier = gap.choice.tiers
    .map((all) => all.filter(({ active }) => witness.holds(active)))
    .find((all) => all.length > 0)!;
  const rivals = tier.map(({ bean }) => bean);
  const [first] = rivals;
  const many = tier.find(isMany)?.bean;
  if (many) {
    const shown = showType(gap.request.type);
    const help = `take them all as ReadonlyMap<string, ${shown}>, one as Named<${shown}, "entry">, or add a @Primary() @Bean that picks one`;
    const message = `${many.title} is made for each entry under ${many.family!.prefix}, so it is not one ${shown}${witness.phrase}`;
    return diagnostic("ambiguous-bean", gap.place, message, help, { when: witness.when, related: askers });
  }
  const titles =
    rivals
      .slice(0, MAX_LISTED)
      .map(({ title }) => title)
      .join(", ") + (rivals.length > MAX_LISTED ? ", …" : "");
  const message = `${rivals.length} beans provide ${showRequest(gap.request)}${witness.phrase}: ${titles}`;
  const primary =
    first!.primary === null ? "mark one @Primary() or the others @Fallback()" : "give one a higher @Primary rank";
  const help = `${primary}, or ask for one by name: Named<${showType(gap.request.type)}, "${first!.name}">`;
  const places = rivals.map(({ title, place, name }) => related(title, place, `is named "${name}"`));
  return diagnostic("ambiguous-bean", gap.place, message, withCure(proof, cause, gap.choice.tiers.flat(), help), {
    when: witness.when,
    related: [...askers, ...listed(places)],
  });
}

function reportEmpty(proof: Proof, nearMisses: NearMisses, gap: Gap & { kind: "always-empty" }): void {
  const { request, asker, need, collects, when, place } = gap;
  if (lacksName(request)) return;
  let witness: Witness | undefined;
  const isMeant = (kind: NearMiss["kind"]): boolean =>
    kind === "self" ||
    kind === "no-package" ||
    kind === "library" ||
    (kind === "off" && isPinned(proof)) ||
    (kind === "not-a-bean" && need.presence === "default") ||
    (kind === "arguments" && asker.maker.kind === "class" && argsOf(asker.type).length > 0);
  const misses = nearMisses
    .of(request, asker, collects, () => (witness ??= proof.selections.witness(when)))
    .filter(({ kind }) => !isMeant(kind));
  if (misses.length === 0) return;
  const message = `${need.name || "this parameter"} never gets a bean: no selection has one that provides ${showRequest(request)}`;
  const help =
    misses[0]!.kind === "off"
      ? `give ${asker.title} and the bean a selection in common, or remove the dependency`
      : misses[0]!.help;
  proof.report(diagnostic("near-miss", place, message, help, { related: listed(misses.map((miss) => miss.related)) }));
}
