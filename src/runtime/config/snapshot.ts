import { activeDocuments, givenProfiles, keysOf, type Document } from "../../properties/documents.js";
import type { FileDocument } from "../../properties/formats/index.js";
import { namesVariable, type Lookup } from "../../properties/placeholders.js";
import { describeFault, Reading } from "../../properties/reading.js";
import { View, type Entry, type Source } from "../../properties/tree.js";
import type { Given } from "../options.js";

/** Everything that has properties. */
export interface Layers {
  /** Highest first. */
  readonly first: readonly Source[];
  readonly given: Given;
  /** Lowest first. */
  readonly files: readonly FileDocument[];
  readonly pinned: Source;
  /** Lowest first. */
  readonly baked: readonly Document[];
  /** Highest first. */
  readonly last: readonly Source[];
}

/** The properties at one moment, for one selection. Without a selection, those that need none. */
export class Snapshot {
  /** Highest first. */
  readonly sources: readonly Source[];
  readonly view: View;
  private readonly variables: ReadonlyMap<string, Entry>;

  constructor(
    readonly layers: Layers,
    readonly profiles?: readonly string[],
  ) {
    const { first, given, pinned, last } = layers;
    const files = activeDocuments(layers.files, profiles);
    const baked = activeDocuments(layers.baked, profiles);
    this.sources = [
      ...first,
      ...given.sources,
      ...files.map(({ source }) => source),
      pinned,
      ...baked.map(({ source }) => source),
      ...last,
    ];
    this.view = View.of(this.sources);
    const dotenv = files
      .filter(({ isDotenv }) => isDotenv)
      .reverse()
      .flatMap(({ entries }) => entries);
    this.variables = new Map([...dotenv, ...given.variables].map((entry) => [entry.path[0]!, entry]));
  }

  reading(): Reading {
    const lookup: Lookup = (name) => (namesVariable(name) ? this.variables.get(name) : this.view.at(name).entry);
    return new Reading(lookup);
  }

  /** Throws if a placeholder cannot be filled. */
  readonly textOf = (entry: Entry): string => {
    const reading = this.reading();
    const value = reading.expand(entry, entry.path);
    if (!value) throw new Error(describeFault(reading.faults[0]!));
    return value.text;
  };

  get(key: string): string | undefined {
    const { entry } = this.view.at(key);
    return entry && this.textOf(entry);
  }

  /** For comparing: a value that cannot be expanded is its text as written. */
  peek(key: string): string | undefined {
    const { entry } = this.view.at(key);
    return entry && (this.reading().expand(entry, entry.path)?.text ?? entry.text);
  }

  /** The process's own variables are mostly no keys of the application's, unless a prefix says so. */
  keys(withVariables: boolean): string[] {
    const sources = this.sources.filter((source) => withVariables || source !== this.layers.given.sources[2]);
    return keysOf(sources).filter((key) => this.view.at(key).entry);
  }

  /** The profiles that the start asks for. */
  askedProfiles(): readonly string[] {
    const { profiles } = this.layers.given;
    return profiles.length > 0 ? profiles : givenProfiles(this.view, this.textOf);
  }

  /** The keys whose values are not what they were in another snapshot. */
  changesSince(before: Snapshot): string[] {
    const keys = keysOf(
      [...this.sources, ...before.sources].filter((source) => source !== this.layers.given.sources[2]),
    );
    return keys.filter((key) => this.peek(key) !== before.peek(key)).sort();
  }
}
