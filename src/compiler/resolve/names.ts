import { groupBy } from "../model/collections.js";
import type { BeanDefinition } from "../model/definition.js";
import { camelCase, capitalize } from "../model/names.js";
import { canonical, writtenArguments, type TypeKey } from "../model/type-key.js";

/** Default names that collide across folders gain as many folders as it takes to tell them apart. */
export function withFolderNames(beans: readonly BeanDefinition[]): BeanDefinition[] {
  const renamed = new Map<BeanDefinition, string>();
  const defaults = beans.filter(({ folders }) => folders !== null);
  for (const group of groupBy(defaults, (bean) => `${bean.library && bean.package} ${bean.name}`).values()) {
    const folderCount = (some: readonly BeanDefinition[]): number =>
      new Set(some.map(({ folders }) => folders!.join("/"))).size;
    const deepest = group.reduce((most, { folders }) => Math.max(most, folders!.length), 0);
    let colliding = folderCount(group) > 1 ? group : [];
    for (let depth = 1; colliding.length > 0 && depth <= deepest; depth++) {
      for (const bean of colliding)
        renamed.set(bean, camelCase([...bean.folders!.slice(0, depth).reverse(), bean.name].join(" ")));
      colliding = [...groupBy(colliding, (bean) => renamed.get(bean)).values()]
        .filter((same) => folderCount(same) > 1)
        .flat();
    }
  }
  return beans.map((bean) => (renamed.has(bean) ? { ...bean, name: renamed.get(bean)! } : bean));
}

/**
 * A library's default name that collides with another package's gains its package, unless one bean is there to stand
 * in for the other. The old name stays on as a label, and in the library's own `@DependsOn`.
 */
export function withPackageNames(beans: readonly BeanDefinition[]): readonly BeanDefinition[] {
  if (!beans.some(({ library }) => library)) return beans;
  const byName = groupBy(
    beans.filter(({ inherited }) => !inherited),
    ({ name }) => name,
  );
  const yields = ({ conditions, replaces }: BeanDefinition): boolean =>
    replaces.length > 0 || conditions.some(({ kind }) => kind === "missing-bean");
  const collide = (a: BeanDefinition, b: BeanDefinition): boolean =>
    (a.package !== b.package || a.library !== b.library) &&
    !(
      (yields(a) || yields(b)) &&
      a.provides.some((type) => b.provides.some((other) => canonical(type) === canonical(other)))
    );
  const renamed = new Map(
    beans
      .filter(
        (bean) => bean.library && bean.folders !== null && byName.get(bean.name)!.some((other) => collide(bean, other)),
      )
      .map((bean) => [`${bean.package} ${bean.name}`, camelCase(`${bean.package} ${bean.name}`)]),
  );
  return beans.map((bean) => {
    if (!bean.library || bean.inherited) return bean;
    const nameFor = (name: string): string => renamed.get(`${bean.package} ${name}`) ?? name;
    const name = nameFor(bean.name);
    const dependsOn = bean.dependsOn.map((one) => ({ ...one, value: nameFor(one.value) }));
    return { ...bean, name, dependsOn, labels: name === bean.name ? bean.labels : [...bean.labels, bean.name] };
  });
}

/** An instance of a generic class gains its arguments, and a number if two types of one name still collide. */
export function withArgumentNames(
  beans: readonly BeanDefinition[],
  isInstance: (id: string) => boolean,
): BeanDefinition[] {
  const counts = new Map<string, number>();
  return beans.map((bean) => {
    if (!isInstance(bean.id)) return bean;
    const name = bean.name + argumentWords(bean.type);
    const key = JSON.stringify([bean.place, name]);
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    return { ...bean, name: count > 1 ? `${name}${count}` : name };
  });
}

function argumentWords(type: TypeKey): string {
  const args = writtenArguments(type);
  return args.length === 0 ? "" : `Of${args.map(words).join("And")}`;
}

function words(type: TypeKey): string {
  switch (type.kind) {
    case "declared":
    case "parameter":
      return capitalize(type.name.replace(/[^\p{ID_Continue}$]/gu, "")) + argumentWords(type);
    case "keyword":
      return capitalize(camelCase(type.text));
    case "anonymous":
      if (type.parts[0]!.endsWith("[")) return `Tuple${argumentWords(type)}`;
      return type.parts[0]!.startsWith("(") ? "Function" : "Object";
    default:
      return type.args.map(words).join(type.kind === "union" ? "Or" : "And");
  }
}
