import fs from "node:fs";
import path from "node:path";

export const resolvePath = (...parts: string[]): string => path.resolve(...parts).replaceAll(path.sep, "/");

export function isFolder(file: string): boolean {
  try {
    return fs.statSync(file).isDirectory();
  } catch {
    return false;
  }
}

/** The compiler follows links when it resolves a package, so every path starts from the real one. */
export function realPath(file: string): string {
  const parent = path.dirname(file);
  if (parent === file) return resolvePath(file);
  return isFolder(file) ? resolvePath(fs.realpathSync(file)) : resolvePath(realPath(parent), path.basename(file));
}

/** The nearest folder with a package.json, or else the folder itself. */
export function packageFolder(start: string): string {
  for (let folder = start; folder !== path.dirname(folder); folder = path.dirname(folder)) {
    if (fs.existsSync(path.join(folder, "package.json"))) return folder;
  }
  return start;
}
