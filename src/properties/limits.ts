// All far above real use. They keep a damaged or hostile file from taking the build or the start down with it.
export const MAX_FILE_BYTES = 5 * 1024 * 1024;
export const MAX_KEYS = 200_000;
export const MAX_NESTING = 64;
export const MAX_ALIASES = 10_000;
export const MAX_FLAT_LENGTH = 20_000_000;
export const MAX_LIST_INDEX = 100_000;
export const MAX_PLACEHOLDER_DEPTH = 100;
export const MAX_PLACEHOLDERS = 10_000;
export const MAX_EXPANDED_LENGTH = 5 * 1024 * 1024;
export const MAX_IMPORTED_FILES = 1_000;
