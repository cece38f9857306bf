// Diagnostics for CI: GitHub's workflow commands, and SARIF 2.1.0.
import path from "node:path";
import type { Diagnostic, Result } from "../compiler/index.js";

function fullText({ message, related, help }: Diagnostic): string {
  const others = related.map(({ label, file, line, message: text }) => `${label} (${file}:${line}) ${text}`);
  return [message, ...others, `help: ${help}`].join("\n");
}

const percent = (char: string): string => `%${char.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;
const asData = (text: string): string => text.replace(/[%\r\n]/g, percent);
const asProperty = (text: string): string => text.replace(/[%\r\n:,]/g, percent);

/** Both take paths from the top of the repository, which need not be the working directory. */
function fromTop(file: string, workspace: string | undefined): string {
  return workspace ? path.relative(workspace, path.resolve(file)).replaceAll(path.sep, "/") : file;
}

export function github({ diagnostics }: Result, workspace: string | undefined): string {
  const lines = diagnostics.map((one) => {
    const { severity, code, line, column } = one;
    const properties = `file=${asProperty(fromTop(one.file, workspace))},line=${line},col=${column},title=${code}`;
    return `::${severity} ${properties}::${asData([fullText(one), ...(one.diff ? [one.diff] : [])].join("\n"))}\n`;
  });
  return lines.join("");
}

export function sarif({ diagnostics }: Result, workspace: string | undefined, version: string): string {
  const locationOf = ({ file, line, column, length }: Diagnostic | Diagnostic["related"][number]): object => ({
    physicalLocation: {
      artifactLocation: { uri: fromTop(file, workspace).split("/").map(encodeURIComponent).join("/") },
      region: { startLine: line, startColumn: column, ...(length > 0 && { endColumn: column + length }) },
    },
  });
  // In a SARIF message, brackets make links and braces placeholders.
  const messageOf = (text: string): object => ({ text: text.replace(/[[\]]/g, "\\$&").replace(/[{}]/g, "$&$&") });
  const codes = [...new Set(diagnostics.map(({ code }) => code))].sort();
  const results = diagnostics.map((one) => ({
    ruleId: one.code,
    level: one.severity,
    message: messageOf(fullText(one)),
    locations: [locationOf(one)],
    relatedLocations: one.related.map((other, id) => ({
      id,
      ...locationOf(other),
      message: messageOf(`${other.label} ${other.message}`),
    })),
  }));
  const driver = { name: "beanwire", version, rules: codes.map((id) => ({ id })) };
  const log = {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [{ tool: { driver }, results }],
  };
  return `${JSON.stringify(log, null, 2)}\n`;
}
