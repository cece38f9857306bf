// A module builds one binder for each type that it reads, out of these. The build runs the same ones on the config
// files.
import { idOf, kebabCase, type Path } from "./keys.js";
import { MAX_LIST_INDEX } from "./limits.js";
import { entriesOf, type ValueForm } from "./map-entries.js";
import type { Expanded } from "./placeholders.js";
import type { Reading } from "./reading.js";
import type { Scalar } from "./scalars.js";
import { looksSecret, maskPasswords } from "./secrets.js";
import { View, type Entry, type Node } from "./tree.js";

/** A type whose value is made of several keys. */
export interface Structure<T> extends ValueForm {
  /** `existing` is the field's default, which nested keys are laid over. After a fault the result means nothing. */
  readonly read: (view: View, reading: Reading, existing?: unknown) => T | undefined;
}

export type Binder<T> = Scalar<T> | Structure<T>;

type Fields = Readonly<Record<string, Binder<unknown>>>;
type Values = Record<string, unknown>;

const isScalar = <T>(binder: Binder<T>): binder is Scalar<T> => "parse" in binder;
export const hasKeys = (binder: Binder<unknown>, view: View): boolean =>
  isScalar(binder) ? view.entry !== undefined || isListInFile(view) : binder.has(view);
const isListInFile = (view: View): boolean =>
  view.nodes.some(({ source, children }) => !source.variables && children.has("0"));

function firstEntry({ nodes }: View): Entry {
  let node = nodes[0]!;
  while (!node.entry) [node] = node.children.values() as unknown as [Node];
  return node.entry;
}

function missing({ path }: View, reading: Reading): undefined {
  return void reading.faults.push({ kind: "missing", path });
}

function malformed(view: View, reading: Reading, problem: string): undefined {
  return void reading.faults.push({ kind: "form", path: view.path, entry: firstEntry(view), problem });
}

function convert<T>({ parse, wanted }: Scalar<T>, value: Expanded, path: Path, reading: Reading): T | undefined {
  const shown = { ...value, secret: value.secret || looksSecret(path) };
  return (
    parse(value.text) ??
    void reading.faults.push({ kind: "value", path, entry: value.entries[0]!, value: shown, wanted })
  );
}

export function read<T>(binder: Binder<T>, view: View, reading: Reading, existing?: unknown): T | undefined {
  if (!isScalar(binder)) return binder.read(view, reading, existing);
  const { entry, path } = view;
  if (!entry)
    return isListInFile(view)
      ? malformed(view, reading, `is a list, and not ${binder.wanted}`)
      : missing(view, reading);
  const value = reading.expand(entry, path);
  return value && convert(binder, value, path, reading);
}

/** Gives `absent` where no source has the key. */
export function optional<T, Absent extends null | undefined = undefined>(
  binder: Binder<T>,
  absent?: Absent,
): Structure<T | Absent> {
  return {
    has: (view) => hasKeys(binder, view),
    read: (view, reading, existing) => (hasKeys(binder, view) ? read(binder, view, reading, existing) : absent),
  };
}

/** Indexed keys, or one text with commas. */
export function asList<T>(element: Binder<T>): Structure<T[]> {
  return {
    has: (view) => view.list().nodes.length > 0,
    read(all, reading) {
      const view = all.list();
      const { entry, path } = view;
      const indexes = view.indexes();
      const gap = indexes.findIndex((index, i) => index !== i);
      if (indexes.some((index) => index > MAX_LIST_INDEX))
        return malformed(view, reading, `has an index past the limit of ${MAX_LIST_INDEX}`);
      if (gap >= 0)
        return malformed(
          view,
          reading,
          `has a gap: there is an element [${indexes[gap]}] but no [${gap}], and a list comes whole from one source`,
        );
      if (indexes.length > 0) return indexes.map((index) => read(element, view.child(`${index}`), reading)!);
      const value = entry ? reading.expand(entry, path) : missing(view, reading);
      if (!value?.text.trim()) return value && [];
      if (!isScalar(element)) return malformed(view, reading, "is a text, and not a list of nested keys");
      // A password may hold a comma, and a piece of it could not be known for one.
      const secret = value.secret || maskPasswords(value.text) !== value.text;
      return value.text
        .split(",")
        .map((text, i) => convert(element, { ...value, secret, text: text.trim() }, [...path, `${i}`], reading)!);
    },
  };
}

export function asSet<T>(element: Binder<T>): Structure<Set<T>> {
  const list = asList(element);
  return { has: list.has, read: (view, reading) => new Set(list.read(view, reading)) };
}

export function mapEntries(view: View, element: Binder<unknown>): Map<string, View> {
  return entriesOf(view, isScalar(element) ? { isScalar: true, has: ({ entry }) => entry !== undefined } : element);
}

/** Merged key by key, over all sources and the field's default. */
export function asMap<T>(element: Binder<T>): Structure<Map<string, T>> {
  const isThere = (view: View): boolean => view.entry?.text === "" || mapEntries(view, element).size > 0;
  return {
    has: (view) => isThere(view) || isTextInFile(view),
    read(view, reading, existing) {
      if (!isThere(view)) return isTextInFile(view) ? malformed(view, reading, NOT_NESTED) : missing(view, reading);
      const map = new Map(
        existing instanceof Map ? (existing as Map<string, T>) : Object.entries((existing ?? {}) as Record<string, T>),
      );
      const spellings = new Map([...map.keys()].map((name) => [idOf([name]), name]));
      for (const [written, below] of mapEntries(view, element)) {
        const name = spellings.get(idOf([written])) ?? written;
        map.set(name, read(element, below, reading, map.get(name))!);
      }
      return map;
    },
  };
}

const NOT_NESTED = "is a text, and not nested keys";
const isTextInFile = (view: View): boolean => view.nodes.some(({ source, entry }) => !source.variables && entry?.text);

export function asRecord<T>(element: Binder<T>): Structure<Record<string, T>> {
  const map = asMap(element);
  return {
    has: map.has,
    read: (view, reading, existing) => Object.fromEntries(map.read(view, reading, existing) ?? []),
  };
}

/** The instances of an `@EachProperty` class, by name. There may be none. */
export function asEach<T>(element: Binder<T>): Structure<Map<string, T>> {
  return {
    has: () => true,
    read: (view, reading) =>
      new Map(
        [...mapEntries(view, element)]
          .sort(([a], [b]) => (a < b ? -1 : 1))
          .map(([name, below]) => [name, read(element, below, reading)!]),
      ),
  };
}

/** Stands for objects with these fields, where only the names of a map's entries are wanted. */
export function withFields(fields: readonly string[]): Structure<never> {
  return { fields, has: () => false, read: () => undefined };
}

function objectForm(fields: Fields): ValueForm {
  return {
    fields: Object.keys(fields),
    has: (view) => Object.entries(fields).some(([name, binder]) => hasKeys(binder, view.child(name))),
  };
}

/** Sets the fields that have keys. One that has none keeps what it holds, and is missing only if that is nothing. */
function fill(target: Values, fields: Fields, view: View, reading: Reading): void {
  for (const [name, binder] of Object.entries(fields)) {
    const below = view.child(kebabCase(name));
    const current = name in Object.prototype && !Object.hasOwn(target, name) ? undefined : target[name];
    const value = current !== undefined && !hasKeys(binder, below) ? undefined : read(binder, below, reading, current);
    if (value === undefined) continue;
    if (name === "__proto__") Object.defineProperty(target, name, { value, enumerable: true, writable: true });
    else target[name] = value;
  }
}

/** An interface or an object type. The result is typed `never` for the reason that `asOneOf` gives. */
export function asObject(fields: Fields): Structure<never> {
  return {
    ...objectForm(fields),
    read(view, reading, existing) {
      const object = { ...(existing as Values) };
      fill(object, fields, view, reading);
      return object as never;
    },
  };
}

/** A class. `parameters` are those of its constructor, in order. */
export function asInstance<T extends object>(
  type: new (...args: never[]) => T,
  fields: Fields,
  parameters: Fields = {},
): Structure<T> {
  return {
    ...objectForm({ ...parameters, ...fields }),
    read(view, reading, existing) {
      // A default of a subclass cannot be made again, so it is filled as it is.
      if (existing instanceof type && Object.getPrototypeOf(existing) !== type.prototype) {
        fill(existing as Values, { ...parameters, ...fields }, view, reading);
        return existing;
      }
      const faults = reading.faults.length;
      const args = { ...(existing as Values) };
      fill(args, parameters, view, reading);
      const isSound = reading.faults.length === faults;
      const instance = isSound ? new type(...(Object.keys(parameters).map((name) => args[name]) as never[])) : {};
      for (const name of Object.keys(existing ?? {}))
        if (Object.hasOwn(fields, name)) (instance as Values)[name] = args[name];
      fill(instance, fields, view, reading);
      return instance as T;
    },
  };
}
