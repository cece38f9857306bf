import { withFields, mapEntries } from "../../properties/binders.js";
import { idOf, parseKey, type Path } from "../../properties/keys.js";
import { nearest } from "../../properties/nearest.js";
import type { Fault } from "../../properties/reading.js";
import { switchValue } from "../../properties/scalars.js";
import { looksSecret, showValue } from "../../properties/secrets.js";
import { quoteAll } from "../../properties/selection.js";
import { cached, compareText } from "../model/collections.js";
import type { Condition } from "../model/definition.js";
import { diagnostic, type Place, type Report } from "../model/diagnostic.js";
import { ALWAYS, NEVER, type Atom, type Formula } from "../model/graph.js";
import type { Pin } from "../model/settings.js";
import { fieldsOf } from "../model/shape.js";
import type { Family } from "./families.js";
import { UNKNOWN, type Files } from "./files.js";
import type { Logic } from "./logic.js";
import type { Solver } from "./solver.js";

/** A value that a config file gives a switch. */
export interface Held {
  readonly value: string;
  /** In quotes, or masked. */
  readonly shown: string;
  readonly when: Formula;
  readonly place: Place;
}

/** A property that a condition names. */
export interface Switch {
  readonly key: string;
  /** By the form in which it is compared, each value that a condition names. */
  readonly named: Map<string, string>;
  /** By value; `null` is no value at all. At most one holds: the switch may have yet another value. */
  readonly atoms: Map<string | null, Formula>;
  readonly held: Held[];
}

/** What something that the start decides is expected to be. */
export interface Terms {
  /** It is as the files have it, or if it is given at start, a value that a condition names. */
  readonly usual: Formula;
  /** That, or a named value overrides the files. */
  readonly overridable: Formula;
}

export class Switches {
  /** Placeholders in the switches' values that cannot be filled. */
  readonly faults: { readonly fault: Fault; readonly when: Formula }[] = [];
  /** The unknowns that hold where a switch is overridden. */
  readonly overrides = new Set<Formula>();
  private readonly byId = new Map<string, Switch>();
  private readonly terms = new Map<string, Terms>();
  private readonly entries = new Map<string, ReadonlyMap<string, Formula>>();
  private readonly pinned: ReadonlyMap<string, string>;

  constructor(
    private readonly files: Files,
    pin: Pin,
    private readonly logic: Logic,
    private readonly solver: Solver,
  ) {
    this.pinned = new Map(
      Object.entries(pin.properties).map(([key, text]) => [idOf(parseKey(key)), switchValue(text)]),
    );
  }

  all(): Iterable<Switch> {
    return this.byId.values();
  }

  of(key: string): Switch {
    return cached(this.byId, idOf(parseKey(key)), () => ({ key, named: new Map(), atoms: new Map(), held: [] }));
  }

  read({ key, value, matchIfMissing }: Condition & { kind: "property" }): Formula {
    const { logic } = this;
    const one = this.of(key.value);
    const named = switchValue(value ?? "true");
    cached(one.named, named, () => value ?? "true");
    const isMissing = this.is(one, null);
    if (value !== null) return logic.any([this.is(one, named), matchIfMissing ? isMissing : NEVER]);
    return logic.unless(logic.not(this.is(one, "false")), matchIfMissing ? NEVER : isMissing);
  }

  /** When a key has this text, or none. For a key that is no switch, nothing is known of that. */
  has(path: Path, text: string | null): Formula {
    const one = this.byId.get(idOf(path));
    return one?.atoms.get(text === null ? null : switchValue(text)) ?? ALWAYS;
  }

  /** By name, when the files hold each entry of a family. The lowest active file that has an entry spells it. */
  entriesInFiles({ root, prefix, shape }: Family): ReadonlyMap<string, Formula> {
    const { logic, files } = this;
    return cached(this.entries, root, () => {
      const element = withFields(fieldsOf(shape).map((field) => field.name));
      const byName = new Map<string, Formula>();
      const byId = new Map<string, Formula>();
      for (const { view, when } of files.layers) {
        for (const name of mapEntries(view.at(prefix), element).keys()) {
          const lower = byId.get(idOf([name])) ?? NEVER;
          byName.set(name, logic.any([byName.get(name) ?? NEVER, logic.unless(when, lower)]));
          byId.set(idOf([name]), logic.any([lower, when]));
        }
      }
      return byName;
    });
  }

  /** The start can add entries, and never take any away. */
  hasEntries(family: Family): Formula {
    const { logic } = this;
    const { prefix, shape } = family;
    const atom: Atom = {
      kind: "entries",
      key: prefix,
      fields: fieldsOf(shape).map(({ name }) => name),
    };
    const formula = logic.atom(atom);
    cached(this.terms, JSON.stringify(atom), () => {
      const inFiles = logic.any([...this.entriesInFiles(family).values()]);
      this.solver.assume(logic.implies(inFiles, formula));
      return {
        usual: this.files.isGiven(parseKey(prefix), true) ? ALWAYS : logic.implies(formula, inFiles),
        overridable: ALWAYS,
      };
    });
    return formula;
  }

  termsOf(atom: Atom): Terms | undefined {
    return this.terms.get(atom.kind === "switch" ? atom.key : JSON.stringify(atom));
  }

  /** Once every condition is read and the selections of profiles are known, works out what each switch can be. */
  close(report: Report): void {
    const { logic, files } = this;
    for (const [id, one] of this.byId) {
      const anyNamed = logic.any([...one.named.keys()].map((value) => this.is(one, value)));
      const isGiven = files.isGiven(parseKey(one.key));
      const { layers, none } = files.suppliersOfKey(one.key);
      const cases = [logic.and(none, isGiven ? anyNamed : this.is(one, null))];
      for (const { layer, wins } of layers) {
        const { entry, path } = layer.view.at(one.key);
        for (const branch of files.explore(wins, (reading) => reading.expand(entry!, path))) {
          const { when, result } = branch;
          for (const fault of branch.reading.faults) this.faults.push({ fault, when });
          if (isGiven || branch.isGiven) cases.push(logic.and(when, anyNamed));
          if (!result || result.text.includes(UNKNOWN)) continue;
          one.held.push({
            value: switchValue(result.text),
            shown: showValue(result.text, result.secret),
            when,
            place: files.placeOf(entry!)!,
          });
          cases.push(logic.and(when, this.is(one, switchValue(result.text))));
        }
      }
      reportSlips(one, report);
      if (this.pinned.has(id)) continue;
      const override = logic.unknown();
      this.overrides.add(override);
      this.solver.assume(logic.not(logic.atLeastTwo([...one.atoms.values()])));
      const usual = logic.any(cases);
      this.terms.set(one.key, { usual, overridable: logic.any([usual, logic.and(override, anyNamed)]) });
    }
  }

  /** The values that a refused start is told to choose from. */
  valuesOf({ key, named, held }: Switch): string[] {
    const values = new Map(named.has("true") ? [["false", "false"], ...named] : named);
    for (const { value, shown } of looksSecret(parseKey(key)) ? [] : held)
      if (shown.toLowerCase() === JSON.stringify(value) || /^(true|false)$/.test(value))
        cached(values, value, () => value);
    return [...values.values()].sort(compareText);
  }

  is(one: Switch, value: string | null): Formula {
    const pinned = this.pinned.get(idOf(parseKey(one.key)));
    if (pinned !== undefined) return pinned === value ? ALWAYS : NEVER;
    return cached(one.atoms, value, () => this.logic.atom({ kind: "switch", key: one.key, value }));
  }
}

/** A misspelt value silently gets the fallback, or counts as true. */
function reportSlips({ key, named, held }: Switch, report: Report): void {
  const meant = [...named.keys(), ...(named.has("true") ? ["false"] : [])];
  for (const { value, shown, place } of held) {
    const near = meant.includes(value) || value.length < 3 ? undefined : nearest(value, meant);
    if (near === undefined) continue;
    const message = `${key} is ${shown}, which no condition names, but "${named.get(near) ?? near}" is close`;
    report(diagnostic("near-miss", place, message, `the conditions name ${quoteAll([...named.values()])}`));
  }
}
