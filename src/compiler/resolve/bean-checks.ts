// Faults of beans themselves, apart from what they ask for.
import type { Export } from "../model/definition.js";
import { comparePlaces, diagnostic, related } from "../model/diagnostic.js";
import { NEVER } from "../model/graph.js";
import { showType, unwritablePart } from "../model/type-key.js";
import type { Bean } from "./activity.js";
import { listed } from "./gaps.js";
import { showCondition } from "./near-misses.js";
import type { Proof } from "./proof.js";

export function reportDuplicateNames({ byName, logic, solver, selections, report }: Proof): void {
  for (const [name, all] of byName) {
    const beans = all.filter(({ doubtful, active }) => !doubtful && active !== NEVER);
    const actives = beans.map(({ active }) => active);
    const fault = logic.atLeastTwo(actives);
    if (!solver.isPossible(fault)) continue;
    const { when, phrase, holds } = selections.witness(fault);
    const clashing = beans.filter(({ active }) => holds(active)).sort((a, b) => comparePlaces(a.place, b.place));
    const advice = 'give one of them another name, as in @Component("other") or @Bean("other")';
    const cure = selections.cure(fault, actives);
    const places = listed(clashing.map(({ title, place }) => related(title, place, `is named "${name}"`)));
    const message = `${clashing.length} beans are named "${name}"${phrase}`;
    report(
      diagnostic("duplicate-name", clashing[1]!.place, message, cure ? `${cure}\nor else ${advice}` : advice, {
        when,
        related: places,
      }),
    );
  }
}

/** A bean that is off by a pin, with its configuration or through a replacement is off on purpose, or for a reported reason. */
export function reportNeverActive({ beans, byId, profiles, report }: Proof): void {
  if (profiles.pinned) return;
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
