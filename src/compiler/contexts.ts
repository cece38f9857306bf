// Joins the top-level settings, each entry of `contexts` and the flags into the settings of each module.
import path from "node:path";
import { nearest } from "../properties/nearest.js";
import { quoteAll } from "../properties/selection.js";
import { compareText, unique } from "./model/collections.js";
import { diagnostic, type Diagnostic, type Place, type Report } from "./model/diagnostic.js";
import { lineOf, type Scopes, type Settings } from "./model/settings.js";
import { isFolder, packageFolder, resolvePath, withSlashes } from "./paths.js";
import type { GivenContext } from "./settings-schema.js";
import type { Options } from "./settings.js";

const DEFAULT_CONFIG_FILES = ["application", "config/application"];

/** What a child cannot choose for itself, since it starts in its parent's environment. */
const SHARED = ["profiles", "pin", "envPrefix", "standalone"] as const;

type Given = GivenContext & { readonly contexts?: Readonly<Record<string, GivenContext>> };

interface Base {
  readonly root: string;
  readonly tsconfig: string;
  readonly options: Options;
}

export function unknownContext(place: Place, name: string, names: readonly string[]): Diagnostic {
  const near = nearest(name, names);
  const known = names.length > 0 ? `the contexts are ${quoteAll(names)}` : "the settings have no `contexts`";
  return diagnostic(
    "invalid-settings",
    place,
    `there is no context "${name}"`,
    near ? `did you mean "${near}"?` : known,
  );
}

/** Parents come before their children. */
export function contextsOf(top: Given, base: Base, report: Report): Settings[] {
  const entries = new Map(Object.entries(top.contexts ?? {}).sort(([a], [b]) => compareText(a, b)));
  if (entries.size === 0) return [settingsOf(null, top, null, false, base, report)];
  const refuse = ({ place }: GivenContext, message: string, help: string): void =>
    report(diagnostic("invalid-settings", place, message, help));

  const all: Settings[] = [];
  const add = (parent: Settings | null): void => {
    for (const [name, entry] of entries) {
      if ((entry.parent ?? null) !== (parent?.name ?? null)) continue;
      for (const key of parent ? SHARED.filter((one) => entry[one] !== undefined) : [])
        refuse(entry, `"${name}" starts in its parent's environment, so it cannot have its own ${key}`, "move it up");
      const hasChildren = [...entries.values()].some((other) => other.parent === name);
      const defaults = parent ? { ...top, configFiles: [], scopes: {} } : top;
      const settings = settingsOf(name, { ...defaults, ...entry }, parent, hasChildren, base, report);
      const rival = all.find(({ out }) => out === settings.out);
      if (rival) refuse(entry, `"${rival.name}" and "${name}" would write one file`, "give each its own `out`");
      all.push(settings);
      add(settings);
    }
  };
  add(null);
  for (const [name, entry] of entries) {
    if (all.some((one) => one.name === name)) continue;
    if (!entries.has(entry.parent!)) report(unknownContext(entry.place, entry.parent!, [...entries.keys()]));
    else refuse(entry, `the parents of "${name}" lead to no context that has none`, "remove one `parent`");
  }
  return all;
}

function settingsOf(
  name: string | null,
  given: GivenContext,
  parent: Settings | null,
  hasChildren: boolean,
  { root, tsconfig, options }: Base,
  report: Report,
): Settings {
  const beside = path.posix.dirname(tsconfig);
  const { profiles, pin, place } = given;
  const orNull = (names: readonly string[] | undefined): string[] | null => (names?.length ? unique(names) : null);
  const above = parent ? lineOf(parent).flatMap(({ configFiles }) => configFiles) : [];
  const configFiles =
    given.configFiles?.map((one) => resolvePath(root, withSlashes(one))) ??
    DEFAULT_CONFIG_FILES.map((one) => resolvePath(packageFolder(beside), one));
  return {
    name,
    parent,
    hasChildren,
    root,
    tsconfig,
    out:
      given.out === undefined
        ? `${beside}${isFolder(`${beside}/src`) ? "/src" : ""}/wiring.gen.ts`
        : resolvePath(root, withSlashes(given.out)),
    include: given.include?.map(withSlashes) ?? null,
    exclude: given.exclude?.map(withSlashes) ?? [],
    configFiles: configFiles.filter((one) => !above.includes(one)),
    configFilesPlace: given.configFiles ? place : null,
    givenAtStart: unique([...(parent?.givenAtStart ?? []), ...(given.givenAtStart ?? [])]),
    envPrefix: parent ? parent.envPrefix : (given.envPrefix ?? null),
    profiles: parent?.profiles ?? {
      oneOf: profiles?.oneOf?.map(unique) ?? [],
      atMostOneOf: profiles?.atMostOneOf?.map(unique) ?? [],
      groups: profiles?.groups ?? {},
      default: orNull(profiles?.default),
      open: profiles?.open ?? false,
      place: profiles?.place ?? place,
    },
    pin: parent?.pin ?? {
      profiles: orNull(options.profiles) ?? orNull(pin?.profiles),
      properties: { ...pin?.properties, ...options.properties },
      place: pin?.place ?? place,
    },
    scopes: scopesOf(given, parent, report),
    lazy: given.lazy ?? false,
    sync: given.sync ?? false,
    // A module that awaits nothing has nothing to overlap.
    concurrent: !!given.concurrent && !given.sync,
    standalone: parent?.standalone ?? given.standalone ?? false,
    excludeLibraries: [...(parent?.excludeLibraries ?? []), ...(given.excludeLibraries ?? [])],
    extensions: given.extensions ?? [],
    place,
  };
}

/** A child has its parent's scopes, and may put one that lies within none inside a scope of its own. */
function scopesOf({ scopes = {} }: GivenContext, parent: Settings | null, report: Report): Scopes {
  const all = new Map<string, string | null>(parent?.scopes ?? [["request", null]]);
  const refuse = (place: Place, message: string, help: string): void =>
    report(diagnostic("invalid-settings", place, message, help));
  for (const [name, { within = null, place }] of Object.entries(scopes)) {
    if ((all.get(name) ?? within) === within) all.set(name, within);
    else refuse(place, `the parent has "${name}" within "${all.get(name)}"`, "leave the scope to the parent");
  }
  for (const [name, { within, place }] of Object.entries(scopes)) {
    const outward = new Set([within ?? null]);
    for (const one of outward) if (one !== null) outward.add(all.get(one) ?? null);
    if (within !== undefined && !all.has(within))
      refuse(place, `there is no scope "${within}"`, `declare it too: scopes: { ${JSON.stringify(within)}: {} }`);
    else if (outward.has(name)) refuse(place, `the scope "${name}" lies within itself`, "remove one `within`");
  }
  return [...all].sort(([a], [b]) => compareText(a, b));
}
