import { ALWAYS, type Binding, type Formula } from "../model/graph.js";
import { camelCase } from "../model/names.js";
import { classesIn, SCALAR_BINDERS, type Field, type Shape } from "../model/shape.js";
import type { Expression, Step } from "../model/steps.js";
import { array, call, chain, config, literal, name, object } from "./build.js";
import type { Conditions } from "./conditions.js";
import type { Identifiers } from "./identifiers.js";
import type { Imports } from "./imports.js";

const COLLECTIONS = { list: "asList", set: "asSet", map: "asMap", record: "asRecord" } as const;

/**
 * The properties that the beans of one stage read. All are bound before its first bean, so that faults come at once.
 */
export class Bindings {
  readonly steps: Step[] = [];

  constructor(
    private readonly identifiers: Identifiers,
    private readonly imports: Imports,
    private readonly conditions: Conditions,
  ) {}

  /** The function that gives a `Value`. */
  value(bean: string, when: Formula, { key, shape, absent }: Binding): Expression {
    const binder = this.binder(shape);
    const wishes = [camelCase(key), camelCase(`${bean} ${key}`)];
    return this.bind(
      wishes,
      bean,
      when,
      key,
      shape,
      absent === "fault" ? binder : this.optional(binder, absent === "null"),
    );
  }

  /** The function that gives the instance of a class that properties are bound to, or with `each` its instances. */
  instance(bean: string, when: Formula, prefix: string, shape: Shape, each: boolean): Expression {
    const binder = this.binder(shape);
    return this.bind(
      [camelCase(`bound ${bean}`)],
      bean,
      when,
      prefix,
      shape,
      each ? call(this.imports.helper("asEach"), binder) : binder,
    );
  }

  private bind(
    wishes: readonly string[],
    bean: string,
    when: Formula,
    key: string,
    shape: Shape,
    binder: Expression,
  ): Expression {
    const local = this.identifiers.take(...wishes);
    const test = when === ALWAYS ? [] : [this.conditions.test(when)];
    // A binder that loads a file must not even be built for a bean that is off.
    const args = classesIn(shape).every((target) => this.imports.isEager(target))
      ? [binder, ...test]
      : [chain("&&", [...test, binder])];
    this.steps.push({ kind: "const", name: local, value: config("bind", literal(bean), literal(key), ...args) });
    return name(local);
  }

  private optional(binder: Expression, isNullable: boolean): Expression {
    return call(this.imports.helper("optional"), binder, ...(isNullable ? [literal(null)] : []));
  }

  private binder(shape: Shape): Expression {
    const { imports } = this;
    switch (shape.kind) {
      case "scalar":
        return imports.helper(SCALAR_BINDERS[shape.type]);
      case "choice": {
        const isPlain = (text: string, value: unknown): boolean => typeof value !== "boolean" && text === String(value);
        const choices = shape.choices.map(([text, value]) =>
          isPlain(text, value) ? literal(value) : array([literal(text), literal(value)]),
        );
        return call(
          imports.helper("asOneOf"),
          array(choices),
          ...shape.others.map((type) => imports.helper(SCALAR_BINDERS[type])),
        );
      }
      case "object": {
        if (!shape.class) return call(imports.helper("asObject"), this.fields(shape.fields));
        const parameters = shape.parameters.length > 0 ? [this.fields(shape.parameters)] : [];
        return call(
          imports.helper("asInstance"),
          imports.valueInPlace(shape.class),
          this.fields(shape.fields),
          ...parameters,
        );
      }
      default:
        return call(imports.helper(COLLECTIONS[shape.kind]), this.binder(shape.of));
    }
  }

  private fields(fields: readonly Field[]): Expression {
    const binderOf = ({ shape, presence }: Field): Expression =>
      presence === "required" ? this.binder(shape) : this.optional(this.binder(shape), presence === "nullable");
    return object(
      fields.map((field) => [field.name, binderOf(field)]),
      fields.length > 1,
    );
  }
}
