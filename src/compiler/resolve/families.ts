import type { BeanDefinition } from "../model/definition.js";
import { diagnostic, related, type Report } from "../model/diagnostic.js";
import type { ObjectShape } from "../model/shape.js";
import { canonical, showType } from "../model/type-key.js";
import type { TypeIndex } from "./type-index.js";

/** What a bean that is made once for each entry knows of its entries. */
export interface Family {
  /** The `@EachProperty` class whose entries they are. */
  readonly root: string;
  readonly prefix: string;
  readonly shape: ObjectShape;
  /** For `@EachBean`, the per-entry bean that it names. */
  readonly source: string | null;
}

const isPerEntry = ({ maker, eachOf }: BeanDefinition): boolean =>
  eachOf !== null || (maker.kind === "properties" && maker.each);

/** By id, the per-entry beans. One whose `@EachBean` leads nowhere is reported and left out. */
export function familiesOf(beans: readonly BeanDefinition[], index: TypeIndex, report: Report): Map<string, Family> {
  const families = new Map<string, Family>();
  const sources = new Map<BeanDefinition, BeanDefinition>();
  for (const bean of beans.filter(isPerEntry)) {
    const { id, maker, eachOf, initializers, title } = bean;
    const [initializer] = initializers;
    if (initializer)
      report(
        diagnostic(
          "invalid-marker",
          initializer.place,
          `@Initializer cannot be on ${title}, which is made for each entry`,
          "move it to a bean that asks for all the entries",
        ),
      );
    if (maker.kind === "properties" && eachOf)
      report(
        diagnostic(
          "invalid-marker",
          eachOf.place,
          "@EachBean cannot be on a class that properties are bound to",
          "use @EachProperty alone",
        ),
      );
    if (maker.kind === "properties" && maker.each)
      families.set(id, { root: id, prefix: maker.prefix.value, shape: maker.shape, source: null });
    const source = maker.kind === "properties" ? undefined : sourceOf(bean, index, report);
    if (source) sources.set(bean, source);
  }
  for (const [bean, source] of sources) {
    const chain = new Set([source]);
    for (const link of chain) if (sources.has(link)) chain.add(sources.get(link)!);
    const root = families.get([...chain].at(-1)!.id);
    if (root) families.set(bean.id, { ...root, source: source.id });
    if (chain.has(bean))
      report(
        diagnostic(
          "invalid-marker",
          bean.eachOf!.place,
          `the @EachBean of ${bean.title} leads back to itself`,
          "name an @EachProperty class",
        ),
      );
  }
  return families;
}

function sourceOf(bean: BeanDefinition, index: TypeIndex, report: Report): BeanDefinition | undefined {
  const { value: type, place } = bean.eachOf!;
  const all = index.providersOf(type).filter((other) => other !== bean && isPerEntry(other));
  const exact = all.filter((other) => canonical(other.type) === canonical(type));
  const found = exact.length > 0 ? exact : all;
  if (found.length === 1) return found[0];
  const message = `@EachBean needs one per-entry bean that provides ${showType(type)}, and there ${found.length > 1 ? `are ${found.length}` : "is none"}`;
  const places = found.map(({ title, place: where }) => related(title, where, "is made for each entry"));
  return void report(
    diagnostic("invalid-marker", place, message, "name an @EachProperty class, or the class of another @EachBean", {
      related: places,
    }),
  );
}
