import { unique } from "../model/collections.js";
import type { BeanDefinition, Export } from "../model/definition.js";
import { ALWAYS, type WiredBean } from "../model/graph.js";
import {
  argsOf,
  contains,
  isKeyword,
  printType,
  unwritablePart,
  type DeclaredKey,
  type TypeKey,
} from "../model/type-key.js";
import type { Imports } from "./imports.js";
import { isPerEntry } from "./slots.js";

type Exports = Readonly<Record<string, Export>>;

function writtenArguments(key: TypeKey): readonly TypeKey[] {
  return key.kind === "declared" ? key.args.slice(0, key.written) : argsOf(key);
}

/** A `@Bean`'s type is spelt out when that is exact and short. Otherwise the module refers to the method's own. */
function isSpelt(type: TypeKey, exports: Exports): boolean {
  const isPlain = (key: TypeKey): boolean =>
    key.kind !== "anonymous" && !isKeyword(key, "any") && writtenArguments(key).every(isPlain);
  const isLong = contains(type, (part) => writtenArguments(part).length > 3);
  return isPlain(type) && !isLong && !unwritablePart(type, (id) => Object.hasOwn(exports, id));
}

/** Everything that the module imports for one bean. */
export function importsOf({ maker, type }: BeanDefinition, exports: Exports): Export[] {
  const named = (key: TypeKey): Export[] => [
    ...(key.kind === "declared" && Object.hasOwn(exports, key.id) ? [exports[key.id]!] : []),
    ...writtenArguments(key).flatMap(named),
  ];
  if (maker.kind === "external") return [maker.class];
  const spelt = maker.kind !== "method" ? writtenArguments(type) : isSpelt(type, exports) ? [type] : [];
  return [maker.class, ...spelt.flatMap(named)];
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
    if (isSpelt(type, this.exports)) return this.print(type);
    const owner = this.imports.type(maker.class);
    const result = `ReturnType<${maker.static ? `(typeof ${owner})` : owner}[${JSON.stringify(maker.method.name)}]>`;
    return maker.method.async ? `Awaited<${result}>` : result;
  }

  /** Those of an instance of a generic class, less the defaults at the end. */
  argumentsOf({ type }: BeanDefinition): string[] {
    return writtenArguments(type).map((arg) => this.print(arg));
  }

  private print(key: TypeKey): string {
    return printType(
      key,
      ({ id }: DeclaredKey) => this.imports.type(this.exports[id]!),
      (arg) => this.print(arg),
    );
  }
}
