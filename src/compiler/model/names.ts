/** `URLParser` is `urlParser`, and `audit-log` is `auditLog`. */
export function camelCase(text: string): string {
  const joined = text
    .split(/[^\p{ID_Continue}$]+/u)
    .map(capitalize)
    .join("");
  return joined.replace(/^\p{Lu}+/u, (capitals: string) => {
    const startsWord = capitals.length > 1 && /^\p{Ll}/u.test(joined.slice(capitals.length));
    return startsWord ? capitals.slice(0, -1).toLowerCase() + capitals.slice(-1) : capitals.toLowerCase();
  });
}

export function capitalize(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Whether the text can follow a dot. */
export function isIdentifier(text: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(text);
}

/** Whether the text is a property's key, such as `hosts[0].name`. */
export function isKey(text: string): boolean {
  const plain = text.replace(/\[[^[\]]*\]/g, ".x").replace(/^\.x/, "x");
  return plain.split(".").every((segment) => /^[^\s[\]{}:=*]+$/.test(segment));
}
