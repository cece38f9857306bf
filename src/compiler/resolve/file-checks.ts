// Warnings about the config files themselves, whatever the selection.
import { ACTIVE_PROFILES, IMPORT, LOCATION } from "../../properties/documents.js";
import { idOf, isIndex, kebabCase, parseKey, relaxed, showKey, type Path } from "../../properties/keys.js";
import { nearest } from "../../properties/nearest.js";
import { asBoolean } from "../../properties/scalars.js";
import { groupBy } from "../model/collections.js";
import type { BeanDefinition } from "../model/definition.js";
import { diagnostic } from "../model/diagnostic.js";
import type { Shape } from "../model/shape.js";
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
  const referred = entries.flatMap(({ entry }) => [...entry.text.matchAll(/\$\{([^${}:]*)(\$?)/g)]);
  const takers = groupBy(
    [
      ...proof.beans.flatMap((bean) => takersOf(proof, bean)),
      ...[...switches.all()].map(({ key }) => ({ path: parseKey(key), shape: TEXT })),
      ...[ACTIVE_PROFILES, IMPORT, LOCATION].map((key) => ({ path: parseKey(key), shape: TEXTS })),
      // `${urls.${mode}}` may take any key under `urls`.
      ...referred.map(([, key = "", more]): Taker =>
        more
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
    const all = [...shape.parameters, ...shape.fields];
    const field = all.find(({ name }) => segment !== undefined && relaxed(name) === relaxed(segment));
    if (field) return strayOf(field.shape, path, at + 1, text);
    return segment === undefined && text === "" ? undefined : { at, fields: all.map(({ name }) => kebabCase(name)) };
  }
  if (segment === undefined) return undefined;
  if (!("of" in shape) || ((shape.kind === "list" || shape.kind === "set") && !isIndex(segment)))
    return { at, fields: [] };
  const isDottedKey =
    (shape.kind === "map" || shape.kind === "record") && (shape.of.kind === "scalar" || shape.of.kind === "choice");
  return isDottedKey ? undefined : strayOf(shape.of, path, at + 1, text);
}

/** Narrower than what is masked, since a false alarm here fails `--strict`: the key's last word must say so. */
const SECRET_NAME = /(pass(word|wd|phrase)|pwd|secret|token|credential|(^|[-_]|api|access|secret|private)key)s?$/;
const PASSWORD_IN_URL = /:\/\/[^/@:\s]*:(?!\$\{)[^/@\s]+@|[?&;]password=(?!\$\{)[^&;]/i;

export function reportBakedSecrets({ files, solver, report }: Proof): void {
  for (const { source, when } of files.layers) {
    for (const entry of solver.isPossible(when) ? source.entries : []) {
      const { path, text } = entry;
      const name = kebabCase(path.findLast((segment) => !isIndex(segment)) ?? "");
      const isLiteral =
        text.trim() !== "" && !/(?<!\\)\$\{.*\}/.test(text.slice(0, 1000)) && asBoolean.parse(text) === undefined;
      if (
        !(isLiteral && SECRET_NAME.test(name)) &&
        (text.startsWith("${") || !PASSWORD_IN_URL.test(text.slice(0, 1000)))
      )
        continue;
      const variable = name.replace(/\W/g, "_").toUpperCase();
      const help = `give it at start, by writing \${${variable}}; if it is no secret, write \${${variable}:the value}`;
      report(
        diagnostic(
          "baked-secret",
          files.placeOf(entry)!,
          `${showKey(path)} looks secret, and its value is baked into the module that you commit`,
          help,
        ),
      );
    }
  }
}
