// Proved graphs to the files that `generate` writes.
import { emit, emitHelpers, format, textOf, type Draft, type Formatted } from "./emit/index.js";
import { cached } from "./model/collections.js";
import type { Report } from "./model/diagnostic.js";
import type { Graph } from "./model/graph.js";
import { helpersOf, type Settings } from "./model/settings.js";
import { readOutput, type Artifact } from "./output.js";
import { EVERY_HELPER, plan } from "./plan/index.js";
import { isSameCode } from "./scan/index.js";

/** By file, what an earlier run has worked out about its module. */
export type Printed = Map<string, Last>;

interface Last {
  readonly formatted: Formatted;
  /** As it was emitted, and as the file had it. */
  code?: string;
  text?: string;
}

export function modulesOf(
  graphs: readonly (readonly [Settings, Graph])[],
  printed: Printed,
  report: Report,
): Artifact[] {
  function artifact(file: string, draft: Draft, beanCount: number | null): Artifact {
    const existing = readOutput(file, report);
    const code = textOf(draft);
    const last = cached(printed, file, (): Last => ({ formatted: { options: "", pieces: new Map<string, string>() } }));
    const isFresh =
      existing !== undefined && (existing === last.text ? code === last.code : isSameCode(code, existing));
    const keep = (text: string): string => {
      Object.assign(last, { code, text });
      return text;
    };
    if (isFresh) keep(existing);
    const text = async (): Promise<string> => keep(await format(draft, file, last.formatted, report));
    return { file, existing, beanCount, what: "generated module", command: "generate", isFresh, text };
  }
  return graphs.flatMap(([settings, graph]) => {
    const { out, standalone, parent, hasChildren } = settings;
    const steps = plan(graph, { ...settings, helpers: standalone ? helpersOf(settings) : null });
    const own = graph.beans.filter(({ definition }) => definition.maker.kind !== "injected" && !definition.inherited);
    const module = artifact(out, emit(steps), own.length);
    if (!standalone || parent) return [module];
    return [artifact(helpersOf(settings), [emitHelpers(hasChildren ? EVERY_HELPER : steps.helpers)], null), module];
  });
}
