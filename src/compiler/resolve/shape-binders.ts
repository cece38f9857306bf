import { asList, asMap, asObject, optional, type Binder } from "../../properties/binders.js";
import * as scalars from "../../properties/scalars.js";
import { fieldsOf, SCALAR_BINDERS, type Field, type Shape } from "../model/shape.js";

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
      return asObject(Object.fromEntries(fieldsOf(shape).map((field) => [field.name, fieldBinder(field)])));
  }
}

function fieldBinder(field: Field): Binder<unknown> {
  const binder = binderOf(shapeToCheck(field));
  return field.presence === "required" ? binder : optional(binder);
}

/** A field's default has every key that an interface requires, and every argument that a constructor does. */
export function shapeToCheck({ shape, presence }: Field): Shape {
  if (presence !== "default" || shape.kind !== "object") return shape;
  const withDefaults = (fields: readonly Field[]): Field[] =>
    fields.map((field) => (field.presence === "required" ? { ...field, presence: "default" } : field));
  return {
    ...shape,
    parameters: withDefaults(shape.parameters),
    fields: shape.class ? shape.fields : withDefaults(shape.fields),
  };
}
