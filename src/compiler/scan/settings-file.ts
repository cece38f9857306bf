import ts from "./typescript.cjs";
import { diagnostic, wholeFile, type Report } from "../model/diagnostic.js";
import type { SettingValue } from "../model/settings.js";
import { Evaluator } from "./evaluator.js";
import { createLoneProgram } from "./program.js";
import { leftmost, messageOf, parseErrors, placeAt, placeOf, specifierOf, symbolAt, unwrap } from "./syntax.js";
import { system } from "./system.js";
import type { Value } from "./values.js";

const EXAMPLE = "export default defineConfig({ … })";

/** The default export of a settings file. The file is read, never run. */
export function readSettingsFile(path: string, report: Report): SettingValue | undefined {
  const text = system.readFile(path);
  const program = text === undefined ? undefined : createLoneProgram(path, text);
  const file = program?.getSourceFile(path);
  if (!program || !file) {
    const help = "give --config the path of a TypeScript file";
    return void report(diagnostic("invalid-settings", wholeFile(path), "cannot read the settings file", help));
  }
  const [error] = parseErrors(file);
  if (error) {
    const place = placeAt(file, error.start, error.length);
    return void report(diagnostic("invalid-settings", place, messageOf(error), "mend the syntax"));
  }
  const exported = file.statements.find(ts.isExportAssignment);
  if (!exported) {
    const message = "the settings file has no default export";
    return void report(diagnostic("invalid-settings", wholeFile(path), message, `end it with ${EXAMPLE}`));
  }
  const checker = program.getTypeChecker();
  return toSetting(new Evaluator(checker).evaluate(settingsExpression(checker, exported.expression)), report);
}

/** Looks past `defineConfig(…)`, and past one constant that holds such a call. */
function settingsExpression(checker: ts.TypeChecker, exported: ts.Expression): ts.Expression {
  const declaration = symbolAt(checker, unwrap(exported))?.valueDeclaration;
  const call = unwrap((declaration && ts.isVariableDeclaration(declaration) && declaration.initializer) || exported);
  if (!ts.isCallExpression(call) || !call.arguments[0]) return exported;
  const imported = checker.getSymbolAtLocation(leftmost(call.expression))?.declarations?.[0];
  return imported && specifierOf(imported)?.text === "beanwire" ? call.arguments[0] : exported;
}

function toSetting(value: Value, report: Report): SettingValue | undefined {
  const place = placeOf(value.node);
  switch (value.kind) {
    case "primitive":
      return { kind: "primitive", place, value: value.value };
    case "array": {
      const items = value.items.map((item) => toSetting(item, report));
      return items.every((item) => item !== undefined) ? { kind: "array", place, items } : undefined;
    }
    case "object": {
      const entries = [...value.entries].map(([key, entry]) => [key, toSetting(entry, report)] as const);
      const isWhole = entries.every((entry): entry is [string, SettingValue] => entry[1] !== undefined);
      return isWhole ? { kind: "object", place, entries } : undefined;
    }
    default: {
      const message = `this setting is not static: ${value.kind === "unknown" ? value.why : "it is code"}`;
      const help =
        "the settings file is read and never run, so write the value as a literal or a constant of this file";
      return void report(diagnostic("not-static", place, message, help));
    }
  }
}
