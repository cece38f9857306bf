/** The settings of one generated module. Paths and globs are relative to the settings file. */
export interface ContextConfig {
  /** Globs of the files to search for beans. Default: the files of the tsconfig, less tests. */
  include?: string[];
  /** Globs of files to leave out. */
  exclude?: string[];
  /** The module to write. Default: `src/wiring.gen.ts`. */
  out?: string;
  /**
   * The base names of the config files; later ones win. Default: `application` and `config/application`, beside
   * package.json.
   */
  configFiles?: string[];
  /** Keys, or patterns such as `"db.*"`, that come at start, so that the build does not look for them in the files. */
  givenAtStart?: string[];
  /** With `"APP"`, `APP_DB_URL` sets `db.url`, and `DB_URL` does not. */
  envPrefix?: string;
  /** Which selections of profiles are proved, and so may start. Default: every subset of the known profiles. */
  profiles?: {
    /** Exactly one profile of each list is active. */
    oneOf?: string[][];
    /** No two profiles of one list are active together. */
    atMostOneOf?: string[][];
    /** A profile that activates others. */
    groups?: Record<string, string[]>;
    /** The selection when none is given at start. Default: the profile `default`. */
    default?: string[];
    /** Lets a start name profiles that the project does not know. */
    open?: boolean;
  };
  /** Decides conditions at build time. Other branches vanish, and a start that contradicts the pin is refused. */
  pin?: { profiles?: string[]; properties?: Record<string, string> };
  /** The scopes besides `request`, and which lies within which: `{ session: {}, request: { within: "session" } }`. */
  scopes?: Record<string, { within?: string }>;
  /** Installed libraries whose beans and defaults are left out. Their classes can still be `@Import`ed. */
  excludeLibraries?: string[];
  /** Modules that run at build time and can change the definitions: paths, or the names of packages. */
  extensions?: string[];
  /** Makes every bean lazy. */
  lazy?: boolean;
  /** Makes `createContext` synchronous, with static imports. Anything that a start would await is then an error. */
  sync?: boolean;
  /** Makes async beans that do not need each other at the same time. */
  concurrent?: boolean;
  /** Writes the helpers that the module needs beside it, so that it imports nothing from the package. */
  standalone?: boolean;
}

/** What `beanwire.config.ts` exports. */
export interface Config extends ContextConfig {
  /** Default: `tsconfig.json`. */
  tsconfig?: string;
  /** One generated module for each entry, with the settings above as defaults. A child names its `parent`. */
  contexts?: Record<string, ContextConfig & { parent?: string }>;
}

/** Types the settings. The file is read, never run, so it may hold only literals and its own constants. */
export function defineConfig(config: Config): Config {
  return config;
}
