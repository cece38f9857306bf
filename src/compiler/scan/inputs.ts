import fs from "node:fs";
import path from "node:path";
import { globSync } from "tinyglobby";
import { listFolder } from "../disk.js";
import { compareText } from "../model/collections.js";
import type { Settings } from "../model/settings.js";

const TEST_PATH =
  /(^|[/{,])(tests?|__tests__|__mocks__)([/},]|$)|\.(e2e-|int-|integration-|unit-)?(test|spec)\.[^/.]+$/;
const SOURCE_FILE = /\.([cm]?ts|tsx)$/;

const isDeclarationFile = (file: string): boolean => /\.d\.([^/.]+\.)?[cm]?ts$/.test(file);

export function isTest(root: string, file: string): boolean {
  return TEST_PATH.test(path.posix.relative(root, file)) && !isDeclarationFile(file);
}

export function matchingFiles(cwd: string, patterns: readonly string[]): string[] {
  // The globber reads the disk by itself, so each folder that it opens is noted on the way.
  const readdirSync = ((folder: string, options: { withFileTypes: true }) => {
    listFolder(path.resolve(folder).replaceAll(path.sep, "/"));
    return fs.readdirSync(folder, options);
  }) as typeof fs.readdirSync;
  const options = { cwd, absolute: true, ignore: ["**/node_modules/**"], fs: { readdirSync } };
  return patterns.length > 0 ? globSync(patterns, options) : [];
}

/** The files to search for beans, in one order on every machine. */
export function inputFiles(settings: Settings, tsconfigFiles: readonly string[], outs: readonly string[]): string[] {
  const { root, include, exclude } = settings;
  const glob = (patterns: readonly string[]): string[] => matchingFiles(root, patterns);
  const lessTests = (files: readonly string[]): string[] => files.filter((file) => !isTest(root, file));

  // A pattern takes tests only if it names them: `src/**` leaves out `src/a.test.ts`, and `test/fakes/**` does not.
  const negated = include?.filter((pattern) => pattern.startsWith("!")).map((pattern) => pattern.slice(1)) ?? [];
  const found = include
    ?.filter((pattern) => !pattern.startsWith("!"))
    .flatMap((pattern) => (TEST_PATH.test(pattern) ? glob([pattern]) : lessTests(glob([pattern]))));
  const excluded = new Set([...outs, ...glob([...exclude, ...negated])]);
  return [...new Set(found ?? lessTests(tsconfigFiles))]
    .filter((file) => SOURCE_FILE.test(file) && !isDeclarationFile(file) && !excluded.has(file))
    .sort(compareText);
}
