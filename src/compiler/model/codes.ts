/** Every diagnostic code, with its severity, meaning and usual remedy. Codes are stable: add to them, never rename one. */
export const CODES = {
  "missing-bean": [
    "error",
    "In some selection, no active bean provides what a bean needs.",
    "Add a bean or a `@Fallback`, widen a condition, make the parameter optional, or rule the selection out with `oneOf`.",
  ],
  "ambiguous-bean": [
    "error",
    "In some selection, several beans fit and nothing chooses between them.",
    "Mark one `@Primary`, ask with `Named`, or give them conditions that exclude each other.",
  ],
  cycle: ["error", "In some selection, beans need each other in a ring.", "Take one of them as a `Provider`."],
  "duplicate-name": ["error", "Two beans with one name can be active together.", "Give one another name."],
  "scope-mismatch": [
    "error",
    "In some selection, a bean holds one of a scope that it would outlive.",
    "Take a `Provider`, or give the holder that scope.",
  ],
  "missing-property": [
    "error",
    "In some selection, the config files lack a required key that is not given at start.",
    "Add the key or a default, or list it in `givenAtStart`.",
  ],
  "invalid-property": [
    "error",
    "A value in a config file does not convert to its type, or its placeholders cannot be filled.",
    "Correct the value.",
  ],
  "invalid-config-file": ["error", "A config file cannot be read or parsed.", "Mend the file at the line given."],
  "invalid-marker": [
    "error",
    "A marker is misplaced, or asks for something that cannot be done.",
    "Move or change it as the help says.",
  ],
  "not-exported": [
    "error",
    "The generated module cannot import a class or a type.",
    "Export it, or install the library that has it.",
  ],
  "not-static": [
    "error",
    "A setting or a marker's argument is known only by running code.",
    "Use a literal or a constant.",
  ],
  "unresolved-type": [
    "error",
    "A type that the wiring depends on is `any`, `unknown` or cannot be found.",
    "Declare the type, or mend its import.",
  ],
  "bean-method-call": [
    "error",
    "A `@Bean` method calls another, which would make a second instance.",
    "Take the bean as a parameter.",
  ],
  "syntax-error": ["error", "A file that holds beans cannot be parsed.", "Mend the syntax."],
  "limit-exceeded": [
    "error",
    "The project is past one of the documented limits, so nothing is proved.",
    "Simplify, or pin a selection.",
  ],
  "stale-wiring": [
    "error",
    "The generated module or a library's manifest is missing or out of date.",
    "Run `generate` or `library`, and commit.",
  ],
  "invalid-settings": ["error", "The settings file, the tsconfig or a flag cannot be used.", "Correct it."],
  "invalid-output": [
    "error",
    "The output path holds a file of your own, or cannot be written.",
    "Move the file, set `out`, or check permissions and free space.",
  ],
  "invalid-manifest": [
    "error",
    "A library's manifest is missing, malformed, too new or out of step with its package.",
    "Upgrade beanwire, rebuild the library, or list it in `excludeLibraries`.",
  ],
  "duplicate-library": ["error", "Two copies of one library are installed.", "Ask for one version, and dedupe."],
  "extension-error": [
    "error",
    "An extension has thrown, or has reported an error.",
    "See the extension that is named.",
  ],
  "breakable-switch": [
    "warning",
    "Overriding a switch with a value that a condition names would leave a hole. Such a start is refused.",
    "Add a `@Fallback`, or accept the refusal.",
  ],
  "unknown-property": [
    "warning",
    "A key under a bound prefix, or a pinned key, is taken by nothing.",
    "Correct or remove the key.",
  ],
  "ignored-config-file": [
    "warning",
    "Git ignores a config file, so it is not baked into the module.",
    "Commit it, or read it with `config.import`.",
  ],
  "baked-secret": [
    "warning",
    "A key that looks secret has a literal value, which is baked into the module.",
    "Write a placeholder such as `${DB_PASSWORD}`.",
  ],
  "never-active": ["warning", "A bean is active in no selection.", "Correct its conditions, or remove it."],
  "near-miss": [
    "warning",
    "Something nearly fits: a bean for a parameter that is always empty, a profile's name, or a switch's value.",
    "Correct the spelling, or add `implements`.",
  ],
  "unused-marker": [
    "warning",
    "A marker has no effect, as when no bean reaches it.",
    "Make its class a bean, or remove it.",
  ],
  "unusable-default": [
    "warning",
    "The default selection breaks the settings, so a start must name its profiles.",
    "Make `profiles.default` a whole selection.",
  ],
  "no-beans": ["warning", "The input holds no bean.", "Mark a class, or check `include`."],
  "unlisted-manifest": [
    "warning",
    "A library's package.json does not name its manifest, or would not pack it.",
    "Add the line that the help gives.",
  ],
  "extension-warning": ["warning", "An extension has reported a warning.", "See the extension that is named."],
  "not-formatted": [
    "warning",
    "The project's Prettier config failed, so the module has Prettier's default layout.",
    "Mend the config, or install its plugins.",
  ],
} as const satisfies Record<string, readonly [severity: "error" | "warning", meaning: string, remedy: string]>;

/** Says which kind of fault a diagnostic reports. */
export type Code = keyof typeof CODES;
