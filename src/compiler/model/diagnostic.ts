import { CODES, type Code } from "./codes.js";
import { compareText } from "./collections.js";

/** A stretch of one file. Lines and columns count from 1. Inside the compiler, `file` is absolute. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** How many characters to underline. With none, the line is not shown: in a config file it may hold a secret. */
  readonly length: number;
}

/** Another place that bears on a diagnostic, such as a bean that nearly fits. */
export interface Related extends Place {
  readonly label: string;
  readonly message: string;
}

/** A smallest selection that shows a fault. */
export interface Selection {
  readonly profiles: readonly string[];
  /** The switches that bear on the fault. `null` is one that is not set. */
  readonly properties?: Readonly<Record<string, string | null>>;
  /** The answers of the `@Conditional` predicates that bear on it. */
  readonly conditions?: Readonly<Record<string, boolean>>;
}

/** One fault or warning. */
export interface Diagnostic extends Place {
  readonly code: Code;
  readonly severity: "error" | "warning";
  readonly message: string;
  /** `null` if the fault does not depend on the selection. */
  readonly when: Selection | null;
  readonly related: readonly Related[];
  /** The remedy. */
  readonly help: string;
  /** For a stale file, what would change, as a unified diff. */
  readonly diff?: string;
}

export type Report = (diagnostic: Diagnostic) => void;

export function diagnostic(
  code: Code,
  { file, line, column, length }: Place,
  message: string,
  help: string,
  { when = null, related = [] }: Partial<Pick<Diagnostic, "when" | "related">> = {},
): Diagnostic {
  return { code, severity: CODES[code][0], message, file, line, column, length, when, related, help };
}

export function related(label: string, place: Place, message: string): Related {
  return { label, message, ...place };
}

export function wholeFile(file: string): Place {
  return { file, line: 1, column: 1, length: 0 };
}

export function comparePlaces(a: Place, b: Place): number {
  return compareText(a.file, b.file) || a.line - b.line || a.column - b.column;
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === "error");
}

/** Errors first, then by place. A fault that several beans met at one place, such as a base class, stands once. */
export function tidyDiagnostics(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const unique = new Map(diagnostics.map((d) => [JSON.stringify([d.file, d.line, d.column, d.message]), d]));
  return [...unique.values()].sort(
    (a, b) => compareText(a.severity, b.severity) || comparePlaces(a, b) || compareText(a.message, b.message),
  );
}
