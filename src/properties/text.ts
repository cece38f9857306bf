/**
 * What Windows-1252 has at 0x80 to 0x9F. Some releases of Node decode it as Latin-1, so `TextDecoder` cannot be used.
 */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** Text as people save it: UTF-8 with or without a BOM, or UTF-16 with one. If `fatal`, anything else throws. */
export function decodeText(bytes: Uint8Array, fatal = false): string {
  const mark = (bytes[0] ?? 0) * 256 + (bytes[1] ?? 0);
  return new TextDecoder(mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8", { fatal }).decode(
    bytes,
  );
}

export function decodeWindows1252(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte)).join("");
}
