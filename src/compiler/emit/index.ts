import fs from "node:fs";
import type { Interface, Plan } from "../model/steps.js";
import { printImport, printMember, printStep, printSteps } from "./code.js";
import type { Draft, Run } from "./pieces.js";

export { format, type Formatted } from "./format.js";
export { emitHelpers } from "./helpers.js";
export { textOf, type Draft } from "./pieces.js";

/** Steps to the text of the module, not yet formatted. */
export function emit({ isSync, imports, interfaces, aliases, options, needsOptions, setUp, start }: Plan): Draft {
  const template = fs.readFileSync(new URL("../../../../templates/wiring.ts.txt", import.meta.url), "utf8");
  const blanks: Record<string, string> = {
    aliases: aliases.map(([name, type]) => `export type ${name} = ${type};`).join("\n"),
    options: needsOptions ? options : `${options} = {}`,
    async: isSync ? "" : "async ",
    result: isSync ? "Context" : "Promise<Context>",
    failure: isSync ? "failedSync(life, error)" : "await life.failed(error)",
    setUp: printSteps(setUp),
  };
  const lists: Record<string, Draft> = {
    "{{imports}}": runsOf("import", imports.map(printImport)),
    "{{interfaces}}": interfaces.flatMap(interfaceOf),
    "{{start}}": runsOf("step", start.map(printStep)),
  };
  // One pass, so that a user's text is never taken for a blank.
  const filled = (line: string): string => line.replace(/\{\{(\w+)\}\}/g, (_, blank: string) => blanks[blank]!);
  return template.split(/\r?\n/).flatMap((line) => lists[line] ?? filled(line));
}

function interfaceOf({ comment, name, members }: Interface): Draft {
  return [`/** ${comment} */\nexport interface ${name} {`, ...runsOf("member", members.map(printMember)), "}\n"];
}

/** What is or holds an empty line can be no piece. */
function runsOf(place: Run["place"], texts: readonly string[]): Draft {
  const draft: (string | { place: Run["place"]; pieces: string[] })[] = [];
  for (const text of texts) {
    const last = draft.at(-1);
    if (text === "" || text.includes("\n\n")) draft.push(text);
    else if (typeof last === "object") last.pieces.push(text);
    else draft.push({ place, pieces: [text] });
  }
  return draft;
}
