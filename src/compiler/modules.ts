// Proved graphs to the files that `generate` writes.
import { emit, emitHelpers, format, type Formatted } from "./emit/index.js";
import type { Report } from "./model/diagnostic.js";
import type { Graph } from "./model/graph.js";
import { helpersOf, type Settings } from "./model/settings.js";
import { readOutput, type Artifact } from "./output.js";
import { EVERY_HELPER, plan } from "./plan/index.js";
import { isSameCode } from "./scan/index.js";

export function modulesOf(
  graphs: readonly (readonly [Settings, Graph])[],
  formatted: Formatted,
  report: Report,
): Artifact[] {
  function artifact(file: string, code: string, beanCount: number | null): Artifact {
    const existing = readOutput(file, report);
    return {
      ...{ file, existing, beanCount, what: "generated module", command: "generate" },
      isFresh: existing !== undefined && isSameCode(code, existing),
      text: () => format(code, file, formatted, report),
    };
  }
  return graphs.flatMap(([settings, graph]) => {
    const { out, standalone, parent, hasChildren } = settings;
    const steps = plan(graph, { ...settings, helpers: standalone ? helpersOf(settings) : null });
    const own = graph.beans.filter(({ definition }) => definition.maker.kind !== "injected" && !definition.inherited);
    const module = artifact(out, emit(steps), own.length);
    if (!standalone || parent) return [module];
    return [artifact(helpersOf(settings), emitHelpers(hasChildren ? EVERY_HELPER : steps.helpers), null), module];
  });
}
