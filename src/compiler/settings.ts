import fs from "node:fs";
import path from "node:path";
import { isProfileName } from "../properties/profile-expression.js";
import { unique } from "./model/collections.js";
import { diagnostic, wholeFile, type Report } from "./model/diagnostic.js";
import { isKey } from "./model/names.js";
import type { Settings } from "./model/settings.js";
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
  /** The selection to pin. */
  readonly profiles?: readonly string[] | undefined;
  /** The properties to pin. */
  readonly properties?: Readonly<Record<string, string>> | undefined;
  /** Warnings fail the run, as errors do. */
  readonly strict?: boolean | undefined;
}

const SETTINGS_FILES = ["ts", "mts", "cts", "js", "mjs", "cjs"].map((ending) => `beanwire.config.${ending}`);

const DEFAULT_CONFIG_FILES = ["application", "config/application"];

export const resolvePath = (...parts: string[]): string => path.resolve(...parts).replaceAll(path.sep, "/");

function isFolder(file: string): boolean {
  try {
    return fs.statSync(file).isDirectory();
  } catch {
    return false;
  }
}

/** The compiler follows links when it resolves a package, so every path starts from the real one. */
export function realPath(file: string): string {
  const parent = path.dirname(file);
  if (parent === file) return resolvePath(file);
  return isFolder(file) ? resolvePath(fs.realpathSync(file)) : resolvePath(realPath(parent), path.basename(file));
}

const tsconfigAt = (file: string): string => realPath(isFolder(file) ? path.join(file, "tsconfig.json") : file);

/** The nearest folder with a package.json, or else the folder itself. */
export function packageFolder(start: string): string {
  for (let folder = start; folder !== path.dirname(folder); folder = path.dirname(folder)) {
    if (fs.existsSync(path.join(folder, "package.json"))) return folder;
  }
  return start;
}

export function loadSettings(options: Options, report: Report): Settings | undefined {
  const cwd = resolvePath(options.cwd ?? ".");
  const project = options.project === undefined ? undefined : tsconfigAt(resolvePath(cwd, options.project));
  const home = project ? path.posix.dirname(project) : realPath(cwd);
  const found = SETTINGS_FILES.map((name) => `${home}/${name}`).find((candidate) => fs.existsSync(candidate));
  const file = options.config === undefined ? found : realPath(resolvePath(cwd, options.config));

  let isSound = true;
  const fail: Report = (fault) => ((isSound = false), report(fault));
  const value = file === undefined ? undefined : readSettingsFile(file, fail);
  const given = value && readSettings(value, "", fail);
  const root = file === undefined ? home : path.posix.dirname(file);
  const tsconfig = project ?? tsconfigAt(resolvePath(root, given?.tsconfig ?? "."));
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

  const beside = path.posix.dirname(tsconfig);
  const { profiles, pin } = given ?? {};
  const orNull = (names: readonly string[] | undefined): string[] | null => (names?.length ? unique(names) : null);
  return {
    root,
    tsconfig,
    out:
      given?.out === undefined
        ? `${beside}${isFolder(`${beside}/src`) ? "/src" : ""}/wiring.gen.ts`
        : resolvePath(root, given.out),
    include: given?.include ?? null,
    exclude: given?.exclude ?? [],
    configFiles:
      given?.configFiles?.map((base) => resolvePath(root, base)) ??
      DEFAULT_CONFIG_FILES.map((base) => resolvePath(packageFolder(beside), base)),
    configFilesPlace: given?.configFiles ? place : null,
    givenAtStart: given?.givenAtStart ?? [],
    envPrefix: given?.envPrefix ?? null,
    profiles: {
      oneOf: profiles?.oneOf?.map(unique) ?? [],
      atMostOneOf: profiles?.atMostOneOf?.map(unique) ?? [],
      groups: profiles?.groups ?? {},
      default: orNull(profiles?.default),
      open: profiles?.open ?? false,
      place: profiles?.place ?? place,
    },
    pin: {
      profiles: orNull(options.profiles) ?? orNull(pin?.profiles),
      properties: { ...pin?.properties, ...options.properties },
      place: pin?.place ?? place,
    },
  };
}
