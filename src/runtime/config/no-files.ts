import type { readLocation as inNode } from "./files.js";

/** Stands in for files.ts where there is no file system, as in a browser. */
export const readLocation: typeof inNode = (location, { isOptional }) =>
  isOptional
    ? Promise.resolve([])
    : Promise.reject(new Error(`cannot read ${location}: config files are read at start only under Node`));
