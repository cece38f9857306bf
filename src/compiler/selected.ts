import { activeDocuments, givenProfiles } from "../properties/documents.js";
import { parseKey } from "../properties/keys.js";
import { namesVariable, type Expanded } from "../properties/placeholders.js";
import { Reading } from "../properties/reading.js";
import { expandGroups } from "../properties/selection.js";
import { fromVariables, variableEntries } from "../properties/sources.js";
import { Source, View, type Entry } from "../properties/tree.js";
import type { ConfigFiles } from "./model/config.js";
import type { Settings } from "./model/settings.js";

/** The config files and the pin as one selection sees them, under some environment variables. */
export class Selected {
  readonly profiles: readonly string[];
  /** Highest first, less the variables. */
  readonly sources: readonly Source[];
  readonly view: View;
  private readonly variables: readonly Entry[];

  /** With no `asked` profiles, the default selection. */
  constructor(settings: Settings, config: ConfigFiles, asked: readonly string[], env: NodeJS.ProcessEnv) {
    const pinned = Object.entries(settings.pin.properties).map(([key, text]) => ({
      path: parseKey(key),
      text,
      origin: "the pin",
      literal: true,
    }));
    const documents = config.documents.map(({ name, profile, on, library, entries }) => ({
      profile: profile ?? undefined,
      on: on ?? undefined,
      library,
      source: new Source(
        entries.map(({ path, text, line }) => ({ path, text, origin: library ? name : `${name}:${line}` })),
      ),
    }));
    const sourcesFor = (profiles?: readonly string[]): Source[] => [
      new Source(pinned),
      ...activeDocuments(documents, profiles).map(({ source }) => source),
    ];
    this.variables = variableEntries(env);
    const given = fromVariables(this.variables, settings.envPrefix ?? undefined);
    this.view = View.of([given, ...sourcesFor()]);
    const fromFiles = givenProfiles(this.view, (entry) => this.expand(entry)?.text ?? "");
    const names = [asked, fromFiles, settings.profiles.default ?? ["default"]].find(({ length }) => length > 0)!;
    this.profiles = expandGroups(names, settings.profiles.groups);
    this.sources = sourcesFor(this.profiles);
    this.view = View.of([given, ...this.sources]);
  }

  /** `undefined` if a placeholder cannot be filled. */
  expand(entry: Entry): Expanded | undefined {
    const lookup = (name: string): Entry | undefined =>
      namesVariable(name) ? this.variables.find(({ path }) => path[0] === name) : this.view.at(name).entry;
    return new Reading(lookup).expand(entry, entry.path);
  }

  text(key: string): string | undefined {
    const { entry } = this.view.at(key);
    return entry && this.expand(entry)?.text;
  }
}
