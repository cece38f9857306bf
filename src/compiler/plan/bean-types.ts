import type { BeanDefinition, Export } from "../model/definition.js";
import type { WiredBean } from "../model/graph.js";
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
  const spelt = maker.kind !== "method" ? writtenArguments(type) : isSpelt(type, exports) ? [type] : [];
  return [maker.class, ...spelt.flatMap(named)];
}

/** Writes the types of beans in the module's own names. */
export class BeanTypes {
  constructor(
    private readonly imports: Imports,
    private readonly exports: Exports,
  ) {}

  /** For a per-entry bean, the map of its instances. */
  of({ definition, source }: WiredBean): string {
    const isPerEntry = source !== null || (definition.maker.kind === "properties" && definition.maker.each);
    return isPerEntry ? `ReadonlyMap<string, ${this.ofOne(definition)}>` : this.ofOne(definition);
  }

  ofOne(bean: BeanDefinition): string {
    const { maker, type } = bean;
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
