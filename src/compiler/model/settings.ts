import type { Place } from "./diagnostic.js";

export interface ProfileSettings {
  readonly oneOf: readonly (readonly string[])[];
  readonly atMostOneOf: readonly (readonly string[])[];
  readonly groups: Readonly<Record<string, readonly string[]>>;
  readonly default: readonly string[] | null;
  readonly open: boolean;
  readonly place: Place;
}

export interface Pin {
  readonly profiles: readonly string[] | null;
  readonly properties: Readonly<Record<string, string>>;
  readonly place: Place;
}

export type Scopes = readonly (readonly [name: string, within: string | null])[];

/** For one context, the settings file and the flags, checked and joined. Paths are absolute, with forward slashes. */
export interface Settings {
  /** `null` in a project with no `contexts`. */
  readonly name: string | null;
  readonly parent: Settings | null;
  readonly hasChildren: boolean;
  /** The folder that globs are relative to. */
  readonly root: string;
  readonly tsconfig: string;
  readonly out: string;
  /** `null` for the files of the tsconfig. */
  readonly include: readonly string[] | null;
  readonly exclude: readonly string[];
  /** The base names of the config files, as paths with no ending. A child has only those that it adds. */
  readonly configFiles: readonly string[];
  /** Where the settings name them, if they do. */
  readonly configFilesPlace: Place | null;
  readonly givenAtStart: readonly string[];
  readonly envPrefix: string | null;
  readonly profiles: ProfileSettings;
  readonly pin: Pin;
  /** Each scope, with the one that it lies within. */
  readonly scopes: Scopes;
  readonly lazy: boolean;
  readonly sync: boolean;
  readonly concurrent: boolean;
  readonly standalone: boolean;
  readonly excludeLibraries: readonly string[];
  readonly extensions: readonly string[];
  /** Where the settings stand. */
  readonly place: Place;
}

/** A value of the settings file, with the place of each of its parts. */
export type SettingValue = { readonly place: Place } & (
  | { readonly kind: "primitive"; readonly value: string | number | boolean | null | undefined }
  | { readonly kind: "array"; readonly items: readonly SettingValue[] }
  | { readonly kind: "object"; readonly entries: readonly (readonly [string, SettingValue])[] }
);

/** The context and those above it, nearest first. */
export function lineOf(settings: Settings): Settings[] {
  return [settings, ...(settings.parent ? lineOf(settings.parent) : [])];
}

/** The file of a standalone module's helpers. Related contexts share one, as they share their scopes. */
export function helpersOf(settings: Settings): string {
  return lineOf(settings)
    .at(-1)!
    .out.replace(/(\.[cm]?ts)$/, ".runtime$1");
}
