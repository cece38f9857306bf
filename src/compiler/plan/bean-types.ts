import { compareText, unique } from "../model/collections.js";
import { isAssisted, type BeanDefinition, type Export, type Maker } from "../model/definition.js";
import { ALWAYS, type WiredBean } from "../model/graph.js";
import {
  canonical,
  contains,
  isKeyword,
  printType,
  unwritablePart,
  writtenArguments,
  type DeclaredKey,
  type TypeKey,
} from "../model/type-key.js";
import { argumentName } from "./build.js";
import type { Imports } from "./imports.js";
import { isPerEntry } from "./slots.js";

type Exports = Readonly<Record<string, Export>>;

/** A `@Bean`'s type is spelt out when that is exact and short. Otherwise the module refers to the method's own. */
function isSpelt(type: TypeKey, exports: Exports): boolean {
  const isPlain = (key: TypeKey): boolean =>
    key.kind !== "anonymous" && !isKeyword(key, "any") && writtenArguments(key).every(isPlain);
  const isLong = contains(type, (part) => writtenArguments(part).length > 3);
  return isPlain(type) && !isLong && !unwritablePart(type, (id) => Object.hasOwn(exports, id));
}

function namedIn(key: TypeKey, exports: Exports): Export[] {
  return [
    ...(key.kind === "declared" && Object.hasOwn(exports, key.id) ? [exports[key.id]!] : []),
    ...writtenArguments(key).flatMap((arg) => namedIn(arg, exports)),
  ];
}

/**
 * What an override must be, if that is less than the bean's own type. A class that nothing consumes goes by what it
 * declares itself to be, so that its first consumer rarely changes the module here.
 */
function overrideTypes({ definition: { type, provides, maker }, takenAs }: WiredBean, exports: Exports): TypeKey[] {
  const supertypes = maker.kind === "class" ? provides.slice(1).filter((key) => isSpelt(key, exports)) : [];
  const types = new Map((takenAs.length > 0 ? takenAs : supertypes).map((key) => [canonical(key), key]));
  const isLess = !types.has(canonical(type)) && [...types.values()].every((key) => isSpelt(key, exports));
  return isLess ? [...types.values()] : [];
}

/** What the module spells out of a bean's own type. */
function speltTypes({ maker, type }: BeanDefinition, exports: Exports): readonly TypeKey[] {
  if (maker.kind === "external") return [];
  if (maker.kind !== "method") return writtenArguments(type);
  return maker.takesType || isSpelt(type, exports) ? [type] : [];
}

/** Everything that the module imports for one bean. */
export function importsOf(bean: WiredBean, exports: Exports): Export[] {
  const { maker, instanceOf } = bean.definition;
  const types = [...speltTypes(bean.definition, exports), ...overrideTypes(bean, exports)];
  return [
    maker.class,
    ...(bean.demand && instanceOf ? [instanceOf] : []),
    ...types.flatMap((key) => namedIn(key, exports)),
  ];
}

/** Writes the types of beans in the module's own names. */
export class BeanTypes {
  constructor(
    private readonly imports: Imports,
    private readonly exports: Exports,
    private readonly beans: ReadonlyMap<string, WiredBean>,
  ) {}

  /** For a per-entry bean, the map of its instances. */
  of(bean: WiredBean): string {
    return isPerEntry(bean) ? `ReadonlyMap<string, ${this.ofOne(bean)}>` : this.ofOne(bean);
  }

  /** What `beans` and a handle give. */
  ofFetched(bean: WiredBean): string {
    return bean.demand?.awaits ? `Promise<${this.of(bean)}>` : this.of(bean);
  }

  ofSlot(bean: WiredBean): string {
    if (!bean.demand) return this.of(bean);
    const args = this.assisted(bean);
    const types = [this.ofFetched(bean), ...(args.length > 0 ? [`[${args.join(", ")}]`] : [])];
    return `${this.imports.helperType("Handle")}<${types.join(", ")}>`;
  }

  /** `undefined` if it is no other than {@link of}. */
  ofOverride(bean: WiredBean): string | undefined {
    const types = overrideTypes(bean, this.exports)
      .map((key) => this.print(key))
      .sort(compareText);
    const one =
      types.length > 1 ? types.map((type) => (/^[\w.]+$/.test(type) ? type : `(${type})`)).join(" & ") : types[0];
    return one !== undefined && isPerEntry(bean) ? `ReadonlyMap<string, ${one}>` : one;
  }

  /** The parameters of its making, which are those that it has as `Assisted`. */
  assisted({ definition }: WiredBean): string[] {
    const { maker, parameters } = definition;
    const needs = parameters.filter(isAssisted);
    const lastRequired = needs.findLastIndex(({ presence }) => presence === "required");
    return needs.map((need, index) => {
      const all =
        maker.kind === "method"
          ? `Parameters<${this.method(maker)}>`
          : `ConstructorParameters<typeof ${this.declared(definition)}>`;
      return `${argumentName(index)}${index > lastRequired ? "?" : ""}: ${all}[${parameters.indexOf(need)}]`;
    });
  }

  /** What the bean is once its processors are done with it. */
  ofOne({ definition, processing }: WiredBean): string {
    const narrowing = processing.filter(({ narrows }) => narrows);
    const lastSure = narrowing.findLastIndex(
      ({ processor, when }) => when === ALWAYS && !processor.replacement!.optional,
    );
    const replacements = narrowing
      .slice(Math.max(lastSure, 0))
      .map(({ bean, processor: { name, async, replacement } }) => {
        const returned = `ReturnType<${this.declared(this.beans.get(bean)!.definition)}[${JSON.stringify(name)}]>`;
        const awaited = async ? `Awaited<${returned}>` : returned;
        return replacement!.optional ? `Exclude<${awaited}, void | null>` : awaited;
      });
    return unique([...(lastSure < 0 ? [this.declared(definition)] : []), ...replacements]).join(" | ");
  }

  private declared(bean: BeanDefinition): string {
    const { maker, type } = bean;
    if (maker.kind === "external") return `${this.imports.type(maker.class)}[${JSON.stringify(maker.property)}]`;
    if (maker.kind !== "method") {
      const args = this.argumentsOf(bean);
      return this.imports.type(maker.class) + (args.length > 0 ? `<${args.join(", ")}>` : "");
    }
    if (maker.takesType || isSpelt(type, this.exports)) return this.print(type);
    const result = `ReturnType<${this.method(maker)}>`;
    return maker.method.async ? `Awaited<${result}>` : result;
  }

  private method(maker: Maker & { kind: "method" }): string {
    const owner = this.imports.type(maker.class);
    if (maker.isFunction) return `typeof ${owner}`;
    return `${maker.static ? `(typeof ${owner})` : owner}[${JSON.stringify(maker.method.name)}]`;
  }

  /** Those of an instance of a generic class, less the defaults at the end. */
  argumentsOf({ type }: BeanDefinition): string[] {
    return writtenArguments(type).map((arg) => this.print(arg));
  }

  print(key: TypeKey): string {
    return printType(
      key,
      ({ id }: DeclaredKey) => this.imports.type(this.exports[id]!),
      (arg) => this.print(arg),
    );
  }
}
