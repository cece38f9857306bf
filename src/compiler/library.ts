// `beanwire library`: a package's source to its manifest.
import path from "node:path";
import { showKey } from "../properties/keys.js";
import { readText } from "./disk.js";
import { homeOf, readPackageJson } from "./libraries.js";
import { isReservedKey, parseManifest } from "./manifest-schema.js";
import type { Code } from "./model/codes.js";
import { compareText, unique } from "./model/collections.js";
import { diagnostic, wholeFile, type Report } from "./model/diagnostic.js";
import { MANIFEST_VERSION, type Manifest } from "./model/library.js";
import type { Settings } from "./model/settings.js";
import type { Artifact } from "./output.js";
import { resolvePath } from "./paths.js";
import { prove } from "./prove.js";
import type { Sources } from "./scan/index.js";

const DEFAULT_FILE = "beanwire.manifest.json";

/** What an application can still mend, with beans, keys or settings of its own. */
const LEFT_OPEN: readonly Code[] = [
  "missing-bean",
  "ambiguous-bean",
  "missing-property",
  "cycle",
  "duplicate-name",
  "scope-mismatch",
  "breakable-switch",
  "never-active",
  "unused-marker",
  "unknown-property",
  "no-beans",
];

/** Whether package.json names a manifest. */
export const isLibrary = (settings: Settings): boolean =>
  readPackageJson(homeOf(settings)).beanwire?.manifest !== undefined;

/** With no `excludeFromAuto`, those of the manifest that is there. */
export async function manifestOf(
  settings: Settings,
  contexts: readonly Settings[],
  excludeFromAuto: readonly string[] | undefined,
  sources: Sources,
  report: Report,
): Promise<Artifact | undefined> {
  const home = homeOf(settings);
  const { name, beanwire, files } = readPackageJson(home);
  const place = wholeFile(`${home}/package.json`);
  const named = beanwire?.manifest ?? DEFAULT_FILE;
  const file = typeof named === "string" ? resolvePath(home, named) : "";
  if (typeof name !== "string" || !file.startsWith(`${home}/`)) {
    const help = `give it a "name", and "beanwire": { "manifest": "${DEFAULT_FILE}" }`;
    return void report(
      diagnostic("invalid-settings", place, "package.json lacks a name, or a manifest inside the package", help),
    );
  }
  const relative = path.posix.relative(home, file);
  const isPacked = (entry: unknown): boolean =>
    typeof entry === "string" &&
    (entry.includes("*") || `${relative}/`.startsWith(`${path.posix.join(entry, ".").replace(/^\/|\/$/g, "")}/`));
  if (beanwire?.manifest === undefined)
    report(
      diagnostic(
        "unlisted-manifest",
        place,
        "no application will find the manifest",
        `add "beanwire": { "manifest": "${relative}" }`,
      ),
    );
  else if (Array.isArray(files) && !files.some(isPacked))
    report(diagnostic("unlisted-manifest", place, "the manifest will not be packed", `add "${relative}" to "files"`));

  const existing = readText(file);
  const before = existing === undefined ? undefined : parseManifest(existing);
  if (existing?.trim() && !/"declarations":/.test(existing)) {
    const message = "the manifest's path holds a file that beanwire did not write, so it is left alone";
    report(diagnostic("invalid-output", wholeFile(file), message, "move that file, or name another in package.json"));
  }
  const excluded = unique(excludeFromAuto ?? (before && "version" in before ? before.excludeFromAuto : [])).sort(
    compareText,
  );
  const hear: Report = (fault) => {
    if (!LEFT_OPEN.includes(fault.code)) report(fault);
  };
  const all = [settings, ...contexts.filter(({ out }) => out !== settings.out)];
  const proved = (await prove({ all, chosen: [settings], sources, purpose: "library" }, hear))?.get(settings);
  if (!proved) return undefined;

  const { scan, definitions, config } = proved;
  const documents = config.documents.map(({ file: source, name: own, profile, on, entries }) => {
    for (const { path: key, line, column } of entries.filter((one) => isReservedKey(showKey(one.path)))) {
      const message = `a library cannot set ${showKey(key)}`;
      report(
        diagnostic(
          "invalid-config-file",
          { file: source, line, column, length: 0 },
          message,
          "leave it to the application",
        ),
      );
    }
    const values = Object.fromEntries(entries.map((one) => [showKey(one.path), one.text]));
    return { file: own, ...(profile !== null && { profile }), ...(on !== null && { on }), values };
  });
  const manifest: Manifest = {
    version: MANIFEST_VERSION,
    package: name,
    excludeFromAuto: excluded,
    ...scan.manifest(definitions, excluded),
    config: documents,
  };
  const text = `${JSON.stringify(manifest, null, 2)}\n`;
  return {
    file,
    existing,
    what: "manifest",
    command: "library",
    beanCount: definitions.beans.filter(({ maker }) => maker.kind !== "injected").length,
    isFresh: JSON.stringify(before) === JSON.stringify(manifest),
    text: () => Promise.resolve(text),
  };
}
