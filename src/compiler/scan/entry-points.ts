// Leads from the entry points in a library's package.json back to their sources, so that it need not be built.
import path from "node:path";
import ts from "./typescript.cjs";
import { compareText } from "../model/collections.js";
import { packageJsonIn } from "./packages.js";

const withoutEnding = (file: string): string => file.replace(/(\.d)?\.[cm]?[jt]sx?$/, "");

function targetsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(targetsIn) : [];
}

/** By specifier, the source of each entry point that has one. The package's own name comes first. */
export function entryPoints(home: string, tsconfig: ts.ParsedCommandLine): Map<string, string> {
  const { name, exports, main, types, typings } = packageJsonIn(home) ?? {};
  const hasSubpaths = typeof exports === "object" && exports && Object.keys(exports).some((key) => key.startsWith("."));
  const subpaths = Object.entries(hasSubpaths ? exports : { ".": exports ?? [types, typings, main, "index"] });
  const sources = tsconfig.fileNames.filter((file) => !/\.d\.[cm]?ts$|\.json$/.test(file));
  const relative = (file: string): string => withoutEnding(path.posix.relative(home, file));

  const byOutput = new Map<string, string>();
  const emitting = { ...tsconfig, options: { ...tsconfig.options, noEmit: false, declaration: true } };
  for (const file of sources)
    for (const output of [file, ...ts.getOutputFileNames(emitting, file, false)]) byOutput.set(relative(output), file);
  // A bundler may write anywhere, but keeps the path under `src`.
  const bySuffix = new Map(sources.map((file) => [relative(file).replace(/^(src|source|lib)\//, ""), file]));

  const found = new Map<string, string>();
  for (const [subpath, value] of subpaths) {
    for (const target of targetsIn(value).map((one) => withoutEnding(path.posix.normalize(one)))) {
      const suffixes = target.split("/").map((_, i, parts) => parts.slice(i).join("/"));
      const matches = [matching(byOutput, target), ...suffixes.map((suffix) => matching(bySuffix, suffix))];
      for (const [star, file] of matches.find(({ length }) => length > 0) ?? []) {
        const specifier = String(name) + subpath.slice(1).replace("*", () => star);
        if (!found.has(specifier)) found.set(specifier, file);
      }
    }
  }
  return new Map([...found].sort(([a], [b]) => a.split("/").length - b.split("/").length || compareText(a, b)));
}

/** The files that a target names, each with what its `*` stands for. */
function matching(files: ReadonlyMap<string, string>, target: string): [string, string][] {
  const [before = "", after] = target.split("*");
  if (after === undefined) {
    const file = files.get(target) ?? files.get(`${target}/index`);
    return file === undefined ? [] : [["", file]];
  }
  return [...files]
    .filter(([key]) => key.startsWith(before) && key.endsWith(after))
    .map(([key, file]) => [key.slice(before.length, key.length - after.length), file]);
}
