import path from "node:path";
import { followLinks, kindOf } from "./disk.js";

export const resolvePath = (...parts: string[]): string => path.resolve(...parts).replaceAll(path.sep, "/");

/** A path or a glob from the settings, which may have been written on Windows. Beside a slash, a backslash is an escape. */
export const withSlashes = (given: string): string => (given.includes("/") ? given : given.replaceAll("\\", "/"));

export const isFolder = (file: string): boolean => kindOf(file) === "folder";

/** The compiler follows links when it resolves a package, so every path starts from the real one. */
export function realPath(file: string): string {
  const parent = path.dirname(file);
  if (parent === file) return resolvePath(file);
  return isFolder(file) ? followLinks(file) : resolvePath(realPath(parent), path.basename(file));
}

/** The nearest folder with a package.json, or else the folder itself. */
export function packageFolder(start: string): string {
  for (let folder = start; folder !== path.dirname(folder); folder = path.dirname(folder)) {
    if (kindOf(`${folder}/package.json`)) return folder;
  }
  return start;
}
