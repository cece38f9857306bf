/** Every diagnostic code, with its severity and meaning. Codes are stable: add to them, never rename one. */
export const CODES = {
  "missing-bean": ["error", "In some selection, no active bean provides what a bean needs."],
  "ambiguous-bean": ["error", "In some selection, several beans fit and nothing chooses between them."],
  cycle: ["error", "In some selection, beans need each other in a ring."],
  "duplicate-name": ["error", "Two beans with one name can be active together."],
  "scope-mismatch": ["error", "In some selection, a bean holds one of a scope that it would outlive."],
  "missing-property": ["error", "In some selection, the config files lack a required key that is not given at start."],
  "invalid-property": [
    "error",
    "A value in a config file does not convert to its type, or its placeholders cannot be filled.",
  ],
  "invalid-config-file": ["error", "A config file cannot be read or parsed."],
  "invalid-marker": ["error", "A marker is misplaced, or asks for something that cannot be done."],
  "not-exported": ["error", "The generated module cannot import a class or a type."],
  "not-static": ["error", "A setting or a marker's argument is known only by running code."],
  "unresolved-type": ["error", "A type that the wiring depends on is `any`, `unknown` or cannot be found."],
  "bean-method-call": ["error", "A `@Bean` method calls another, which would make a second instance."],
  "syntax-error": ["error", "A file that holds beans cannot be parsed."],
  "limit-exceeded": ["error", "The project is past one of the documented limits, so nothing is proved."],
  "stale-wiring": ["error", "The generated module or a library's manifest is missing or out of date."],
  "invalid-settings": ["error", "The settings file, the tsconfig or a flag cannot be used."],
  "invalid-output": ["error", "The output path holds a file of your own, or cannot be written."],
  "invalid-manifest": ["error", "A library's manifest is missing, malformed, too new or out of step with its package."],
  "duplicate-library": ["error", "Two copies of one library are installed."],
  "extension-error": ["error", "An extension has thrown, or has reported an error."],
  "breakable-switch": [
    "warning",
    "Overriding a switch with a value that a condition names would leave a hole. Such a start is refused.",
  ],
  "unknown-property": ["warning", "A key under a bound prefix, or a pinned key, is taken by nothing."],
  "ignored-config-file": ["warning", "Git ignores a config file, so it is not baked into the module."],
  "baked-secret": ["warning", "A key that looks secret has a literal value, which is baked into the module."],
  "never-active": ["warning", "A bean is active in no selection."],
  "near-miss": [
    "warning",
    "Something nearly fits: a bean for a parameter that is always empty, a profile's name, or a switch's value.",
  ],
  "unused-marker": ["warning", "A marker has no effect, as when no bean reaches it."],
  "unusable-default": ["warning", "The default selection breaks the settings, so a start must name its profiles."],
  "no-beans": ["warning", "The input holds no bean."],
  "unlisted-manifest": ["warning", "A library's package.json does not name its manifest, or would not pack it."],
  "extension-warning": ["warning", "An extension has reported a warning."],
  "not-formatted": ["warning", "The project's Prettier config failed, so the module has Prettier's default layout."],
} as const satisfies Record<string, readonly ["error" | "warning", string]>;

/** Says which kind of fault a diagnostic reports. */
export type Code = keyof typeof CODES;
