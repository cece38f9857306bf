import { ACTIVE_PROFILES, activeDocuments, IMPORT, listedNames, LOCATION } from "../../properties/documents.js";
import type { FileDocument } from "../../properties/formats/index.js";
import { MAX_IMPORTED_FILES } from "../../properties/limits.js";
import { View, type Source } from "../../properties/tree.js";
import type { ReadOptions } from "./files.js";
import { Snapshot, type Layers } from "./snapshot.js";

type FileOptions = Pick<ReadOptions, "baseNames" | "envPrefix">;

/**
 * Reads what `config.import` and `config.location` name. A file may choose the profiles, and the profiles may choose
 * files, so this takes two passes: one for the selection, and one with it.
 */
export async function readStartFiles(
  layers: Layers,
  select: (base: Snapshot) => readonly string[],
  options: FileOptions,
): Promise<FileDocument[]> {
  const base = { ...layers, files: [] };
  const early = await readPass(base, undefined, options);
  const profiles = select(new Snapshot({ ...base, files: early }));
  const files = await readPass(base, profiles, options);
  if (select(new Snapshot({ ...base, files })).join() !== profiles.join()) {
    throw new Error(`${ACTIVE_PROFILES} cannot be set in a file that is itself chosen by a profile`);
  }
  return files;
}

async function readPass(
  layers: Layers,
  profiles: readonly string[] | undefined,
  options: FileOptions,
): Promise<FileDocument[]> {
  const imported: FileDocument[] = [];
  const located: FileDocument[] = [];
  const seen = new Set<string>();
  const isNew = (file: string): boolean => {
    if (seen.size >= MAX_IMPORTED_FILES)
      throw new Error(`the config imports pass the limit of ${MAX_IMPORTED_FILES} files`);
    return seen.size < seen.add(file).size;
  };
  let snapshot = new Snapshot(layers, profiles);

  /** An imported file wins over the one that imports it. Each location is expanded with what the earlier ones gave. */
  async function readAll(list: View, into: FileDocument[]): Promise<void> {
    for (let i = 0, location; (location = locationAt(list, i)) !== undefined; i++) {
      const [, optional, target = ""] = /^(optional:)?(?:file:)?(.*)$/s.exec(location)!;
      if (target === "") continue;
      const { readLocation } = await import("#config-files");
      // Before the profiles are known, a location may be one that a profile will change.
      const documents = await readLocation(target, { ...options, isNew, isOptional: !!optional || !profiles });
      into.push(...documents);
      snapshot = new Snapshot({ ...layers, files: [...imported, ...located] }, profiles);
      for (const { source } of activeDocuments(documents, profiles).reverse()) await readAll(importsOf(source), into);
    }
  }

  function locationAt(list: View, index: number): string | undefined {
    const written = listedNames(list, ({ text }) =>
      text.replace(/\$\{[^}]*\}/g, (placeholder) => placeholder.replaceAll(",", "\0")),
    );
    const { origin, literal } = list.list().entry ?? list.list().child("0").entry ?? { origin: "" };
    const text = written[index]?.replaceAll("\0", ",");
    try {
      return text && snapshot.textOf({ path: list.path, text, origin, literal });
    } catch (error) {
      if (profiles && !text?.startsWith("optional:")) throw error;
      return "";
    }
  }

  const importers = [...snapshot.sources].reverse();
  await readAll(snapshot.view.at(LOCATION), located);
  for (const source of importers) await readAll(importsOf(source), imported);
  return [...imported, ...located];
}

const importsOf = (source: Source): View => View.of([source]).at(IMPORT);
