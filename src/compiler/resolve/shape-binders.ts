import { asList, asMap, asObject, optional, type Binder } from "../../properties/binders.js";
import * as scalars from "../../properties/scalars.js";
import { SCALAR_BINDERS, type Field, type Shape } from "../model/shape.js";

/** The binder that the module will have for a shape, less the classes: the build runs no code of the user's. */
export function binderOf(shape: Shape): Binder<unknown> {
  switch (shape.kind) {
    case "scalar":
      return scalars[SCALAR_BINDERS[shape.type]];
    case "choice":
      return scalars.asOneOf(shape.choices, ...shape.others.map((type) => scalars[SCALAR_BINDERS[type]]));
    case "list":
    case "set":
      return asList(binderOf(shape.of));
    case "map":
    case "record":
      return asMap(binderOf(shape.of));
    case "object":
      return asObject(
        Object.fromEntries([...shape.parameters, ...shape.fields].map((field) => [field.name, fieldBinder(field)])),
      );
  }
}

function fieldBinder({ shape, presence }: Field): Binder<unknown> {
  return presence === "required"
    ? binderOf(shape)
    : optional(binderOf(isLaidOverDefault(shape, presence) ? withDefaults(shape) : shape));
}

/** The default of a field of an interface type has every key that the type requires. */
export function isLaidOverDefault(shape: Shape, presence: Field["presence"]): shape is Shape & { kind: "object" } {
  return presence === "default" && shape.kind === "object" && shape.class === null;
}

export function withDefaults(shape: Shape & { kind: "object" }): Shape {
  return {
    ...shape,
    fields: shape.fields.map((field) => (field.presence === "required" ? { ...field, presence: "default" } : field)),
  };
}
