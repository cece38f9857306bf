import { ACTIVE_PROFILES, givenProfiles, listEntries } from "../../properties/documents.js";
import { showKey } from "../../properties/keys.js";
import { namesVariable } from "../../properties/placeholders.js";
import { Reading } from "../../properties/reading.js";
import type { ProfileRules } from "../../properties/selection.js";
import { View, type Entry } from "../../properties/tree.js";
import { unique } from "../model/collections.js";
import type { Literal } from "../model/graph.js";
import type { Files } from "./files.js";
import type { FromFiles } from "./profiles.js";
import type { Proof } from "./proof.js";

/** The profiles that the base files activate when no variable is set. */
export function profilesFromFiles(files: Files): FromFiles | undefined {
  const base = files.layers.filter(({ document }) => !document || (document.profile ?? document.on) === null);
  const view = View.of(base.map(({ source }) => source).reverse());
  const entries = listEntries(view.at(ACTIVE_PROFILES));
  const reading = new Reading((name) => (namesVariable(name) ? undefined : view.at(name).entry));
  const names = givenProfiles(view, (entry) => reading.expand(entry, entry.path)?.text ?? "");
  return (
    entries[0] && {
      names,
      place: files.placeOf(entries[0])!,
      isSure: names.length > 0 && entries.every(({ text }) => !text.includes("${")),
    }
  );
}

/**
 * What the module hands to `loadConfig`. It has no line numbers, so that a comment in a file does not make it stale.
 */
export function bake({ files, solver, profiles, settings }: Proof, rules: ProfileRules, isChild: boolean): Literal {
  const valuesOf = (entries: readonly Entry[]): Literal =>
    Object.fromEntries(entries.map(({ path, text }) => [showKey(path), text]));
  const documents = files.layers.flatMap(({ document, when, source, view }) => {
    // The pin is the selection, whatever the files would choose.
    const overruled = profiles.pinned ? listEntries(view.at(ACTIVE_PROFILES)) : [];
    const entries = source.entries.filter((entry) => !overruled.includes(entry));
    if (!document || document.inherited || entries.length === 0 || !solver.isPossible(when)) return [];
    return {
      file: document.name,
      profile: document.profile ?? undefined,
      on: document.on ?? undefined,
      library: document.library,
      values: valuesOf(entries),
    };
  });
  if (isChild) return { documents: documents.length > 0 ? documents : undefined };
  const pinned = files.layers.at(-1)!.source.entries.toSorted((a, b) => (showKey(a.path) < showKey(b.path) ? -1 : 1));
  const baseNames = unique(["application", ...settings.configFiles.map((base) => base.split("/").at(-1)!)]);
  return {
    profiles: { ...rules },
    envPrefix: settings.envPrefix ?? undefined,
    baseNames: baseNames.length > 1 ? baseNames : undefined,
    pinned: pinned.length > 0 ? valuesOf(pinned) : undefined,
    documents: documents.length > 0 ? documents : undefined,
  };
}
