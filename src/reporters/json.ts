import type { Result } from "../compiler/index.js";

/** Programs read this, so it may gain fields but never lose or change one. */
export function json({ diagnostics }: Result): string {
  const data = diagnostics.map(({ code, severity, message, file, line, column, when, related, help, diff }) => ({
    code,
    severity,
    message,
    file,
    line,
    column,
    when,
    related: related.map((one) => ({
      label: one.label,
      message: one.message,
      file: one.file,
      line: one.line,
      column: one.column,
    })),
    help,
    ...(diff !== undefined && { diff }),
  }));
  return `${JSON.stringify({ version: 1, diagnostics: data }, null, 2)}\n`;
}
