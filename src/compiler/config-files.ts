import fs from "node:fs";
import path from "node:path";
import { ACTIVE_PROFILES, IMPORT, listedNames, variantsOf } from "../properties/documents.js";
import { checkSize, ConfigFileError, formatOf, parseFile, type FileDocument } from "../properties/formats/index.js";
import { isProfileName } from "../properties/profile-expression.js";
import { View } from "../properties/tree.js";
import { followLinks, listFolder, readBytes } from "./disk.js";
import { ignoredByGit } from "./git-ignore.js";
import { homeOf } from "./libraries.js";
import type { ConfigDocument, ConfigFiles } from "./model/config.js";
import { diagnostic, wholeFile, type Report } from "./model/diagnostic.js";
import type { Settings } from "./model/settings.js";
import { reasonOf } from "./output.js";

interface Found {
  readonly file: string;
  readonly name: string;
  readonly profile?: string | undefined;
}

/** Finds and parses the config files that are to be baked. */
export async function readConfigFiles(settings: Settings, report: Report): Promise<ConfigFiles> {
  const home = homeOf(settings);
  const found = settings.configFiles.flatMap((base) => filesOf(base, home, settings, report));
  // A link that is committed may lead to a file that is not.
  const targets = new Map(found.map(({ file }) => [file, followLinks(file)]));
  const byGit = await ignoredByGit([...new Set([...targets].flat())], home);
  const ignored = new Set([...targets].filter((both) => both.some((file) => byGit.has(file))).map(([file]) => file));
  const documents: ConfigDocument[] = [];
  const imports: string[] = [];
  let doubtful = false;

  for (const one of found.filter(({ file }) => !ignored.has(file))) {
    const parsed = await parse(one, report);
    doubtful ||= parsed === undefined;
    for (const { source, entries, profile = null, on = null } of parsed ?? []) {
      imports.push(...listedNames(View.of([source]).at(IMPORT), ({ text }) => text));
      const shared = [IMPORT, ACTIVE_PROFILES].find((key) => View.of([source]).at(key).nodes.length > 0);
      if (settings.parent && shared) {
        const message = `${shared} cannot be in a file of "${settings.name}", which shares its parent's environment`;
        report(diagnostic("invalid-config-file", wholeFile(one.file), message, "move it to a file of the parent"));
      }
      documents.push({
        file: one.file,
        name: one.name,
        profile,
        on,
        entries: entries.map(({ path: key, text, line, column }) => ({ path: key, text, line, column })),
      });
    }
  }
  for (const { file, name } of found) {
    if (!ignored.has(file) || imports.some((location) => location.endsWith(path.posix.basename(name)))) continue;
    const help = `to read it at start, put \`${IMPORT}: optional:${name}\` in a config file that is committed`;
    report(
      diagnostic(
        "ignored-config-file",
        wholeFile(file),
        `git ignores ${name}, so it is not baked into the module`,
        help,
      ),
    );
  }
  return { documents, doubtful };
}

function filesOf(base: string, home: string, { configFiles, configFilesPlace }: Settings, report: Report): Found[] {
  const folder = path.posix.dirname(base);
  // With the bases `app` and `app-shared`, `app-shared.yaml` is no profile file of `app`.
  const longer = configFiles.filter((other) => other.startsWith(`${base}-`) && path.posix.dirname(other) === folder);
  const { files, directories } = listFolder(folder);
  const names = [...files, ...directories];
  const taken = new Set(
    longer.flatMap((other) => variantsOf(path.posix.basename(other), names).map(({ name }) => name)),
  );
  const variants = variantsOf(path.posix.basename(base), names).filter(({ name }) => !taken.has(name));
  if (variants.length === 0 && configFilesPlace) {
    const message = `configFiles names ${path.posix.relative(home, base)}, but there is no such .yaml, .yml, .json or .properties file`;
    report(
      diagnostic(
        "invalid-config-file",
        configFilesPlace,
        message,
        "create one, or correct the name; it is relative to the settings file",
      ),
    );
  }
  return variants.map(({ name, profile }) => ({
    file: `${folder}/${name}`,
    name: path.posix.relative(home, `${folder}/${name}`),
    profile,
  }));
}

async function parse({ file, name, profile }: Found, report: Report): Promise<FileDocument[] | undefined> {
  try {
    if (profile !== undefined && !isProfileName(profile))
      throw new ConfigFileError(name, 1, 1, `"${profile}" cannot be a profile's name`, "rename or remove the file");
    const stats = fs.statSync(file);
    if (!stats.isFile()) throw new ConfigFileError(name, 1, 1, "this is not a regular file", "rename or remove it");
    checkSize(name, stats.size);
    return await parseFile({ name, profile, format: formatOf(name)!, bytes: readBytes(file) });
  } catch (error) {
    if (error instanceof ConfigFileError) {
      return void report(
        diagnostic(
          "invalid-config-file",
          { file, line: error.line, column: error.column, length: 0 },
          error.problem,
          error.remedy,
        ),
      );
    }
    if (!(error instanceof Error && "syscall" in error)) throw error;
    return void report(
      diagnostic(
        "invalid-config-file",
        wholeFile(file),
        `cannot read ${name}: ${reasonOf(error)}`,
        "make it readable, or remove it",
      ),
    );
  }
}
