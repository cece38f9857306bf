import ts from "./typescript.cjs";
import { followLinks, kindOf, listFolder, readText, type Listing } from "../disk.js";

/** What `ts.sys.readDirectory` is built on. It is not in the public types, but nothing public takes a file system. */
const { matchFiles } = ts as unknown as {
  matchFiles: (
    ...args: [
      folder: string,
      endings: readonly string[],
      excludes: readonly string[] | undefined,
      includes: readonly string[],
      isCaseSensitive: boolean,
      cwd: string,
      depth: number | undefined,
      list: (folder: string) => Listing,
      realpath: (file: string) => string,
    ]
  ) => string[];
};

const { useCaseSensitiveFileNames } = ts.sys;

/** The disk, as the compiler asks for it. */
export const system = {
  useCaseSensitiveFileNames,
  readFile: readText,
  realpath: followLinks,
  fileExists: (file: string): boolean => kindOf(file) === "file",
  directoryExists: (folder: string): boolean => kindOf(folder) === "folder",
  getDirectories: (folder: string): string[] => [...listFolder(folder).directories],
  readDirectory: (
    folder: string,
    endings: readonly string[],
    excludes: readonly string[] | undefined,
    includes: readonly string[],
    depth?: number,
  ): string[] =>
    matchFiles(folder, endings, excludes, includes, useCaseSensitiveFileNames, folder, depth, listFolder, followLinks),
};
