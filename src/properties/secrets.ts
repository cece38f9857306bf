import type { Path } from "./keys.js";

export const MASK = "******";

/** Broad on purpose: masking a harmless value costs little. */
export function looksSecret(path: Path): boolean {
  return path.some((segment) =>
    /pass(w|ph|$)|pwd|secret|token|key|credential|auth(orization|$)|cookie$/i.test(segment),
  );
}

/** Masks the passwords in URLs and connection strings, also in ones that are malformed. */
export function maskPasswords(text: string): string {
  const at = text.lastIndexOf("@");
  const start = text.indexOf("://");
  const colon = text.indexOf(":", start < 0 ? 0 : start + 3);
  // With no colon before it, what stands before the @ of a URL may be a token.
  const from =
    colon >= 0 && colon < at
      ? colon + 1
      : start >= 0 && start < at && !/[/?]/.test(text.slice(start + 3, at))
        ? start + 3
        : undefined;
  const masked = from === undefined ? text : text.slice(0, from) + MASK + text.slice(at);
  return masked
    .replace(/^(Bearer|Basic) [\w+/.=~-]{8,}$/, `$1 ${MASK}`)
    .replace(/((?:password|pwd|secret|token|key)=)[^&;"']+/gi, `$1${MASK}`);
}

/** A value for a message: in quotes, masked if need be, and cut if long. */
export function showValue(text: string, isSecret: boolean): string {
  if (isSecret && text !== "") return MASK;
  const masked = maskPasswords(text);
  return JSON.stringify(masked.length > 200 ? `${masked.slice(0, 200)}…` : masked);
}
