// What a parameter or field asks for. Standard decorators cannot mark parameters, so these are types.

/** The bean with this name or `@Qualifier` label. For a collection, the beans with this label. */
export type Named<T, _NameOrLabel extends string> = T;

/** Gives `T` when called. It breaks a cycle, provided that it is not called while the cycle is being made. */
export type Provider<T> = () => T;

/** A {@link Provider} that answers with a promise. */
export type AsyncProvider<T> = () => Promise<T>;

/**
 * Makes a new `T`, which is a prototype. `Args` fill its {@link Assisted} parameters, in order. If its making awaits,
 * ask for `Factory<Promise<T>, Args>`.
 */
export type Factory<T, Args extends unknown[]> = (...args: Args) => T;

/** A parameter that the caller of a {@link Factory} fills. */
export type Assisted<T> = T;

/** The name of the bean that asks. */
export type BeanName = string;

/** A bean with its origin. Ask for `BeanEntry<T>[]` to get all beans that provide `T`. */
export interface BeanEntry<T> {
  readonly name: string;
  /** The `name` in the package.json of the package that declares the bean. */
  readonly package: string;
  readonly bean: T;
}

/** The property with this key, converted to `T`. As `Provider<Value<…>>`, its value after the latest refresh. */
export type Value<_Key extends string, T = string> = T;

/** Milliseconds. As a property it is written `500`, `10s`, `1h30m` or `PT15M`. */
export type Duration = number;

/** Bytes. As a property it is written `512`, `10KB` or `1 GB`, in powers of 1024. */
export type DataSize = number;

/** Each property of an exported interface that extends this is a bean, which the caller hands in as `externals`, or with a scope to `openScope`. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- it marks the interfaces that extend it
export interface Externals<_Scope extends string = "singleton"> {}
