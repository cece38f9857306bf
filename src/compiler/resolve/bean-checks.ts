// Faults of beans themselves, apart from what they ask for.
import { groupBy } from "../model/collections.js";
import type { Export } from "../model/definition.js";
import { comparePlaces, diagnostic, related, type Place } from "../model/diagnostic.js";
import { NEVER } from "../model/graph.js";
import { showType, unwritablePart } from "../model/type-key.js";
import type { Bean } from "./activity.js";
import { listed } from "./gaps.js";
import { showCondition } from "./near-misses.js";
import { isPinned, type Proof } from "./proof.js";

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

/** Two beans that follow the same entries have the same names, which one map cannot hold. */
export function reportSharedEntries(
  { logic, verdicts }: Proof,
  asker: Bean,
  place: Place,
  members: readonly Bean[],
): void {
  for (const beans of groupBy(
    members.filter(({ family }) => family),
    ({ family }) => family!.root,
  ).values()) {
    const problem = `${beans.map(({ title }) => title).join(" and ")} would have the same names in one map`;
    const when = logic.and(asker.active, logic.atLeastTwo(beans.map(({ active }) => active)));
    verdicts.report([{ problem, when, beans: [asker.id] }], (witness) =>
      diagnostic("duplicate-name", place, problem + witness.phrase, "ask for one of their classes, or for a list", {
        when: witness.when,
      }),
    );
  }
}

/** A bean that is off by a pin, with its configuration or through a replacement is off on purpose, or for a reported reason. */
export function reportNeverActive(proof: Proof): void {
  const { beans, byId, report } = proof;
  if (isPinned(proof)) return;
  for (const { eligible, doubtful, conditions, owner, importers, title, place } of beans) {
    const sponsors = owner === null ? importers : [owner];
    const isOffWithSponsors = sponsors.length > 0 && sponsors.every((id) => (byId.get(id)?.active ?? NEVER) === NEVER);
    if (eligible !== NEVER || doubtful || conditions.length === 0 || isOffWithSponsors) continue;
    const message = `${title} is never made: no selection satisfies ${conditions.map(showCondition).join(" ")}`;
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
    const written = type.kind === "declared" && !doubtful ? type.args.slice(0, type.written) : [];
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
