import fs from "node:fs";
import path from "node:path";
import type { Diagnostic, Related, Result } from "../compiler/index.js";
import { decodeText } from "../properties/text.js";
import type { Colours } from "./colours.js";
import { count, printable } from "./text.js";

const MAX_FRAME_WIDTH = 140;

function readSource(file: string): string | undefined {
  try {
    return decodeText(fs.readFileSync(file));
  } catch {
    return undefined;
  }
}

/** The diagnostics, each with its code frame, and the diff of a stale module. */
export function pretty({ diagnostics }: Result, colours: Colours, cwd = "."): string {
  const sources = new Map<string, string[] | undefined>();
  const blocks = diagnostics.map((one) => {
    if (!sources.has(one.file))
      sources.set(one.file, readSource(path.resolve(cwd, one.file))?.split(/\r\n|[\r\n\u2028\u2029]/));
    const { file, line, column, severity, code, message, related, help, diff } = one;
    const heading = `${printable(file)}:${line}:${column} ${colours[severity](`${severity} ${code}`)}: ${colours.bold(printable(message))}`;
    const advice = help
      .split("\n")
      .map((text, i) => `  ${i === 0 ? colours.good("help:") : "     "} ${printable(text)}`);
    const changes = diff !== undefined ? diffLines(diff, colours) : [];
    const sections = [
      [heading],
      frame(one, sources.get(file)?.[line - 1], colours),
      table(related, colours),
      changes,
      advice,
    ];
    return sections.filter((lines) => lines.length > 0).map((lines) => `${lines.join("\n")}\n\n`);
  });
  return blocks.flat().join("");
}

/** One line on how the run went. */
export function summary({ status, diagnostics, outputs }: Result): string {
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  const warnings = diagnostics.length - errors;
  const counts = [
    ...(errors > 0 ? [count(errors, "error")] : []),
    ...(warnings > 0 ? [count(warnings, "warning")] : []),
  ].join(", ");
  if (status === "faulty" || status === "unusable")
    return `${counts}${errors === 0 ? ", which --strict does not allow" : ""}. Nothing was written.`;
  const done = outputs.map(
    ({ file, isWritten, beanCount }) =>
      `${printable(isWritten ? `Wrote ${file}` : `${file} is up to date`)}${beanCount === null ? "" : `: ${count(beanCount, "bean")}`}`,
  );
  return `${done.join(". ")}${counts && `, ${counts}`}.`;
}

function frame({ line, column, length, severity }: Diagnostic, source: string | undefined, colours: Colours): string[] {
  if (source === undefined || length === 0) return [];
  const from = Math.max(0, Math.min(column - 1 - MAX_FRAME_WIDTH / 2, source.length - MAX_FRAME_WIDTH));
  const shown = printable(source.slice(from, from + MAX_FRAME_WIDTH));
  const indent = shown.slice(0, column - 1 - from).replace(/[^\t]/g, " ");
  const carets = "^".repeat(Math.max(1, Math.min(length, shown.length - indent.length)));
  const gutter = String(line);
  return [
    `  ${colours.dim(`${gutter} |`)} ${shown}`,
    `  ${colours.dim(`${" ".repeat(gutter.length)} |`)} ${indent}${colours[severity](carets)}`,
  ];
}

function table(related: readonly Related[], colours: Colours): string[] {
  const rows = related.map(({ label, file, line, message }) => [label, `${file}:${line}`, message].map(printable));
  const width = (column: number): number => Math.max(...rows.map((row) => row[column]!.length));
  return rows.map(
    ([label, place, message]) => `  ${label!.padEnd(width(0))}   ${colours.dim(place!.padEnd(width(1)))}   ${message}`,
  );
}

function diffLines(diff: string, colours: Colours): string[] {
  const paint = (line: string): string =>
    line.startsWith("+") ? colours.good(line) : line.startsWith("-") ? colours.error(line) : line;
  return diff
    .trimEnd()
    .split("\n")
    .map((line) => `  ${paint(printable(line))}`);
}
