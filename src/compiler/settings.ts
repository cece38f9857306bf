import path from "node:path";
import { isProfileName } from "../properties/profile-expression.js";
import { contextsOf, unknownContext } from "./contexts.js";
import { kindOf } from "./disk.js";
import { diagnostic, wholeFile, type Report } from "./model/diagnostic.js";
import { isKey } from "./model/names.js";
import type { Settings } from "./model/settings.js";
import { isFolder, realPath, resolvePath, withSlashes } from "./paths.js";
import { readSettingsFile } from "./scan/index.js";
import { readSettings } from "./settings-schema.js";

/** Where to find a project, and what to pin. These win over the settings file. */
export interface Options {
  /** What the other paths are relative to, and those in diagnostics. Default: the working directory. */
  readonly cwd?: string | undefined;
  /** The settings file. Default: `beanwire.config.ts` in the project's folder, if it is there. */
  readonly config?: string | undefined;
  /** The tsconfig, or its folder. */
  readonly project?: string | undefined;
  /** The entries of `contexts` to work on. Default: all. */
  readonly contexts?: readonly string[] | undefined;
  /** The selection to pin. */
  readonly profiles?: readonly string[] | undefined;
  /** The properties to pin. */
  readonly properties?: Readonly<Record<string, string>> | undefined;
  /** Warnings fail the run, as errors do. */
  readonly strict?: boolean | undefined;
  /** With `false`, the cache in `node_modules/.cache` is neither read nor written. */
  readonly cache?: boolean | undefined;
  /** Is told each step of a run as it begins. */
  readonly onProgress?: ((step: string) => void) | undefined;
}

const SETTINGS_FILES = ["ts", "mts", "cts", "js", "mjs", "cjs"].map((ending) => `beanwire.config.${ending}`);

const tsconfigAt = (file: string): string => realPath(isFolder(file) ? path.join(file, "tsconfig.json") : file);

export interface ProjectSettings {
  /** Parents come before their children. */
  readonly contexts: readonly Settings[];
  /** The top-level settings by themselves, which are what a library's manifest is made with. */
  readonly top: Settings;
}

export function loadSettings(options: Options, report: Report): ProjectSettings | undefined {
  const cwd = resolvePath(options.cwd ?? ".");
  const project = options.project === undefined ? undefined : tsconfigAt(resolvePath(cwd, options.project));
  const home = project ? path.posix.dirname(project) : realPath(cwd);
  const found = SETTINGS_FILES.map((name) => `${home}/${name}`).find((candidate) => kindOf(candidate));
  const file = options.config === undefined ? found : realPath(resolvePath(cwd, options.config));

  let isSound = true;
  const fail: Report = (fault) => {
    isSound = false;
    report(fault);
  };
  const value = file === undefined ? undefined : readSettingsFile(file, fail);
  const given = value && readSettings(value, "", fail);
  const root = file === undefined ? home : path.posix.dirname(file);
  const tsconfig = project ?? tsconfigAt(resolvePath(root, withSlashes(given?.tsconfig ?? ".")));
  const place = given?.place ?? wholeFile(tsconfig);
  for (const name of options.profiles?.filter((one) => !isProfileName(one)) ?? []) {
    fail(
      diagnostic(
        "invalid-settings",
        place,
        `cannot pin "${name}", which is not a profile's name`,
        "give each profile by itself, and no expression",
      ),
    );
  }
  for (const key of Object.keys(options.properties ?? {}).filter((one) => !isKey(one))) {
    fail(
      diagnostic(
        "invalid-settings",
        place,
        `cannot pin "${key}", which is not a property's key`,
        "write it as in --set mail.adapter=smtp",
      ),
    );
  }
  if (!isSound) return undefined;

  const contexts = contextsOf({ ...given, place }, { root, tsconfig, options }, fail);
  const names = contexts.flatMap(({ name }) => name ?? []);
  for (const name of isSound ? (options.contexts ?? []).filter((one) => !names.includes(one)) : [])
    fail(unknownContext(place, name, names));
  const [top] = contextsOf({ ...given, place, contexts: {} }, { root, tsconfig, options }, () => {});
  return isSound ? { contexts, top: top! } : undefined;
}
