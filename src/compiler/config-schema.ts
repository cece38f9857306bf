import { kebabCase, parseKey, relaxed } from "../properties/keys.js";
import type { ScalarType, Shape } from "./model/shape.js";
import type { Account } from "./resolve/index.js";

/** A JSON Schema, draft 7. */
export interface JsonSchema {
  [keyword: string]: unknown;
  properties?: Record<string, JsonSchema>;
}

const text = (pattern: string): JsonSchema => ({ type: "string", pattern });
const PLACEHOLDER = text("\\$\\{");
const NUMBER = [{ type: "number" }, text("^\\s*[-+]?\\.?\\d")];
const TIME = [{ type: "number" }, text("^\\s*([-+]?\\.?\\d|[Pp])")];

/** Loose where the binders are: a number may be in quotes, and any value may be a placeholder. */
const SCALARS: Record<ScalarType, JsonSchema[]> = {
  number: NUMBER,
  bigint: NUMBER,
  "data-size": NUMBER,
  duration: TIME,
  period: TIME,
  string: ["string", "number", "boolean", "null"].map((type) => ({ type })),
  boolean: [
    { type: "boolean" },
    { enum: [0, 1] },
    text("^\\s*([Tt]rue|TRUE|[Ff]alse|FALSE|[Oo]n|ON|[Oo]ff|OFF|[Yy]es|YES|[Nn]o|NO|0|1)\\s*$"),
  ],
  url: [text(":")],
  date: [text("^\\s*\\d{4}")],
};

function schemaOf(shape: Shape): JsonSchema {
  switch (shape.kind) {
    case "scalar":
      return { anyOf: [...SCALARS[shape.type], PLACEHOLDER] };
    case "choice": {
      const values = [
        ...new Set(shape.choices.flatMap(([name, value]) => (name === String(value) ? [value, name] : name))),
      ];
      return {
        anyOf: [
          ...(values.length > 0 ? [{ enum: values }] : []),
          ...shape.others.flatMap((type) => SCALARS[type]),
          PLACEHOLDER,
        ],
      };
    }
    case "list":
    case "set":
      return { type: ["array", "string", "number", "null"], items: schemaOf(shape.of) };
    case "map":
    case "record":
      return { type: ["object", "null"], additionalProperties: schemaOf(shape.of) };
    case "object": {
      const fields = [...shape.parameters, ...shape.fields];
      const properties = fields.flatMap(({ name, shape: inner }) =>
        [kebabCase(name), name].map((key) => [key, schemaOf(inner)] as const),
      );
      return { type: ["object", "null"], properties: Object.fromEntries(properties) };
    }
  }
}

function merge(into: JsonSchema, other: JsonSchema): void {
  const { properties = {}, ...rest } = other;
  Object.assign(into, rest);
  for (const [key, inner] of Object.entries(properties)) merge(childOf(into, key), inner);
}

function childOf(schema: JsonSchema, key: string): JsonSchema {
  return ((schema.properties ??= Object.create(null) as Record<string, JsonSchema>)[key] ??= {});
}

/** No key is required, since any file holds only some, and others are allowed, since keys may be written with dots. */
export function configSchema({ bindings, graph }: Account): JsonSchema {
  const root: JsonSchema = { $schema: "http://json-schema.org/draft-07/schema#", title: "Application properties" };
  const put = (key: string, schema: JsonSchema): void => {
    const known = (at: JsonSchema, part: string): string =>
      Object.keys(at.properties ?? {}).find((one) => relaxed(one) === relaxed(part)) ?? part;
    merge(
      parseKey(key).reduce((at, part) => childOf(at, known(at, part)), root),
      schema,
    );
  };
  put("profiles.active", { description: "The profiles of a start that names none.", examples: graph.profiles.known });
  for (const { key, values } of graph.switches)
    put(key, { description: "Switches beans on and off.", examples: values });
  for (const { key, shape, bean } of bindings)
    put(key, { description: `Read by the bean ${bean}.`, ...schemaOf(shape) });
  return root;
}
