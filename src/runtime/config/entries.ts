// Collections that hold per-entry beans, whose names are known only at start.

type NamedBeans<T> = Iterable<readonly [string, T]> | undefined;
type Group = readonly [order: number, beans: NamedBeans<unknown>];
type BeanOf<G> = G extends readonly [number, infer Beans]
  ? Beans extends Iterable<readonly [string, infer T]>
    ? Exclude<T, undefined>
    : never
  : never;

/** The beans of all groups, by `@Order` and then by name. */
export function inOrder<const Groups extends readonly Group[]>(...groups: Groups): [string, BeanOf<Groups[number]>][] {
  const all = groups.flatMap(([order, beans = []]) => [...beans].map(([name, bean]) => ({ order, name, bean })));
  return all
    .filter(({ bean }) => bean !== undefined)
    .sort((a, b) => a.order - b.order || (a.name < b.name ? -1 : Number(a.name > b.name)))
    .map(({ name, bean }) => [name, bean as BeanOf<Groups[number]>]);
}

export function eachOf<T, Wrapped>(
  beans: NamedBeans<T>,
  wrap: (name: string, bean: T) => Wrapped,
): [string, Wrapped][] {
  return [...(beans ?? [])].map(([name, bean]) => [name, wrap(name, bean)]);
}

export function valuesOf<T>(beans: readonly (readonly [string, T])[]): T[] {
  return beans.map(([, bean]) => bean);
}
