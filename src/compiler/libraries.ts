// Finds the libraries among a package's dependencies, and theirs.

import { isUtf8 } from "node:buffer";
import path from "node:path";
import { parseKey } from "../properties/keys.js";
import { nearest } from "../properties/nearest.js";
import { followLinks, kindOf, readBytes, readText } from "./disk.js";
import { parseManifest } from "./manifest-schema.js";
import { cached, compareText } from "./model/collections.js";
import type { ConfigDocument } from "./model/config.js";
import { diagnostic, related, wholeFile, type Report } from "./model/diagnostic.js";
import type { Library } from "./model/library.js";
import type { Settings } from "./model/settings.js";
import { packageFolder, resolvePath } from "./paths.js";

type Names = Readonly<Record<string, unknown>> | undefined;

interface PackageJson {
  readonly name?: string;
  readonly files?: unknown;
  readonly dependencies?: Names;
  readonly devDependencies?: Names;
  readonly optionalDependencies?: Names;
  readonly peerDependencies?: Names;
  readonly peerDependenciesMeta?: Readonly<Record<string, { readonly optional?: boolean } | undefined>>;
  readonly beanwire?: { readonly manifest?: unknown };
}

interface Installed {
  readonly name: string;
  readonly installedAs: string;
  readonly folder: string;
  readonly dependent: string;
  readonly json: PackageJson;
}

/** A missing or broken file reads as empty: the package manager is the one to complain of it. */
export function readPackageJson(folder: string): PackageJson {
  try {
    return (JSON.parse(readText(`${folder}/package.json`) ?? "") as PackageJson | null) ?? {};
  } catch {
    return {};
  }
}

/** The package that a tsconfig belongs to. */
export const homeOf = ({ tsconfig }: Pick<Settings, "tsconfig">): string => packageFolder(path.posix.dirname(tsconfig));

/** Where Node finds a package from a folder. */
function locate(name: string, from: string): string | undefined {
  for (let folder = from; ; folder = path.posix.dirname(folder)) {
    const candidate = path.posix.join(folder, "node_modules", name);
    if (kindOf(`${candidate}/package.json`)) return followLinks(candidate);
    if (folder === path.posix.dirname(folder)) return undefined;
  }
}

const namesIn = (...lists: Names[]): string[] => lists.flatMap((list) => Object.keys(list ?? {})).sort(compareText);

export class Libraries {
  /** The packages that the application depends on in production, and those only for development. */
  private readonly declared: Readonly<Record<"production" | "development", readonly string[]>>;
  private readonly installed = new Map<string, Installed>();
  private readonly opened = new Map<Installed, Library | undefined>();

  constructor(
    private readonly home: string,
    private readonly report: Report,
  ) {
    const { dependencies, devDependencies, optionalDependencies, peerDependencies } = readPackageJson(home);
    this.declared = {
      production: namesIn(dependencies, optionalDependencies, peerDependencies),
      development: namesIn(devDependencies),
    };
  }

  /** Those whose beans and defaults a context gets, each after those that it depends on. */
  automatic({ excludeLibraries, place }: Settings): Library[] {
    const names = this.declared.production;
    const known = this.walk(names, [], true).flatMap(({ name, installedAs }) => [name, installedAs]);
    for (const name of excludeLibraries.filter((one) => !known.includes(one))) {
      const near = nearest(name, known);
      const help = near ? `did you mean "${near}"?` : "remove it";
      this.report(diagnostic("near-miss", place, `excludeLibraries names "${name}", which is no dependency`, help));
    }
    return this.walk(names, excludeLibraries, true).flatMap((one) => this.open(one, this.report) ?? []);
  }

  /**
   * With those that are excluded or only for development, whose classes can still be extended and imported. Call it
   * after {@link automatic}.
   */
  all(): Library[] {
    const wanted = [...this.opened.values()].filter((one) => one !== undefined);
    const others = [
      ...this.walk(this.declared.production, [], true),
      ...this.walk(this.declared.development, [], false),
    ].flatMap((one) => this.open(one, () => {}) ?? []);
    const byName = new Map<string, Library>();
    for (const library of [...wanted, ...others]) {
      const first = cached(byName, library.name, () => library);
      if (first === library || !wanted.includes(library)) continue;
      const copies = [first, library].map(({ folder, dependent }) =>
        related(library.name, wholeFile(`${folder}/package.json`), `is there for ${readPackageJson(dependent).name}`),
      );
      const message = `the library ${library.name} is installed twice, so its types and beans would be there twice`;
      const help = "have all packages ask for one version, then run `npm dedupe` or `pnpm dedupe`";
      this.report(
        diagnostic("duplicate-library", wholeFile(`${this.home}/package.json`), message, help, { related: copies }),
      );
    }
    return [...byName.values()].sort((a, b) => compareText(a.name, b.name));
  }

  /** Dependencies first. Unless it is `deep`, it goes on only through libraries. */
  private walk(roots: readonly string[], excluded: readonly string[], deep: boolean): Installed[] {
    const seen = new Set([this.home]);
    const found: Installed[] = [];
    const find = (installedAs: string, dependent: string): Installed | undefined => {
      const folder = installedAs === "beanwire" ? undefined : locate(installedAs, dependent);
      if (folder === undefined) return undefined;
      return cached(this.installed, folder, () => {
        const json = readPackageJson(folder);
        return { name: json.name ?? installedAs, installedAs, folder, dependent, json };
      });
    };
    const visit = (one: Installed | undefined): void => {
      if (!one || seen.has(one.folder) || excluded.includes(one.name) || excluded.includes(one.installedAs)) return;
      seen.add(one.folder);
      const { beanwire, dependencies, optionalDependencies, peerDependencies, peerDependenciesMeta } = one.json;
      const peers = beanwire ? namesIn(peerDependencies).filter((name) => !peerDependenciesMeta?.[name]?.optional) : [];
      for (const name of beanwire || deep ? [...namesIn(dependencies, optionalDependencies), ...peers] : [])
        visit(find(name, one.folder));
      found.push(one);
    };
    // All are found first, so that a package which the application declares counts as its own.
    roots.map((name) => find(name, this.home)).forEach(visit);
    return found;
  }

  private open(one: Installed, report: Report): Library | undefined {
    const { name, installedAs, folder, dependent, json } = one;
    if (json.beanwire?.manifest === undefined) return undefined;
    return cached(this.opened, one, () => {
      const refuse = (file: string, problem: string, help = "have its author run `beanwire library`"): undefined =>
        void report(
          diagnostic(
            "invalid-manifest",
            wholeFile(file),
            `the manifest of ${name} ${problem}`,
            `${help}, or leave it out with excludeLibraries: [${JSON.stringify(name)}]`,
          ),
        );
      const { manifest: named } = json.beanwire!;
      const file = typeof named === "string" ? resolvePath(folder, named) : "";
      const source = file.startsWith(`${folder}/`) ? readText(file) : undefined;
      if (source === undefined) return refuse(`${folder}/package.json`, "is not in the package, which names one");
      if (source.includes("\ufffd") && !isUtf8(readBytes(file))) return refuse(file, "is not saved as UTF-8");
      const manifest = parseManifest(source);
      if ("problem" in manifest) return refuse(file, manifest.problem, manifest.isNewer && "upgrade beanwire");
      if (manifest.package !== name) return refuse(file, `is out of step: it was written for ${manifest.package}`);
      const reach = dependent === this.home ? "direct" : locate(installedAs, this.home) === folder ? "hoisted" : "none";
      return { name, installedAs, folder, dependent, file, manifest, reach };
    });
  }
}

/** A library's config files, as the lowest defaults. */
export function defaultsOf({ name, file, manifest }: Library): ConfigDocument[] {
  return manifest.config.map(({ file: own, profile = null, on = null, values }) => ({
    file,
    name: `${name}/${own}`,
    profile,
    on,
    library: true,
    entries: Object.entries(values).map(([key, text]) => ({ path: parseKey(key), text, line: 1, column: 1 })),
  }));
}
