import type { ImportStyle } from "../model/definition.js";

/** The relative import from one file to another. Both paths are absolute, with forward slashes. */
export function specifierBetween(from: string, to: string, ending: ImportStyle["static"], jsx: boolean): string {
  const here = from.split("/").slice(0, -1);
  const there = to.split("/");
  let shared = 0;
  while (shared < here.length && here[shared] === there[shared]) shared++;
  const path = [...(shared === here.length ? ["."] : here.slice(shared).map(() => "..")), ...there.slice(shared)].join(
    "/",
  );

  return path.replace(
    /(\.d)?\.([cm]?)([jt]s)(x?)$/,
    (whole, declaration: string | undefined, format: string, _, x: string) => {
      if (ending === "ts" && !declaration) return whole;
      // No resolver adds `.mjs` or `.cjs` by itself.
      if (ending === "none" && !format) return "";
      return `.${format}js${jsx ? x : ""}`;
    },
  );
}
