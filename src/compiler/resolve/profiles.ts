import { nearest } from "../../properties/nearest.js";
import { readProfileExpression } from "../../properties/profile-expression.js";
import { brokenRules, expandGroups, quoteAll, type ProfileRules } from "../../properties/selection.js";
import { cached, compareText, unique } from "../model/collections.js";
import type { Located } from "../model/definition.js";
import { diagnostic, type Place, type Report } from "../model/diagnostic.js";
import { ALWAYS, NEVER, type Formula } from "../model/graph.js";
import type { Pin, ProfileSettings } from "../model/settings.js";
import type { Logic } from "./logic.js";
import type { Solver } from "./solver.js";

const DEFAULT_PROFILE = "default";
/** Shorter names are all a slip away from each other. */
const MIN_NEAR_LENGTH = 4;

/** `profiles.active` of the config files. It is not `isSure` if a placeholder may leave it empty. */
export interface FromFiles {
  readonly names: readonly string[];
  readonly place: Place;
  readonly isSure: boolean;
}

/** The profiles of a project, and which selections of them the settings allow. */
export class Profiles {
  /** The pinned selection, expanded. */
  readonly pinned: readonly string[] | undefined;
  private readonly mentions = new Map<string, Place>();
  private readonly formulas = new Map<string, Formula>();

  constructor(
    private readonly logic: Logic,
    private readonly settings: ProfileSettings,
    private readonly pin: Pin,
    private readonly report: Report,
  ) {
    this.pinned = pin.profiles ? expandGroups(pin.profiles, settings.groups) : undefined;
  }

  formula(name: string): Formula {
    if (this.pinned) return this.pinned.includes(name) ? ALWAYS : NEVER;
    return cached(this.formulas, name, () => this.logic.atom({ kind: "profile", name }));
  }

  /** Reads an expression, whose profiles are known from then on. A malformed one is reported. */
  read({ value, place }: Located<string>): Formula | undefined {
    const { logic } = this;
    const profile = (name: string): Formula => {
      this.mention(name, place);
      return this.formula(name);
    };
    try {
      return readProfileExpression(value, {
        profile,
        not: (f) => logic.not(f),
        all: (f) => logic.all(f),
        any: (f) => logic.any(f),
      });
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      const help = 'join names with !, & and |, as in "prod & (eu | us)"; several arguments are alternatives';
      return void this.report(diagnostic("invalid-marker", place, error.message, help));
    }
  }

  /** The profiles that a marker or a setting names. */
  named(): string[] {
    return unique([...this.mentions.keys(), ...this.inSettings()]).sort(compareText);
  }

  /** Once every expression is read, tells the solver which selections there are. Gives nothing if there are none. */
  constrain(solver: Solver, fromFiles?: FromFiles): ProfileRules | undefined {
    const { logic, settings } = this;
    if (fromFiles) for (const name of fromFiles.names) this.mention(name, fromFiles.place);
    const named = this.named();
    const defaults = settings.default ?? [DEFAULT_PROFILE];
    const known = unique([...named, ...(fromFiles?.isSure ? [] : defaults)]).sort(compareText);
    const groups = Object.entries(settings.groups).sort(([a], [b]) => compareText(a, b));
    const rules = { known, default: defaults, ...(groups.length > 0 && { groups: Object.fromEntries(groups) }) };
    this.reportSlips();
    if (this.pin.profiles) {
      return this.checkPin(known)
        ? { ...rules, known: this.pinned!, default: this.pin.profiles, pinned: true }
        : undefined;
    }

    const formulas = (names: readonly string[]): Formula[] => unique(names).map((name) => this.formula(name));
    for (const list of settings.oneOf) solver.assume(logic.exactlyOne(formulas(list)));
    for (const list of settings.atMostOneOf) solver.assume(logic.not(logic.atLeastTwo(formulas(list))));
    for (const [name, members] of groups)
      solver.assume(logic.implies(this.formula(name), logic.all(formulas(members))));
    // No start has an empty selection. But one of only a profile that nothing names is as good as empty.
    if (!settings.open && known.length === named.length) solver.assume(logic.any(formulas(known)));
    if (!solver.isConsistent()) {
      const message = "no selection of profiles satisfies oneOf, atMostOneOf and groups together";
      return void this.report(diagnostic("invalid-settings", settings.place, message, "loosen one of them"));
    }
    if (settings.default) this.checkDefault("profiles.default", settings.default, settings.place);
    if (fromFiles?.names.length) this.checkDefault("profiles.active", fromFiles.names, fromFiles.place);
    const { oneOf, atMostOneOf, open } = settings;
    return {
      ...rules,
      ...(oneOf.length > 0 && { oneOf }),
      ...(atMostOneOf.length > 0 && { atMostOneOf }),
      ...(open && { open }),
    };
  }

  private mention(name: string, place: Place): void {
    if (!this.mentions.has(name)) this.mentions.set(name, place);
  }

  private checkDefault(key: string, names: readonly string[], place: Place): void {
    const [broken] = brokenRules(expandGroups(names, this.settings.groups), this.settings);
    if (broken)
      this.report(
        diagnostic(
          "unusable-default",
          place,
          `${key} cannot start: ${broken}`,
          `make ${key} a whole selection, or remove it`,
        ),
      );
  }

  private inSettings(): string[] {
    const { oneOf, atMostOneOf, groups, default: defaults } = this.settings;
    return [...oneOf, ...atMostOneOf, Object.keys(groups), ...Object.values(groups), defaults ?? []].flat();
  }

  /** A misspelt profile in a marker is a new profile, which the proof would happily cover. */
  private reportSlips(): void {
    const settled = this.inSettings();
    const stem = (name: string): string => name.replace(/\d+/g, "");
    for (const [name, place] of this.mentions) {
      const near = name.length < MIN_NEAR_LENGTH || settled.includes(name) ? undefined : nearest(name, settled);
      if (near === undefined || stem(near) === stem(name)) continue;
      const help = `write "${near}", or if "${name}" is meant, name it in the settings too`;
      this.report(
        diagnostic("near-miss", place, `the profile "${name}" is not in the settings, but "${near}" is`, help),
      );
    }
  }

  private checkPin(known: readonly string[]): boolean {
    const refuse = (message: string, help: string): false => {
      this.report(diagnostic("invalid-settings", this.pin.place, message, help));
      return false;
    };
    const unknown = this.pinned!.find((name) => !known.includes(name) && !this.settings.open);
    if (unknown !== undefined) {
      const near = nearest(unknown, known);
      return refuse(
        `cannot pin the unknown profile "${unknown}"`,
        near ? `did you mean "${near}"?` : `the known profiles are ${quoteAll(known)}`,
      );
    }
    const broken = brokenRules(this.pinned!, this.settings);
    return (
      broken.length === 0 ||
      refuse(
        `cannot pin ${quoteAll(this.pinned!)}: ${broken.join("; ")}`,
        "a pin is a whole selection: name each of its profiles",
      )
    );
  }
}
