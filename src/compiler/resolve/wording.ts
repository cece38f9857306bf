// The parts that several messages share.
import { quoteAll } from "../../properties/selection.js";
import type { BeanDefinition, Condition } from "../model/definition.js";
import { related, type Related } from "../model/diagnostic.js";
import { showType, UNRESOLVED } from "../model/type-key.js";

export const MAX_LISTED = 6;

/** The first few places, and a count of the rest. */
export function listed(all: readonly Related[]): Related[] {
  const next = all[MAX_LISTED];
  return next && all.length > MAX_LISTED + 1
    ? [...all.slice(0, MAX_LISTED), related("…", next, `and ${all.length - MAX_LISTED} more`)]
    : [...all];
}

/** A bean's conditions, as the markers that state them. */
export function showConditions({ conditions }: BeanDefinition): string {
  return conditions.map(showCondition).join(" ");
}

export function showCondition(condition: Condition): string {
  switch (condition.kind) {
    case "profile":
      return `@Profile(${quoteAll(condition.expressions.map(({ value }) => value))})`;
    case "property": {
      const options = [
        ...(condition.value === null ? [] : [`havingValue: ${quoteAll([condition.value])}`]),
        ...(condition.matchIfMissing ? ["matchIfMissing: true"] : []),
      ];
      return `@ConditionalOnProperty(${quoteAll([condition.key.value])}${options.length > 0 ? `, { ${options.join(", ")} }` : ""})`;
    }
    case "predicate":
      return `@Conditional(${condition.function.localName}${condition.expected ? "" : ", false"})`;
    default: {
      const marker = { bean: "Bean", "missing-bean": "MissingBean", "single-candidate": "SingleCandidate" }[
        condition.kind
      ];
      return `@ConditionalOn${marker}<${showType(condition.types.at(-1) ?? UNRESOLVED)}>()`;
    }
  }
}
