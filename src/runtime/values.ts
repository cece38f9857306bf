// In these collections a bean that is off stands as `undefined` and is left out. The element type comes from the
// parameter that takes the result, since the beans themselves are of many classes.

type Items<T> = readonly (NoInfer<T> | undefined)[];
type Entries<T> = readonly (readonly [string, NoInfer<T> | undefined])[];

/** A bean that can be off, at a place where the build proved that it is on. */
export function proved<T>(bean: T | undefined): T {
  if (bean === undefined)
    throw new Error("a bean is missing: a @Bean method returned undefined, or the wiring is stale");
  return bean;
}

/** The active beans as an array. */
export function listOf<T>(beans: Items<T>): T[] {
  return beans.filter((bean): bean is T => bean !== undefined);
}

/** The active beans as a set. */
export function setOf<T>(beans: Items<T>): Set<T> {
  return new Set(listOf<T>(beans));
}

/** The active beans by name, as a map. */
export function mapOf<T>(beans: Entries<T>): Map<string, T> {
  const map = new Map<string, T>();
  for (const [name, bean] of beans) {
    // Only the name of a per-entry bean can still collide at start.
    if (bean !== undefined && map.size === map.set(name, bean).size)
      throw new Error(`two beans of one map are named "${name}"`);
  }
  return map;
}

/** The active beans by name, as an object. */
export function recordOf<T>(beans: Entries<T>): Record<string, T> {
  return Object.fromEntries(mapOf<T>(beans));
}

/** What a processor returned, or if it returned nothing, the bean that it was given. */
export function replacing<Bean, Result>(bean: Bean, result: Result): Bean | Exclude<Result, void | null> {
  return (result ?? bean) as Bean;
}

/** The `externals` option. JavaScript callers have no compiler to tell them what is missing. */
export function externalsOf<T>({ externals }: { readonly externals: T }, names: readonly string[]): T {
  const missing = names.filter((name) => (externals as Record<string, unknown> | undefined)?.[name] == null);
  if (missing.length > 0) throw new Error(`cannot start: the externals option lacks ${missing.join(", ")}`);
  return externals;
}
