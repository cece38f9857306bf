import type { Options } from "prettier";
import { diagnostic, wholeFile, type Report } from "../model/diagnostic.js";

/** What no config may change: it would skip the module or put a line above its header. */
const FIXED: Options = {
  // Gives the same text as the `typescript` parser, in two thirds of the time.
  parser: "babel-ts",
  requirePragma: false,
  insertPragma: false,
  rangeStart: 0,
  rangeEnd: Infinity,
};

/** Lays the module out with the Prettier config that holds at its path. */
export async function format(code: string, file: string, _formatted: Formatted, report: Report): Promise<string> {
  // Loaded here, since `check` on a fresh module never needs it.
  const prettier = await import("prettier");
  try {
    const config = await prettier.resolveConfig(file, { editorconfig: true, useCache: false });
    return await prettier.format(code, { ...config, ...FIXED, filepath: file });
  } catch (error) {
    const text = await prettier.format(code, FIXED);
    const [reason] = (error instanceof Error ? error.message : String(error)).split("\n");
    report(
      diagnostic(
        "not-formatted",
        wholeFile(file),
        `cannot apply the project's Prettier config: ${reason}`,
        "mend the config, or install its plugins",
      ),
    );
    return text;
  }
}

export class Formatted {}
