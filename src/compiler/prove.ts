// From the settings of some contexts to their graphs.
import { readConfigFiles } from "./config-files.js";
import { defaultsOf, homeOf, Libraries } from "./libraries.js";
import { groupBy } from "./model/collections.js";
import type { ConfigFiles } from "./model/config.js";
import type { BeanDefinition, Definitions, Located, Lookalike } from "./model/definition.js";
import { diagnostic, wholeFile, type Diagnostic, type Report } from "./model/diagnostic.js";
import type { Graph } from "./model/graph.js";
import type { Library } from "./model/library.js";
import { helpersOf, lineOf, type Settings } from "./model/settings.js";
import { canonical, type TypeKey } from "./model/type-key.js";
import { resolve, type Account } from "./resolve/index.js";
import { scan, type Scan, type Sources } from "./scan/index.js";

/** What is known of one context. Its graph is proved only if no error is reported. */
export interface Proved {
  readonly scan: Scan;
  readonly definitions: Definitions;
  readonly config: ConfigFiles;
  readonly graph: Graph | undefined;
  readonly account: Account | undefined;
}

export interface Proving {
  readonly all: readonly Settings[];
  readonly chosen: readonly Settings[];
  readonly sources: Sources;
  readonly onProgress?: ((step: string) => void) | undefined;
  /** A library gets no beans of other libraries: the application brings them together. */
  readonly purpose: "module" | "account" | "library";
}

interface Read {
  readonly scan: Scan;
  readonly config: ConfigFiles;
  readonly beans: readonly BeanDefinition[] | undefined;
}

/** Gives nothing if there is no project to read. */
export async function prove(proving: Proving, report: Report): Promise<Map<Settings, Proved> | undefined> {
  const { all, chosen, purpose } = proving;
  const wanted = new Set(chosen.flatMap(lineOf));
  const proved = new Map<Settings, Proved>();
  for (const [top, family] of groupBy(all, (settings) => lineOf(settings).at(-1)!)) {
    if (!wanted.has(top)) continue;
    proving.onProgress?.("Reading the project");
    const finder = new Libraries(homeOf(top), report);
    const automatic = new Map<Settings, Library[]>();
    for (const one of family) {
      const above = lineOf(one).flatMap((other) => automatic.get(other) ?? []);
      const own = finder.automatic(one).filter((library) => !above.includes(library));
      automatic.set(one, purpose === "library" ? [] : own);
    }
    const libraries = finder.all();
    let hasFailed = false;
    const hear = blamingLibraries(libraries, (one) => {
      hasFailed ||= one.severity === "error";
      report(one);
    });
    const outs = all.flatMap((one) => [one.out, ...(one.standalone ? [helpersOf(one)] : [])]);
    const { sources } = proving;
    const scans = scan({ family, wanted, outs, libraries, automatic, sources, isLibrary: purpose === "library" }, hear);
    if (!scans) return undefined;

    const reads = new Map<Settings, Read>();
    for (const one of family) {
      const defaults = automatic.get(one)!.flatMap(defaultsOf);
      reads.set(one, await read(one, scans.get(one)!, defaults, reads, purpose, wanted.has(one) ? hear : () => {}));
    }
    const profileExpressions = family.length > 1 ? [...reads.values()].flatMap(expressionsIn) : [];
    for (const [settings, { scan: own, config, beans }] of reads) {
      const parent = settings.parent ? proved.get(settings.parent)?.graph : undefined;
      if (!wanted.has(settings) || !beans || (settings.parent && !parent)) continue;
      proving.onProgress?.(`Proving ${beans.length} beans`);
      const definitions = own.define(beans);
      const lookalikes = (type: TypeKey): Lookalike[] => lookalikesOf(type, settings, reads);
      let account: Account | undefined;
      const onAccount = purpose === "account" ? (given: Account): void => void (account = given) : undefined;
      const below = [...reads].flatMap(([other, one]) =>
        lineOf(other).indexOf(settings) > 0 ? (one.beans ?? []) : [],
      );
      const graph = resolve(
        { below, definitions, settings, config, parent, profileExpressions, lookalikes, onAccount },
        hear,
      );
      proved.set(settings, { scan: own, definitions, config, graph, account });
      if (beans.length === 0 && !settings.hasChildren && !hasFailed) reportNoBeans(settings, report);
    }
  }
  return proved;
}

/** A child's own config files lie over those of its ancestors. */
async function read(
  settings: Settings,
  own: Scan,
  defaults: ConfigFiles["documents"],
  above: ReadonlyMap<Settings, Read>,
  purpose: Proving["purpose"],
  report: Report,
): Promise<Read> {
  const files = await readConfigFiles(settings, report);
  const inherited = settings.parent && above.get(settings.parent)!.config;
  const documents = [
    ...(inherited?.documents.map((one) => ({ ...one, inherited: true })) ?? []),
    ...defaults,
    ...files.documents,
  ];
  const config = {
    documents: documents.sort((a, b) => Number(!a.library) - Number(!b.library)),
    doubtful: files.doubtful || !!inherited?.doubtful,
  };
  if (settings.extensions.length === 0 || purpose === "library") return { scan: own, config, beans: own.beans };
  const { runExtensions } = await import("./extensions.js");
  return { scan: own, config, beans: await runExtensions(settings, own, config, report) };
}

/** A warning about a library is nothing that the application could mend. An error there names the library. */
function blamingLibraries(libraries: readonly Library[], report: Report): Report {
  const innermostFirst = libraries.toSorted((a, b) => b.folder.length - a.folder.length);
  return (fault: Diagnostic) => {
    const library = innermostFirst.find(({ folder }) => fault.file.startsWith(`${folder}/`));
    if (!library || fault.code.startsWith("extension")) return report(fault);
    const message = /^(invalid-manifest|duplicate-library)$/.test(fault.code)
      ? fault.message
      : `${fault.message} (in the library ${library.name})`;
    if (fault.severity === "error") report({ ...fault, message });
  };
}

function reportNoBeans({ name, parent, tsconfig }: Settings, report: Report): void {
  const message = `the input${name === null ? "" : ` of the context "${name}"`} holds no bean`;
  const where = parent ? "that this context includes and its parent does not" : "that the tsconfig includes";
  const help = `mark a class with @Component() from beanwire, in a file ${where}`;
  report(diagnostic("no-beans", wholeFile(tsconfig), message, help));
}

function expressionsIn({ beans = [], config }: Read): Located<string>[] {
  return [
    ...beans.flatMap(({ conditions }) => conditions).flatMap((one) => (one.kind === "profile" ? one.expressions : [])),
    ...config.documents.flatMap(({ file, profile, on }) =>
      [profile, on].flatMap((value) => (value === null ? [] : { value, place: wholeFile(file) })),
    ),
  ];
}

function lookalikesOf(type: TypeKey, settings: Settings, reads: ReadonlyMap<Settings, Read>): Lookalike[] {
  const unseen = [...reads].filter(([other]) => !lineOf(settings).includes(other));
  const elsewhere = unseen.flatMap(([{ name }, { beans = [] }]) =>
    beans
      .filter(({ provides }) => provides.some((one) => canonical(one) === canonical(type)))
      .map(({ title, place }): Lookalike => ({ title, place, reason: "other-context", context: name! })),
  );
  return [...elsewhere, ...reads.get(settings)!.scan.lookalikes(type)];
}
