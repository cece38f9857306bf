// From the settings of some contexts to their graphs.
import { readConfigFiles } from "./config-files.js";
import { groupBy } from "./model/collections.js";
import type { ConfigFiles } from "./model/config.js";
import type { Located, Lookalike } from "./model/definition.js";
import { diagnostic, hasErrors, wholeFile, type Diagnostic, type Report } from "./model/diagnostic.js";
import type { Graph } from "./model/graph.js";
import { lineOf, type Settings } from "./model/settings.js";
import { canonical, type TypeKey } from "./model/type-key.js";
import { resolve } from "./resolve/index.js";
import { scan, type Scan } from "./scan/index.js";

/** The graph of each context that has one. A graph is proved only if no error is reported. */
export async function prove(
  all: readonly Settings[],
  chosen: readonly Settings[],
  report: Report,
): Promise<Map<Settings, Graph> | undefined> {
  const wanted = new Set(chosen.flatMap(lineOf));
  const outs = all.map(({ out }) => out);
  const graphs = new Map<Settings, Graph>();
  for (const [top, family] of groupBy(all, (settings) => lineOf(settings).at(-1)!)) {
    if (!wanted.has(top)) continue;
    const found: Diagnostic[] = [];
    const hear: Report = (one) => (found.push(one), report(one));
    const scans = scan(family, wanted, outs, hear);
    if (!scans) return undefined;
    const files = new Map<Settings, ConfigFiles>();
    for (const one of family) files.set(one, await readConfigFiles(one, wanted.has(one) ? hear : () => {}));
    const profileExpressions = family.length > 1 ? expressionsIn([...scans.values()], [...files.values()]) : [];

    for (const settings of family.filter((one) => wanted.has(one))) {
      const { definitions } = scans.get(settings)!;
      const parent = settings.parent ? graphs.get(settings.parent) : undefined;
      if (settings.parent && !parent) continue;
      const lookalikes = (type: TypeKey): Lookalike[] => lookalikesOf(type, settings, scans);
      const config = configOf(settings, files);
      const graph = resolve({ definitions, settings, config, parent, profileExpressions, lookalikes }, hear);
      if (graph) graphs.set(settings, graph);
      if (definitions.beans.length === 0 && !settings.hasChildren && !hasErrors(found)) reportNoBeans(settings, report);
    }
  }
  return graphs;
}

function reportNoBeans({ name, tsconfig }: Settings, report: Report): void {
  const message = `the input${name === null ? "" : ` of the context "${name}"`} holds no bean`;
  const help = "mark a class with @Component() from beanwire, in a file that the tsconfig includes";
  report(diagnostic("no-beans", wholeFile(tsconfig), message, help));
}

/** A child's own config files lie over those of its ancestors. */
function configOf(settings: Settings, files: ReadonlyMap<Settings, ConfigFiles>): ConfigFiles {
  const line = lineOf(settings).reverse();
  return {
    documents: line.flatMap((one) => files.get(one)!.documents.map((own) => ({ ...own, inherited: one !== settings }))),
    doubtful: line.some((one) => files.get(one)!.doubtful),
  };
}

function expressionsIn(scans: readonly Scan[], files: readonly ConfigFiles[]): Located<string>[] {
  const conditions = scans.flatMap(({ definitions }) => definitions.beans.flatMap((bean) => bean.conditions));
  return [
    ...conditions.flatMap((condition) => (condition.kind === "profile" ? condition.expressions : [])),
    ...files
      .flatMap(({ documents }) => documents)
      .flatMap(({ file, profile, on }) =>
        [profile, on].flatMap((value) => (value === null ? [] : { value, place: wholeFile(file) })),
      ),
  ];
}

function lookalikesOf(type: TypeKey, settings: Settings, scans: ReadonlyMap<Settings, Scan>): Lookalike[] {
  const unseen = [...scans].filter(([other]) => !lineOf(settings).includes(other));
  const elsewhere = unseen.flatMap(([{ name }, { definitions }]) =>
    definitions.beans
      .filter(({ provides }) => provides.some((one) => canonical(one) === canonical(type)))
      .map(({ title, place }): Lookalike => ({ title, place, reason: "other-context", context: name! })),
  );
  return [...elsewhere, ...scans.get(settings)!.lookalikes(type)];
}
