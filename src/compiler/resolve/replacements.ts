import { append, groupBy } from "../model/collections.js";
import { componentOf, components } from "../model/components.js";
import type { BeanDefinition } from "../model/definition.js";
import { diagnostic, type Report } from "../model/diagnostic.js";
import { canonical, showType } from "../model/type-key.js";
import type { TypeIndex } from "./type-index.js";

interface Claim {
  readonly replacer: BeanDefinition;
  readonly target: BeanDefinition;
  /** The marker names the target's own class, and not just a type that it provides. */
  readonly isExact: boolean;
}

/**
 * By bean, the beans that replace it. A replacement usually provides the type that it replaces, so two of them can
 * each claim the other. A claim that names its target's own class then stands, and the rest are dropped.
 */
export function replacersOf(
  beans: readonly BeanDefinition[],
  index: TypeIndex,
  report: Report,
): Map<BeanDefinition, BeanDefinition[]> {
  const claims = beans.flatMap((replacer) =>
    replacer.replaces.flatMap(({ value: type, place }): Claim[] => {
      const targets = index.providersOf(type).filter((target) => target !== replacer);
      if (targets.length === 0) {
        const message = `@Replaces has no effect, because no other bean provides ${showType(type)}`;
        report(
          diagnostic(
            "unused-marker",
            place,
            message,
            "name the class or interface of the bean to replace, or remove the marker",
          ),
        );
      }
      const names = (target: BeanDefinition): boolean =>
        canonical(target.type) === canonical(type) &&
        !target.replaces.some(({ value }) => canonical(value) === canonical(type));
      return targets.map((target) => ({ replacer, target, isExact: names(target) }));
    }),
  );

  const ringsOf = (some: readonly Claim[]): Map<BeanDefinition, BeanDefinition[]> => {
    const byReplacer = groupBy(some, ({ replacer }) => replacer);
    return componentOf(
      components(byReplacer.keys(), (bean) => byReplacer.get(bean)?.map(({ target }) => target) ?? []),
    );
  };
  const rings = ringsOf(claims);
  const standing = claims.filter(
    ({ replacer, target, isExact }) => isExact || rings.get(replacer) !== rings.get(target),
  );
  const exactRings = ringsOf(standing);
  const replacers = new Map<BeanDefinition, BeanDefinition[]>();
  for (const { replacer, target } of standing) {
    const ring = exactRings.get(replacer)!;
    if (ring !== exactRings.get(target)) {
      append(replacers, target, replacer);
    } else {
      const message = `${ring.map(({ title }) => title).join(" and ")} replace each other`;
      report(diagnostic("invalid-marker", ring[0]!.replaces[0]!.place, message, "remove one of the @Replaces markers"));
    }
  }
  return replacers;
}
