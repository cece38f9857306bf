// A manifest comes from outside, so all of it is checked before any is used.
import { ACTIVE_PROFILES, IMPORT } from "../properties/documents.js";
import { isProfileName } from "../properties/profile-expression.js";
import { MANIFEST_VERSION, type Manifest } from "./model/library.js";
import { isIdentifier } from "./model/names.js";

/** Gives the path of the first part that is wrong. */
type Check = (value: unknown, path: string) => string | undefined;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const that =
  (test: (value: unknown) => boolean): Check =>
  (value, path) =>
    test(value) ? undefined : path;
const textThat = (test: (text: string) => boolean): Check => that((value) => typeof value === "string" && test(value));
const maybe =
  (check: Check): Check =>
  (value, path) =>
    value === undefined ? undefined : check(value, path);
const listOf =
  (item: Check): Check =>
  (value, path) =>
    Array.isArray(value) ? value.map((one, i) => item(one, `${path}[${i}]`)).find(Boolean) : path;
const fields =
  (checks: Record<string, Check>): Check =>
  (value, path) =>
    isObject(value)
      ? Object.entries(checks)
          .map(([key, check]) => check(value[key], `${path}.${key}`))
          .find(Boolean)
      : path;

const text = textThat(() => true);
const line = textThat((value) => !/[\r\n\u2028\u2029]/.test(value));
const flag = maybe(that((value) => typeof value === "boolean"));
const specifier = textThat((value) => /^[\w@][^\s"'\\:]*$/.test(value) && !value.split("/").includes(".."));
const CALLABLE = {
  markers: maybe(listOf(line)),
  defaults: maybe(listOf(that(Number.isInteger))),
  awaits: maybe(listOf(text)),
};

/** A library gives defaults. It does not choose the profiles, or have files read. */
export const isReservedKey = (key: string): boolean =>
  [ACTIVE_PROFILES, IMPORT].some((one) => key.toLowerCase().replace(/(\[|\.)\d+\]?$/, "") === one);

const MANIFEST = fields({
  package: specifier,
  excludeFromAuto: listOf(text),
  entries: listOf(specifier),
  declarations: listOf(
    fields({
      ...CALLABLE,
      kind: textThat((value) => ["class", "function", "externals", "marker"].includes(value)),
      from: specifier,
      export: text,
      auto: flag,
      folder: maybe(text),
      value: maybe(line),
      members: maybe(
        listOf(
          fields({
            ...CALLABLE,
            name: text,
            of: maybe(text),
            static: flag,
            initialized: flag,
            private: maybe(line),
            typeParameters: maybe(listOf(textThat(isIdentifier))),
          }),
        ),
      ),
    }),
  ),
  config: listOf(
    fields({
      file: line,
      profile: maybe(textThat(isProfileName)),
      on: maybe(text),
      values: that(
        (value) =>
          isObject(value) &&
          Object.entries(value).every(([key, one]) => typeof one === "string" && !isReservedKey(key)),
      ),
    }),
  ),
});

/** The manifest, or what is wrong with it. */
export function parseManifest(source: string): Manifest | { readonly problem: string; readonly isNewer?: true } {
  let value: unknown;
  try {
    value = JSON.parse(source);
  } catch {
    return { problem: "is not JSON" };
  }
  const version = isObject(value) ? value["version"] : undefined;
  if (typeof version === "number" && version > MANIFEST_VERSION)
    return { problem: `has the format version ${version}, and this beanwire reads ${MANIFEST_VERSION}`, isNewer: true };
  const wrong = version === MANIFEST_VERSION ? MANIFEST(value, "") : ".version";
  if (wrong !== undefined) return { problem: `is malformed at ${wrong.slice(1)}` };
  const { package: name, excludeFromAuto, entries, declarations, config } = value as Manifest;
  return { version: MANIFEST_VERSION, package: name, excludeFromAuto, entries, declarations, config };
}
