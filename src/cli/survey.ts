// What `init` finds out about a project.
import fs from "node:fs";
import path from "node:path";

export interface PackageFile {
  readonly text: string;
  readonly json: Readonly<Record<string, unknown>> & { readonly scripts?: Readonly<Record<string, unknown>> };
}

export interface Survey {
  readonly isModule: boolean;
  /** The tsconfig allows no `import` in a CommonJS file, and the package is not of modules. */
  readonly lacksModuleType: boolean;
  /** Node or the compiler only strips types, and so cannot run decorators. */
  readonly needsDocTags: boolean;
  /** Of a relative import. */
  readonly ending: ".js" | ".ts";
  /** Where the sources are, with a slash, or empty. */
  readonly sources: string;
  /** Where tsc writes them likewise. `undefined` if it writes nothing. */
  readonly built: string | undefined;
  readonly manager: "npm" | "pnpm" | "yarn" | "bun";
  readonly has: (name: string) => boolean;
}

const LOCKFILES = {
  "pnpm-lock.yaml": "pnpm",
  "yarn.lock": "yarn",
  "bun.lock": "bun",
  "bun.lockb": "bun",
  "package-lock.json": "npm",
} as const;

export function textOf(file: string): string | undefined {
  return fs.statSync(file, { throwIfNoEntry: false })?.isFile() ? fs.readFileSync(file, "utf8") : undefined;
}

/** The tsconfig with those that it extends by a relative path, nearest first, less comments. */
function tsconfigText(file: string, depth = 0): string {
  const text = (textOf(file) ?? textOf(`${file}.json`) ?? "").replace(
    /("(?:[^"\\]|\\.)*")|\/\/.*|\/\*[^]*?\*\//g,
    "$1",
  );
  const base = depth < 10 ? /"extends"\s*:\s*"(\.[^"]*)"/.exec(text)?.[1] : undefined;
  return base ? text + tsconfigText(path.resolve(path.dirname(file), base), depth + 1) : text;
}

function managerOf(folder: string, declared: unknown): Survey["manager"] {
  const named = /^(npm|pnpm|yarn|bun)@/.exec(String(declared))?.[1] as Survey["manager"] | undefined;
  const locked = Object.entries(LOCKFILES).find(([name]) => fs.existsSync(path.join(folder, name)))?.[1];
  return named ?? locked ?? (path.dirname(folder) === folder ? "npm" : managerOf(path.dirname(folder), undefined));
}

export function survey(folder: string, { json }: PackageFile, tsconfig: string): Survey {
  const own = textOf(path.join(folder, "tsconfig.json")) !== undefined;
  const text = own ? tsconfigText(path.join(folder, "tsconfig.json")) : tsconfig;
  const option = (name: string): string | undefined => new RegExp(`"${name}"\\s*:\\s*"?([^",\\s}]+)`).exec(text)?.[1];
  const isOn = (name: string): boolean => option(name) === "true";
  const asFolder = (name: string | undefined): string => path.posix.join(name ?? ".", "/").replace(/^\.\/$/, "");
  const declared = { ...(json["dependencies"] as object), ...(json["devDependencies"] as object) };
  const root = option("rootDir") === undefined ? undefined : asFolder(option("rootDir"));
  const hasOtherRoot = !!root && root !== "src/" && !fs.existsSync(path.join(folder, "src"));
  const sources = hasOtherRoot ? root : "src/";
  const keepsDecorators =
    /^esnext$/i.test(option("target") ?? "") && !isOn("experimentalDecorators") && !isOn("noEmit");
  return {
    isModule: json["type"] === "module",
    lacksModuleType: json["type"] !== "module" && isOn("verbatimModuleSyntax") && /^node/i.test(option("module") ?? ""),
    needsDocTags:
      isOn("erasableSyntaxOnly") || keepsDecorators || (isOn("allowImportingTsExtensions") && !("vite" in declared)),
    ending: isOn("allowImportingTsExtensions") || isOn("rewriteRelativeImportExtensions") ? ".ts" : ".js",
    sources,
    built: isOn("noEmit")
      ? undefined
      : option("outDir") === undefined
        ? sources
        : asFolder(option("outDir")) + (root === "" ? sources : ""),
    manager: managerOf(folder, json["packageManager"]),
    has: (name) => name in declared,
  };
}
