// Faults of beans themselves, apart from what they ask for.
import { groupBy } from "../model/collections.js";
import type { Export } from "../model/definition.js";
import { comparePlaces, diagnostic, related, type Diagnostic, type Place } from "../model/diagnostic.js";
import { NEVER } from "../model/graph.js";
import { showType, unwritablePart, writtenArguments } from "../model/type-key.js";
import type { Bean } from "./activity.js";
import { isPinned, type Proof } from "./proof.js";
import type { Witness } from "./selections.js";
import { listed, showConditions } from "./wording.js";

export function reportDuplicateNames({ byName, logic, selections, verdicts }: Proof): void {
  for (const [name, all] of byName) {
    const beans = all.filter(({ doubtful, active }) => !doubtful && active !== NEVER);
    const actives = beans.map(({ active }) => active);
    const hole = {
      problem: `several beans are named "${name}"`,
      when: logic.atLeastTwo(actives),
      beans: beans.map(({ id }) => id),
    };
    if (hole.when === NEVER) continue;
    verdicts.report([hole], (witness) => {
      const clashing = beans
        .filter(({ active }) => witness.holds(active))
        .sort((a, b) => comparePlaces(a.place, b.place));
      const help = selections.withCure(
        witness,
        actives,
        'give one of them another name, as in @Component("other") or @Bean("other")',
      );
      const places = listed(clashing.map(({ title, place }) => related(title, place, `is named "${name}"`)));
      return diagnostic(
        "duplicate-name",
        clashing[1]!.place,
        `${clashing.length} beans are named "${name}"${witness.phrase}`,
        help,
        { when: witness.when, related: places },
      );
    });
  }
}

/** The names of per-entry beans are unique only within their class, but a map can hold each name once. */
export function reportSharedEntries(
  { logic, switches, verdicts }: Proof,
  asker: Bean,
  place: Place,
  members: readonly Bean[],
): void {
  if (members.every(({ family }) => !family)) return;
  const claims = members.flatMap((bean) => {
    const { family, active } = bean;
    if (!family) return { bean, name: `"${bean.name}"`, when: active };
    const inFiles = [...switches.entriesInFiles(family)].map(([name, when]) => ({
      bean,
      name: `"${name}"`,
      when: logic.and(active, when),
    }));
    return [{ bean, name: `after each entry of ${family.prefix}`, when: active }, ...inFiles];
  });
  const reported = new Set<string>();
  for (const [name, same] of groupBy(claims, (claim) => claim.name)) {
    const titles = same.map(({ bean }) => bean.title).join(" and ");
    const problem = `${titles} would each be named ${name} in one map`;
    const when = reported.has(titles)
      ? NEVER
      : logic.and(asker.active, logic.atLeastTwo(same.map((claim) => claim.when)));
    const describe = (witness: Witness): Diagnostic =>
      diagnostic("duplicate-name", place, problem + witness.phrase, "ask for one of their classes, or for a list", {
        when: witness.when,
      });
    if (verdicts.report([{ problem, when, beans: [asker.id] }], describe)) reported.add(titles);
  }
}

/**
 * A bean that is off by a pin, with its configuration or through a replacement is off on purpose, or for a reported
 * reason.
 */
export function reportNeverActive(proof: Proof): void {
  const { beans, byId, report } = proof;
  if (isPinned(proof)) return;
  for (const bean of beans.filter(({ inherited }) => !inherited)) {
    const { eligible, doubtful, conditions, owner, importers, title, place } = bean;
    const sponsors = owner === null ? importers : [owner];
    const isOffWithSponsors = sponsors.length > 0 && sponsors.every((id) => (byId.get(id)?.active ?? NEVER) === NEVER);
    if (eligible !== NEVER || doubtful || conditions.length === 0 || isOffWithSponsors) continue;
    const message = `${title} is never made: no selection satisfies ${showConditions(bean)}`;
    const help = `check its conditions against each other${sponsors.length > 0 ? ", its configuration's" : ""} and the settings, or remove it`;
    report(diagnostic("never-active", place, message, help));
  }
}

/** The module writes `new Cache<User>(…)`, so it must be able to name `User`. */
export function reportUnwritableArguments(
  { report }: Proof,
  instances: readonly Bean[],
  exports: Readonly<Record<string, Export>>,
): void {
  for (const { type, title, place, doubtful } of instances) {
    const written = doubtful ? [] : writtenArguments(type);
    const part = written
      .map((arg) => unwritablePart(arg, (id) => Object.hasOwn(exports, id)))
      .find((found) => found !== undefined);
    if (!part) continue;
    const help =
      part.kind === "declared"
        ? `export ${part.name} from the file that declares it`
        : "name that type with an exported alias";
    report(
      diagnostic(
        "not-exported",
        place,
        `the generated module cannot write ${title}, because it cannot import ${showType(part)}`,
        help,
      ),
    );
  }
}
