import { MAX_KEYS, MAX_NESTING } from "../limits.js";
import type { Path } from "../keys.js";

/** A value, with where its key stands in the file's text. */
export interface Pair {
  readonly path: Path;
  readonly text: string;
  readonly offset: number;
}

/** A fault in a file. Its message never quotes the file, since any part of it may be a secret. */
export class Malformed extends Error {
  constructor(
    message: string,
    readonly offset: number,
    readonly remedy: string,
  ) {
    super(message);
  }
}

export const tooDeep = (offset: number): Malformed =>
  new Malformed(`keys are nested past the limit of ${MAX_NESTING} levels`, offset, "flatten them");

/** Adds a pair to a document, within the limits. */
export function addPair(pairs: Pair[], pair: Pair): void {
  if (pair.path.length === 0) throw new Malformed("a key is empty", pair.offset, "name it");
  if (pair.path.length > MAX_NESTING) throw tooDeep(pair.offset);
  if (pairs.push(pair) > MAX_KEYS)
    throw new Malformed(
      `the file passes the limit of ${MAX_KEYS} keys`,
      pair.offset,
      "keep such data out of the config",
    );
}

export function duplicateKey(key: string, offset: number): Malformed {
  return new Malformed(`duplicate key ${key}`, offset, "keep one; case, - and _ do not tell keys apart");
}
