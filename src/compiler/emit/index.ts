import fs from "node:fs";
import type { Plan } from "../model/steps.js";
import { printImport, printSteps, propertyName } from "./code.js";

export { format } from "./format.js";

/** Steps to the text of the module, not yet formatted. */
export function emit({ imports, beans, externals, setUp, start }: Plan): string {
  const template = fs.readFileSync(new URL("../../../../templates/wiring.ts.txt", import.meta.url), "utf8");
  const blanks: Record<string, string> = {
    imports: imports.map(printImport).join("\n"),
    beans: beans.map(({ name, type }) => `readonly ${propertyName(name)}: ${type};`).join("\n"),
    options:
      externals.length > 0 ? `StartOptions & { readonly externals: ${externals.join(" & ")} }` : "StartOptions = {}",
    setUp: printSteps(setUp),
    start: printSteps(start),
  };
  // One pass, so that a user's text is never taken for a blank.
  return template.replaceAll("\r\n", "\n").replace(/\{\{(\w+)\}\}/g, (_, blank: string) => blanks[blank]!);
}
