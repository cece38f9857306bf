import { nearest } from "../properties/nearest.js";
import { isProfileName } from "../properties/profile-expression.js";
import { diagnostic, type Place, type Report } from "./model/diagnostic.js";
import { isKey } from "./model/names.js";
import type { SettingValue } from "./model/settings.js";

/** Checks one setting. A faulty one is reported and reads as absent. */
type Reader<T> = (value: SettingValue, path: string, report: Report) => T | undefined;
type Fields<Readers> = { readonly [Key in keyof Readers]?: Readers[Key] extends Reader<infer T> ? T : never } & {
  readonly place: Place;
};

function refuse(value: SettingValue, path: string, wanted: string, report: Report): undefined {
  report(
    diagnostic(
      "invalid-settings",
      value.place,
      `${path || "the default export"} must be ${wanted}`,
      "correct the setting; defineConfig from beanwire gives its type",
    ),
  );
  return undefined;
}

function textThat(wanted: string, isValid: (text: string) => boolean): Reader<string> {
  return (value, path, report) =>
    value.kind === "primitive" && typeof value.value === "string" && isValid(value.value)
      ? value.value
      : refuse(value, path, wanted, report);
}

const flag: Reader<boolean> = (value, path, report) =>
  value.kind === "primitive" && typeof value.value === "boolean"
    ? value.value
    : refuse(value, path, "true or false", report);

function listOf<T>(item: Reader<T>, least = 0): Reader<T[]> {
  return (value, path, report) => {
    if (value.kind !== "array" || value.items.length < least)
      return refuse(value, path, least > 0 ? "an array that is not empty" : "an array", report);
    return value.items.map((one, i) => item(one, `${path}[${i}]`, report)).filter((one) => one !== undefined);
  };
}

function recordOf<T>(key: Reader<string>, entry: Reader<T>): Reader<Record<string, T>> {
  return (value, path, report) => {
    if (value.kind !== "object") return refuse(value, path, "an object", report);
    const entries = value.entries.map(([name, one]) => [
      key({ kind: "primitive", value: name, place: one.place }, `each key of ${path}`, report),
      entry(one, `${path}.${name}`, report),
    ]);
    return Object.fromEntries(entries.filter((pair) => !pair.includes(undefined))) as Record<string, T>;
  };
}

function fields<Readers extends Record<string, Reader<unknown>>>(readers: Readers): Reader<Fields<Readers>> {
  return (value, path, report) => {
    if (value.kind !== "object") return refuse(value, path, "an object", report);
    const entries = value.entries.flatMap(([key, one]) => {
      const name = path ? `${path}.${key}` : key;
      if (one.kind === "primitive" && one.value === undefined) return [];
      if (Object.hasOwn(readers, key)) return [[key, readers[key]!(one, name, report)]];
      const near = nearest(key, Object.keys(readers));
      report(
        diagnostic(
          "invalid-settings",
          one.place,
          `there is no setting ${name}`,
          near ? `did you mean ${near}?` : `the settings here are ${Object.keys(readers).join(", ")}`,
        ),
      );
      return [];
    });
    return { ...Object.fromEntries(entries), place: value.place } as Fields<Readers>;
  };
}

const text = textThat("a string that is not empty", (value) => value !== "");
const profile = textThat("a profile's name, with no spaces and none of ! & | ( ) ,", isProfileName);

const scope = textThat(
  "a name other than singleton and prototype",
  (value) => !["", "singleton", "prototype"].includes(value),
);

const CONTEXT = {
  include: listOf(text),
  exclude: listOf(text),
  configFiles: listOf(
    textThat(
      'a base name with no ending, such as "config/application"',
      (value) => value !== "" && !/\.(ya?ml|json|properties)$|\/$/.test(value),
    ),
  ),
  givenAtStart: listOf(textThat('a key or a pattern, such as "db.*"', (value) => isKey(value.replaceAll("*", "x")))),
  envPrefix: textThat('the start of a variable\'s name, such as "APP"', (value) => /^[a-z]\w*$/i.test(value)),
  out: textThat("the path of a .ts, .mts or .cts file", (value) => /(?<!\.d)\.[cm]?ts$/.test(value)),
  profiles: fields({
    oneOf: listOf(listOf(profile, 1)),
    atMostOneOf: listOf(listOf(profile)),
    groups: recordOf(profile, listOf(profile)),
    default: listOf(profile),
    open: flag,
  }),
  pin: fields({
    profiles: listOf(profile),
    properties: recordOf(
      textThat("a property's key", isKey),
      textThat("a string", () => true),
    ),
  }),
  scopes: recordOf(scope, fields({ within: scope })),
  lazy: flag,
  sync: flag,
  concurrent: flag,
  standalone: flag,
  excludeLibraries: listOf(text),
  extensions: listOf(text),
};

export type GivenContext = Fields<typeof CONTEXT> & { readonly parent?: string };

export const readSettings = fields({
  ...CONTEXT,
  tsconfig: text,
  contexts: recordOf(text, fields({ ...CONTEXT, parent: text })),
});
