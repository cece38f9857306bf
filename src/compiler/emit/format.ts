import type { Options } from "prettier";
import { diagnostic, wholeFile, type Report } from "../model/diagnostic.js";
import { formatInPieces, textOf, type Draft } from "./pieces.js";

/** What no config may change: it would skip the module or put a line above its header. */
const FIXED: Options = {
  // Gives the same text as the `typescript` parser, in two thirds of the time.
  parser: "babel-ts",
  requirePragma: false,
  insertPragma: false,
  rangeStart: 0,
  rangeEnd: Infinity,
};

const LARGE = 20_000;

/** The pieces of the module that was last formatted, and the options that it had. */
export interface Formatted {
  options: string;
  readonly pieces: Map<string, string>;
}

/** Lays the module out with the Prettier config that holds at its path. */
export async function format(draft: Draft, file: string, formatted: Formatted, report: Report): Promise<string> {
  // Loaded here, since `check` on a fresh module never needs it.
  const prettier = await import("prettier");
  const code = textOf(draft);

  async function formatWith(options: Options): Promise<string> {
    const { plugins = [], quoteProps, endOfLine, printWidth = 80, tabWidth = 2 } = options;
    // A plugin may sort the imports, and consistent quotes depend on every member.
    if (code.length < LARGE || plugins.length > 0 || quoteProps === "consistent") return prettier.format(code, options);
    const key = JSON.stringify(options);
    if (formatted.options !== key) formatted.pieces.clear();
    formatted.options = key;
    const formatPiece = (piece: string): Promise<string> => prettier.format(piece, { ...options, endOfLine: "lf" });
    const text = await formatInPieces(draft, { format: formatPiece, printWidth, tabWidth }, formatted.pieces);
    return text.replaceAll("\n", endOfLine === "crlf" ? "\r\n" : endOfLine === "cr" ? "\r" : "\n");
  }

  try {
    const config = await prettier.resolveConfig(file, { editorconfig: true, useCache: false });
    return await formatWith({ ...config, ...FIXED, filepath: file });
  } catch (error) {
    const text = await formatWith(FIXED);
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
