// The config files that are baked into the module. All of it survives JSON.

export interface ConfigEntry {
  readonly path: readonly string[];
  readonly text: string;
  readonly line: number;
  readonly column: number;
}

export interface ConfigDocument {
  readonly file: string;
  /** What messages and the module call the file: its path from the project's root. */
  readonly name: string;
  /** The profile in the file's name. */
  readonly profile: string | null;
  /** The expression of `config.activate.on-profile`. */
  readonly on: string | null;
  readonly entries: readonly ConfigEntry[];
  /** An ancestor context has it, and bakes it. */
  readonly inherited?: boolean;
  /** It holds the defaults of a library, which lie below all files of the application. */
  readonly library?: boolean;
}

export interface ConfigFiles {
  /** Lowest first. */
  readonly documents: readonly ConfigDocument[];
  /** A file could not be read, and that is reported. A key that seems to be missing may be in it. */
  readonly doubtful: boolean;
}
