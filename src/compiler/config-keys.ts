// What `beanwire config` shows: each key with its type and its value, and a JSON Schema of them all.
import { idOf, kebabCase, parseKey, showKey, variableOf, type Path } from "../properties/keys.js";
import { looksSecret, MASK, maskPasswords } from "../properties/secrets.js";
import type { View } from "../properties/tree.js";
import { cached, compareText, unique } from "./model/collections.js";
import type { Settings } from "./model/settings.js";
import type { Shape } from "./model/shape.js";
import type { Account } from "./resolve/index.js";
import type { Selected } from "./selected.js";

export interface ConfigKey {
  readonly key: string;
  /** `null` for a key that no bean reads by name. */
  readonly type: string | null;
  readonly required: boolean;
  /** With secrets masked. `null` if no source has the key. */
  readonly value: string | null;
  readonly origin: string | null;
  /** The environment variable that sets it. */
  readonly variable: string;
  readonly beans: readonly string[];
}

interface Row {
  readonly path: Path;
  type: string | null;
  required: boolean;
  readonly beans: string[];
}

function typeName(shape: Shape): string {
  if (shape.kind === "scalar") return shape.type === "period" ? "duration" : shape.type;
  if (shape.kind === "choice") return [...shape.choices.map(([text]) => text), ...shape.others].join(" | ");
  if (shape.kind === "object") return "object";
  return `${shape.kind === "record" ? "map" : shape.kind} of ${typeName(shape.of)}`;
}

export function configKeys({ bindings, graph }: Account, selected: Selected, { envPrefix }: Settings): ConfigKey[] {
  const rows = new Map<string, Row>();
  const rowAt = (path: Path): Row => cached(rows, idOf(path), () => ({ path, type: null, required: false, beans: [] }));
  const viewAt = (path: Path): View => path.reduce((at, segment) => at.child(segment), selected.view);

  function add(path: Path, shape: Shape, isRequired: boolean, bean: string): void {
    const view = viewAt(path);
    const names = !("of" in shape)
      ? []
      : /list|set/.test(shape.kind)
        ? view.list().indexes().map(String)
        : view.nodes.flatMap(({ source, children }) =>
            source.variables ? [] : [...children.values()].map(({ name }) => name),
          );
    if (shape.kind === "object") {
      for (const field of [...shape.parameters, ...shape.fields])
        add([...path, kebabCase(field.name)], field.shape, isRequired && field.presence === "required", bean);
    } else if ("of" in shape && names.length > 0) {
      for (const name of unique(names)) add([...path, name], shape.of, true, bean);
    } else {
      const row = rowAt(path);
      row.type = typeName(shape);
      row.required ||= isRequired;
      row.beans.push(bean);
    }
  }
  for (const { key, shape, absent, bean } of bindings) add(parseKey(key), shape, absent === "fault", bean);
  for (const { key, values } of graph.switches) rowAt(parseKey(key)).type ??= `switch: ${values.join(" | ")}`;
  for (const { path } of selected.sources.flatMap(({ entries }) => entries)) rowAt(path);

  // A value that flows into a secret is one.
  const secrets = new Set(
    [...rows.values()].flatMap(({ path }) => {
      const { entry } = viewAt(path);
      const value = entry && selected.expand(entry);
      if (entry && looksSecret(path)) return [entry, ...(value?.entries ?? [])];
      const shown = maskPasswords(value?.text ?? "");
      return shown === value?.text
        ? []
        : (value?.entries ?? []).filter((one) => one !== entry && !shown.includes(one.text));
    }),
  );
  const keys = [...rows.values()].map(({ path, type, required, beans }): ConfigKey => {
    const { entry } = viewAt(path);
    const value = entry && (selected.expand(entry) ?? { text: entry.text, secret: false, entries: [entry] });
    const isSecret =
      value &&
      (value.secret ||
        secrets.has(entry) ||
        value.entries.some((one) => secrets.has(one) && maskPasswords(value.text).includes(one.text)));
    return {
      key: showKey(path),
      type,
      required,
      value: value ? (isSecret ? MASK : maskPasswords(value.text)) : null,
      origin: value ? unique(value.entries.map(({ origin }) => origin)).join(", through ") : null,
      variable: variableOf(path, envPrefix ?? undefined),
      beans: unique(beans).sort(compareText),
    };
  });
  return keys.sort((a, b) => compareText(a.key, b.key));
}
