import type { Export } from "./definition.js";
import type { Place } from "./diagnostic.js";

export type ScalarType =
  "string" | "number" | "bigint" | "boolean" | "duration" | "period" | "data-size" | "url" | "date";

/** A type that properties can be converted to. */
export type Shape =
  | { readonly kind: "scalar"; readonly type: ScalarType }
  /** A union: its literals or enum members, each with the text that names it, and then its other types. */
  | {
      readonly kind: "choice";
      readonly choices: readonly (readonly [string, string | number | boolean])[];
      readonly others: readonly ScalarType[];
    }
  | { readonly kind: "list" | "set" | "map" | "record"; readonly of: Shape }
  | ObjectShape;

export interface ObjectShape {
  readonly kind: "object";
  /** `null` for an interface or an object type. */
  readonly class: Export | null;
  readonly fields: readonly Field[];
  /** Of the class's constructor. */
  readonly parameters: readonly Field[];
}

export interface Field {
  readonly name: string;
  readonly shape: Shape;
  readonly presence: "required" | "optional" | "nullable" | "default";
  readonly place: Place;
}

/** All that takes a key: the constructor's parameters, then the fields. */
export function fieldsOf({ parameters, fields }: ObjectShape): Field[] {
  return [...parameters, ...fields];
}

/** The classes that binding a shape makes instances of. */
export function classesIn(shape: Shape): Export[] {
  if (shape.kind !== "object") return "of" in shape ? classesIn(shape.of) : [];
  return [...(shape.class ? [shape.class] : []), ...fieldsOf(shape).flatMap((field) => classesIn(field.shape))];
}

/** The name of each scalar type's binder, which the build and the runtime share. */
export const SCALAR_BINDERS = {
  string: "asString",
  number: "asNumber",
  bigint: "asBigInt",
  boolean: "asBoolean",
  duration: "asDuration",
  period: "asPeriod",
  "data-size": "asDataSize",
  url: "asUrl",
  date: "asDate",
} as const satisfies Record<ScalarType, string>;
