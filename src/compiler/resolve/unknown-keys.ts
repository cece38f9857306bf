// Finds the keys of the config files that nothing takes.
import { ACTIVE_PROFILES, IMPORT, LOCATION } from "../../properties/documents.js";
import { idOf, isIndex, kebabCase, parseKey, relaxed, showKey, type Path } from "../../properties/keys.js";
import { nearest } from "../../properties/nearest.js";
import { namesIn } from "../../properties/placeholders.js";
import { groupBy } from "../model/collections.js";
import type { BeanDefinition } from "../model/definition.js";
import { diagnostic } from "../model/diagnostic.js";
import { fieldsOf, type Shape } from "../model/shape.js";
import type { Proof } from "./proof.js";
import { valuesAskedBy } from "./requests.js";

interface Taker {
  readonly path: Path;
  readonly shape: Shape;
}

/** Where a path leaves a shape: at which segment, and what the fields are there. */
interface Stray {
  readonly at: number;
  readonly fields: readonly string[];
}

const TEXT: Shape = { kind: "scalar", type: "string" };
const TEXTS: Shape = { kind: "list", of: TEXT };

/** Beans that are never active count too: a pin must not turn their keys into unknown ones. */
function takersOf({ shapes }: Proof, bean: BeanDefinition): Taker[] {
  const { maker } = bean;
  const values = valuesAskedBy(bean).map(({ key, type }) => ({
    path: parseKey(key),
    shape: shapes[JSON.stringify(type)] ?? TEXT,
  }));
  if (maker.kind !== "properties") return values;
  if (bean.doubtful) return [{ path: parseKey(maker.prefix.value), shape: { kind: "map", of: TEXT } }];
  return [
    ...values,
    { path: parseKey(maker.prefix.value), shape: maker.each ? { kind: "map", of: maker.shape } : maker.shape },
  ];
}

export function reportUnknownKeys(proof: Proof): void {
  const { files, switches, report } = proof;
  const entries = files.layers.flatMap(({ source, document }) =>
    source.entries.map((entry) => ({ entry, isPinned: document === null })),
  );
  const referred = entries.flatMap(({ entry }) => namesIn(entry.text));
  const takers = groupBy(
    [
      ...proof.beans.flatMap((bean) => takersOf(proof, bean)),
      ...[...switches.all()].map(({ key }) => ({ path: parseKey(key), shape: TEXT })),
      ...[ACTIVE_PROFILES, IMPORT, LOCATION].map((key) => ({ path: parseKey(key), shape: TEXTS })),
      // `${urls.${mode}}` may take any key under `urls`.
      ...referred.map(({ name: key, isPrefix }): Taker =>
        isPrefix
          ? { path: parseKey(key.replace(/[^.]*$/, "")), shape: { kind: "map", of: TEXT } }
          : { path: parseKey(key), shape: TEXT },
      ),
    ].filter(({ path, shape }) => path.length > 0 || shape.kind === "object"),
    ({ path }) => idOf(path),
  );

  for (const { entry, isPinned } of entries) {
    const { path, text } = entry;
    const above = [...path.keys(), path.length].flatMap((length) => takers.get(idOf(path.slice(0, length))) ?? []);
    const strays = above.map((taker) => strayOf(taker.shape, path, taker.path.length, text));
    // A class with no prefix shares the top level with everything else.
    const isCovered = above.some(
      (taker) => taker.path.length > 0 && taker.shape.kind !== "scalar" && taker.shape.kind !== "choice",
    );
    if (strays.includes(undefined) || !(isCovered || isPinned)) continue;
    const { at = 0, fields = [] } = strays.sort((a, b) => b!.at - a!.at)[0] ?? {};
    const near = nearest(kebabCase(path[at] ?? ""), fields);
    const help =
      near !== undefined
        ? `did you mean ${showKey(path.with(at, near))}?`
        : fields.length > 0
          ? `the keys there are ${fields.join(", ")}`
          : "correct it, or remove it";
    report(
      diagnostic(
        "unknown-property",
        files.placeOf(entry)!,
        `no field, Value or condition takes the key ${showKey(path)}`,
        help,
      ),
    );
  }
}

function strayOf(shape: Shape, path: Path, at: number, text: string): Stray | undefined {
  const segment = path[at];
  if (shape.kind === "object") {
    const all = fieldsOf(shape);
    const field = all.find(({ name }) => segment !== undefined && relaxed(name) === relaxed(segment));
    if (field) return strayOf(field.shape, path, at + 1, text);
    return segment === undefined && text === "" ? undefined : { at, fields: all.map(({ name }) => kebabCase(name)) };
  }
  if (segment === undefined) return undefined;
  if (!("of" in shape) || ((shape.kind === "list" || shape.kind === "set") && !isIndex(segment)))
    return { at, fields: [] };
  const isDottedKey =
    (shape.kind === "map" || shape.kind === "record") &&
    shape.of.kind !== "object" &&
    shape.of.kind !== "map" &&
    shape.of.kind !== "record";
  return isDottedKey ? undefined : strayOf(shape.of, path, at + 1, text);
}
