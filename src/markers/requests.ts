// What a parameter or field asks for. Standard decorators cannot mark parameters, so these are types.

/** The bean with this name or `@Qualifier` label. For a collection, the beans with this label. */
export type Named<T, _NameOrLabel extends string> = T;

/** Gives `T` when called. It breaks a cycle, provided that it is not called while the cycle is being made. */
export type Provider<T> = () => T;

/** A {@link Provider} that answers with a promise. */
export type AsyncProvider<T> = () => Promise<T>;

/** The name of the bean that asks. */
export type BeanName = string;

/** A bean with its origin. Ask for `BeanEntry<T>[]` to get all beans that provide `T`. */
export interface BeanEntry<T> {
  readonly name: string;
  /** The `name` in the package.json of the package that declares the bean. */
  readonly package: string;
  readonly bean: T;
}
