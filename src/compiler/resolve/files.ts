import { showKey, idOf, parseKey, relaxed, type Path } from "../../properties/keys.js";
import { namesIn, namesVariable, type Lookup } from "../../properties/placeholders.js";
import { Reading } from "../../properties/reading.js";
import { Source, View, type Entry } from "../../properties/tree.js";
import { cached, groupBy } from "../model/collections.js";
import type { ConfigDocument, ConfigFiles } from "../model/config.js";
import { wholeFile, type Place } from "../model/diagnostic.js";
import { ALWAYS, NEVER, type Formula } from "../model/graph.js";
import type { Settings } from "../model/settings.js";
import type { Logic } from "./logic.js";
import type { Profiles } from "./profiles.js";
import { SolverLimit, type Solver } from "./solver.js";

const MAX_BRANCHES = 20_000;
/** Puts every file of a library below every file of the application. */
const LIBRARY_DEPTH = 1e9;

/** Stands in a text for what only the start will know. */
export const UNKNOWN = "\0";
const UNKNOWN_ENTRY: Entry = { path: [], text: UNKNOWN, origin: "the start", literal: true };

/** A config document, or the pinned properties, with the selections in which it counts. */
export interface Layer {
  readonly document: ConfigDocument | null;
  readonly when: Formula;
  readonly source: Source;
  readonly view: View;
}

/** Who gives a key. Where two active profiles disagree, either may win, so the `wins` need not exclude each other. */
export interface Suppliers {
  readonly layers: readonly { readonly layer: Layer; readonly wins: Formula }[];
  readonly none: Formula;
}

/** A value that a placeholder can get, or none. */
interface Option {
  readonly entry: Entry | undefined;
  readonly wins: Formula;
}

/** How reading comes out in some selections. */
export interface Branch<T> {
  readonly when: Formula;
  readonly result: T;
  readonly reading: Reading;
  /** It drew on something that is given at start. */
  readonly isGiven: boolean;
}

/** The config files, over all selections at once. */
export class Files {
  /** Lowest first. */
  readonly layers: readonly Layer[];
  readonly doubtful: boolean;
  private readonly places = new Map<Entry, Place>();
  private readonly patterns: readonly Path[];
  private readonly byKey = new Map<string, Suppliers>();
  private readonly options = new Map<string, Option[]>();
  /** Some placeholder makes the name of another. */
  private readonly hasComputedNames: boolean;

  constructor(
    { documents, doubtful }: ConfigFiles,
    { pin, givenAtStart }: Pick<Settings, "pin" | "givenAtStart">,
    private readonly profiles: Profiles,
    private readonly logic: Logic,
    private readonly solver: Solver,
  ) {
    const layer = (
      document: ConfigDocument | null,
      when: Formula,
      entries: readonly (readonly [Entry, Place])[],
    ): Layer => {
      for (const [entry, place] of entries) this.places.set(entry, place);
      const source = new Source(entries.map(([entry]) => entry));
      return { document, when, source, view: View.of([source]) };
    };
    const baked = documents.map((document) => {
      const { file, name, profile, on } = document;
      const conditions = [profile, on].map((value) =>
        value === null ? ALWAYS : (profiles.read({ value, place: wholeFile(file) }) ?? NEVER),
      );
      const entries = document.entries.map(
        ({ path, text, line, column }) =>
          [
            { path, text, origin: `${name}:${line}` },
            { file, line, column, length: 0 },
          ] as const,
      );
      return layer(document, logic.all(conditions), entries);
    });
    const pinned = Object.entries(pin.properties).map(
      ([key, text]) =>
        [
          { path: parseKey(key), text, origin: "the pin", literal: true },
          { ...pin.place, length: 0 },
        ] as const,
    );
    this.layers = [...baked, layer(null, ALWAYS, pinned)];
    this.hasComputedNames = [...this.places.keys()].some(({ text }) => namesIn(text).some(({ isPrefix }) => isPrefix));
    this.doubtful = doubtful;
    this.patterns = givenAtStart.map((pattern) => parseKey(pattern).map(relaxed));
  }

  placeOf(entry: Entry): Place | undefined {
    return this.places.get(entry);
  }

  /** A pattern covers all below the keys that it matches. A list or a map is given if a pattern reaches into it. */
  isGiven(path: Path, isCollection = false): boolean {
    const matches = (pattern: Path): boolean =>
      pattern.every((part, i) => (i < path.length ? matchesSegment(part, relaxed(path[i]!)) : isCollection));
    return this.patterns.some(matches);
  }

  suppliersOf(has: (view: View) => boolean): Suppliers {
    const { logic } = this;
    const having = this.layers.filter(({ view }) => has(view));
    const layers: { layer: Layer; wins: Formula }[] = [];
    let higher = NEVER;
    for (const [, rank] of [...groupBy(having, (layer) => this.rankOf(layer))].sort(([a], [b]) => b - a)) {
      for (const ofProfile of groupBy(rank, ({ document }) => document?.profile).values()) {
        let above = higher;
        for (const layer of ofProfile.reverse()) {
          layers.push({ layer, wins: logic.unless(layer.when, above) });
          above = logic.any([above, layer.when]);
        }
      }
      higher = logic.any([higher, ...rank.map(({ when }) => when)]);
    }
    return { layers: layers.filter(({ wins }) => wins !== NEVER), none: logic.not(higher) };
  }

  suppliersOfKey(key: string): Suppliers {
    return cached(this.byKey, key, () => this.suppliersOf((view) => view.at(key).entry !== undefined));
  }

  /**
   * Runs `read` once for each way in which the placeholders that it meets can be filled. With `anyText`, the caller
   * minds only whether they can be, so all plain values of a key are one way.
   */
  explore<T>(guard: Formula, read: (reading: Reading) => T, anyText = false): Branch<T>[] {
    const { logic, solver } = this;
    const branches: Branch<T>[] = [];
    const pending = solver.isPossible(guard) ? [{ when: guard, picks: new Map<string, Entry | undefined>() }] : [];
    for (let next; (next = pending.pop());) {
      const { picks } = next;
      let { when } = next;
      let isGiven = false;
      const pick = (name: string, id: string): Entry | undefined => {
        const options = this.optionsOf(name, anyText && !this.hasComputedNames);
        const [first, ...others] = options
          .map(({ entry, wins }) => ({ entry, when: logic.and(when, wins) }))
          .filter((option) => solver.isPossible(option.when));
        for (const other of others) pending.push({ when: other.when, picks: new Map(picks).set(id, other.entry) });
        when = first!.when;
        return first!.entry;
      };
      const lookup: Lookup = (name, hasDefault) => {
        const path = parseKey(name);
        const isFromStart = namesVariable(name) || name.includes(UNKNOWN);
        const entry = isFromStart ? undefined : cached(picks, idOf(path), () => pick(name, idOf(path)));
        if (!isFromStart && !this.isGiven(path)) return entry;
        isGiven = true;
        return entry ?? (hasDefault && !name.includes(UNKNOWN) ? undefined : UNKNOWN_ENTRY);
      };
      const reading = new Reading(lookup);
      const result = read(reading);
      if (branches.push({ when, result, reading, isGiven }) + pending.length > MAX_BRANCHES) {
        throw new SolverLimit(`the placeholders of one value can be filled in more than ${MAX_BRANCHES} ways`);
      }
    }
    return branches;
  }

  /** Every key of every file, for naming the nearest. */
  keys(): string[] {
    return this.layers.flatMap(({ source }) => source.entries.map(({ path }) => showKey(path)));
  }

  private optionsOf(key: string, joinsPlain: boolean): Option[] {
    return cached(this.options, `${joinsPlain} ${key}`, () => {
      const { layers, none } = this.suppliersOfKey(key);
      const all = layers.map(({ layer, wins }) => ({ entry: layer.view.at(key).entry!, wins }));
      const ways = groupBy(all, (option) => (joinsPlain && !option.entry.text.includes("${") ? "plain" : option));
      const joined = [...ways.values()].map((same) => ({
        entry: same[0]!.entry,
        wins: this.logic.any(same.map(({ wins }) => wins)),
      }));
      return [...joined, { entry: undefined, wins: none }];
    });
  }

  /** Profile files have one rank among them, unless a pin has fixed the order of the profiles. */
  private rankOf({ document }: Layer): number {
    if (!document) return Number.MAX_SAFE_INTEGER;
    const rank = document.profile === null ? 0 : 2 + (this.profiles.pinned?.indexOf(document.profile) ?? 0);
    return document.library ? rank - LIBRARY_DEPTH : rank;
  }
}

function matchesSegment(pattern: string, segment: string): boolean {
  const [head = "", ...rest] = pattern.split(/[-_]?\*+[-_]?/);
  if (rest.length === 0 || !segment.startsWith(head)) return pattern === segment;
  let at = head.length;
  for (const part of rest.slice(0, -1)) {
    if ((at = segment.indexOf(part, at)) < 0) return false;
    at += part.length;
  }
  return segment.slice(at).endsWith(rest.at(-1)!);
}
