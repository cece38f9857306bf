import fs from "node:fs";
import type { Plan } from "../model/steps.js";
import { printImport, printInterface, printSteps } from "./code.js";

export { format, Formatted } from "./format.js";
export { emitHelpers } from "./helpers.js";

/** Steps to the text of the module, not yet formatted. */
export function emit({ isSync, imports, interfaces, aliases, options, needsOptions, setUp, start }: Plan): string {
  const template = fs.readFileSync(new URL("../../../../templates/wiring.ts.txt", import.meta.url), "utf8");
  const blanks: Record<string, string> = {
    imports: imports.map(printImport).join("\n"),
    interfaces: interfaces.map(printInterface).join("\n\n"),
    aliases: aliases.map(([name, type]) => `export type ${name} = ${type};`).join("\n"),
    options: needsOptions ? options : `${options} = {}`,
    async: isSync ? "" : "async ",
    result: isSync ? "Context" : "Promise<Context>",
    failure: isSync ? "failedSync(life, error)" : "await life.failed(error)",
    setUp: printSteps(setUp),
    start: printSteps(start),
  };
  // One pass, so that a user's text is never taken for a blank.
  return template.replaceAll("\r\n", "\n").replace(/\{\{(\w+)\}\}/g, (_, blank: string) => blanks[blank]!);
}
