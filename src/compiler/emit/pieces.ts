// Formats a large module a little at a time. The text is what Prettier makes of the whole, in a fraction of the time.
import { groupBy } from "../model/collections.js";

/** Code that puts a piece at its depth in the module, and that stands for a run of pieces there. */
const PLACES = {
  import: { before: [], after: [], blank: "__import__;" },
  member: { before: ["interface I {"], after: ["}"], blank: "__member__: 0;" },
  step: { before: ["async function f() {", "try {"], after: ["} finally {", "}", "}"], blank: "__step__;" },
} as const;

/** Whole statements or members with no empty line, whose layout depends on nothing around them. */
export interface Run {
  readonly place: keyof typeof PLACES;
  readonly pieces: readonly string[];
}

/** The lines of a module that is not yet formatted. */
export type Draft = readonly (string | Run)[];

export interface Formatter {
  /** Gives lines that end in LF. */
  readonly format: (code: string) => Promise<string>;
  readonly printWidth: number;
  readonly tabWidth: number;
}

const BATCH_LENGTH = 30_000;
const BLANK = /^[ \t]*;?__(?:import|member|step)__\b.*$/gm;
/** Lines that are laid out alike whatever their names are, as long as they fit. */
const PLAIN = /^(import (type )?\{ [\w, ]+ \} from "[\w./@-]+"|readonly \w+: \w+( \| undefined)?);$/;
const NAME = /(?<=")[^"]+(?=")|\b(?!(?:import|type|from|as|readonly|undefined)\b)\w+/g;

export const textOf = (draft: Draft): string =>
  draft.flatMap((one) => (typeof one === "string" ? one : one.pieces)).join("\n");

/** `known` holds the pieces of an earlier module under the same options, and is left holding those of this one. */
export async function formatInPieces(draft: Draft, formatter: Formatter, known: Map<string, string>): Promise<string> {
  const runs = draft.filter((one) => typeof one !== "string");
  const used = new Set(runs.flatMap(({ pieces }) => pieces));
  for (const piece of known.keys()) if (!used.has(piece)) known.delete(piece);
  for (const [place, same] of groupBy(runs, (run) => run.place)) {
    const unknown = (): string[] => same.flatMap(({ pieces }) => pieces.filter((piece) => !known.has(piece)));
    await formatPlain(place, unknown(), formatter, known);
    await formatEach(place, unknown(), formatter, known);
  }
  const outline = draft.map((one) => (typeof one === "string" ? one : PLACES[one.place].blank));
  return (await formatter.format(outline.join("\n"))).replace(BLANK, () =>
    runs
      .shift()!
      .pieces.map((piece) => known.get(piece)!)
      .join("\n"),
  );
}

/** Most imports and members differ only in their names, so one of each shape is formatted for all. */
async function formatPlain(
  place: Run["place"],
  pieces: readonly string[],
  formatter: Formatter,
  known: Map<string, string>,
): Promise<void> {
  const byShape = groupBy(
    pieces.filter((piece) => PLAIN.test(piece)),
    (piece) => piece.replace(NAME, "$$"),
  );
  const shapes = new Map<string, string>();
  await formatEach(place, [...byShape.keys()], formatter, shapes);
  for (const [shape, alike] of byShape) {
    for (const piece of alike) {
      const names = piece.match(NAME) ?? ([] as string[]);
      const line = shapes.get(shape)!.replaceAll("$", () => names.shift()!);
      const width = line.replaceAll("\t", " ".repeat(formatter.tabWidth)).length;
      if (width <= formatter.printWidth && !line.includes("\n")) known.set(piece, line);
    }
  }
}

/** Prettier keeps the empty lines between the pieces. */
async function formatEach(
  place: Run["place"],
  pieces: readonly string[],
  { format }: Formatter,
  known: Map<string, string>,
): Promise<void> {
  const { before, after } = PLACES[place];
  let length = 0;
  for (const batch of groupBy(pieces, (piece) => Math.floor((length += piece.length) / BATCH_LENGTH)).values()) {
    const lines = (await format([...before, batch.join("\n\n"), ...after].join("\n"))).trimEnd().split("\n");
    const formatted = lines
      .slice(before.length, lines.length - after.length)
      .join("\n")
      .split("\n\n");

    batch.forEach((piece, i) => known.set(piece, formatted[i]!));
  }
}
