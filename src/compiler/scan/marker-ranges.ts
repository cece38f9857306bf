import ts from "./typescript.cjs";
import type { Library } from "../model/library.js";
import type { Settings } from "../model/settings.js";
import { createProgram, type Sources } from "./program.js";
import { openProject, type Project } from "./project.js";
import { shadowFileOf } from "./shadows.js";
import { walk } from "./syntax.js";
import { readTsconfig } from "./tsconfig.js";

/** The start and the end of a piece of text. */
export type Range = readonly [start: number, end: number];

/**
 * The decorators of a file that are our markers, or made only of them. A file that the latest run has not seen with
 * this text, such as a test, gets a program of its own.
 */
export function markerRanges(
  file: string,
  text: string,
  sources: Sources,
  settings: Settings,
  libraries: () => readonly Library[],
): Range[] {
  const bare = text.replace(/^\ufeff/, "");
  const isKnown = (project: Project): boolean => project.program.getSourceFile(file)?.text === bare;
  const project = sources.projects.find(isKnown) ?? projectOf(file, bare, sources, settings, libraries());
  const source = project?.program.getSourceFile(file);
  const shift = text.length - bare.length;
  const ranges: Range[] = [];
  if (!project || !source) return ranges;
  walk(source, (node) => {
    if (ts.isDecorator(node) && project.markers.isErasable(node))
      ranges.push([node.getStart() + shift, node.end + shift]);
  });
  return ranges;
}

function projectOf(
  file: string,
  text: string,
  sources: Sources,
  settings: Settings,
  libraries: readonly Library[],
): Project | undefined {
  const tsconfig = readTsconfig(settings.tsconfig, () => {});
  if (!tsconfig) return undefined;
  const shadows = libraries.map((library) => shadowFileOf(library, tsconfig.options, settings.out));
  // Globals play no part in telling a marker.
  const lean = { ...tsconfig, options: { ...tsconfig.options, types: [], noLib: true } };
  const around = { outs: [settings.out], shadows, sources, home: settings.out, texts: new Map([[file, text]]) };
  return openProject(createProgram(lean, [file], around), settings, shadows, true, () => {});
}
