// The compiler knows a marker by its declaration in this folder. At run time none of them does anything.
import type { Environment, Interceptor } from "./context.js";

/** Does nothing at run time. Valid as a standard decorator and under `experimentalDecorators`. */
export type Marker = (...target: unknown[]) => void;

/** Any class, abstract or not, whose instances are `T`. */
export type Class<T = unknown> = abstract new (...args: never[]) => T;

const nothing: Marker = () => {};
const marker = (): Marker => nothing;

/** Makes the class a bean. Its name is `name`, or else the class name in camelCase. */
export const Component: (name?: string) => Marker = marker;

/** A {@link Component} that holds business logic. */
export const Service: (name?: string) => Marker = marker;

/** A {@link Component} that stores and finds data. */
export const Repository: (name?: string) => Marker = marker;

/** A {@link Component} that answers requests. */
export const Controller: (name?: string) => Marker = marker;

/** A bean whose {@link Bean} methods make more beans. Its conditions cover them and its imports. */
export const Configuration: () => Marker = marker;

/** The options of {@link Bean}. */
export interface BeanOptions {
  /** The bean's name. Default: the method's name. */
  name?: string;
  /** A method of the bean to call once it is made. */
  init?: string;
  /** A method of the bean to call on close, or `false` to leave its dispose symbols uncalled. */
  destroy?: string | false;
}

/** Makes what this method of a {@link Configuration} returns a bean. The method may be async or static. */
export const Bean: (options?: string | BeanOptions) => Marker = marker;

/** Makes beans of classes that have no stereotype or lie outside the input, while this class is active. */
export const Import: (...classes: Class[]) => Marker = marker;

/** Makes the class a bean whose fields are bound to the keys under `prefix`. Field initializers are the defaults. */
export const ConfigurationProperties: (prefix: string) => Marker = marker;

/** As {@link ConfigurationProperties}, with one instance for each entry under `prefix`, named as the entry. */
export const EachProperty: (prefix: string) => Marker = marker;

/** Makes this component or `@Bean` once for each instance of an `@EachProperty` class, or of another `@EachBean`. */
export const EachBean: <_Source>() => Marker = marker;

/** Joins markers into one of your own: `export const Fake = compose(Component(), Profile("test"))`. */
export const compose: (...markers: Marker[]) => Marker = marker;

/** Wins over other candidates. Among primaries the highest rank wins; the default rank is 0. */
export const Primary: (rank?: number) => Marker = marker;

/** Is chosen only when no other candidate is active. It is still made, and collections hold it. */
export const Fallback: () => Marker = marker;

/** While this bean is active, the other beans that provide the given type are not made. */
export const Replaces: <_Replaced>() => Marker = marker;

/** Labels the bean, so that `Named<T, "label">` finds it. */
export const Qualifier: (...labels: string[]) => Marker = marker;

/** The bean's place in collections, and at start among beans that are equally ready. Low is first; the default is 0. */
export const Order: (position: number) => Marker = marker;

/** Starts the named beans before this one, and closes them after it. */
export const DependsOn: (...beanNames: string[]) => Marker = marker;

/** Activates the bean when one of the expressions holds: `"prod"`, `"!dev"`, `"prod & (eu | us)"`. */
export const Profile: (...expressions: string[]) => Marker = marker;

/** The options of {@link ConditionalOnProperty}. */
export interface PropertyConditionOptions {
  /** Compared without case; `on`, `yes` and `1` are `true`. Default: any value but a false one. */
  havingValue?: string | number | boolean;
  /** Whether the condition holds when no source has the key. Default: no. */
  matchIfMissing?: boolean;
}

/** Activates the bean by a property's value at start. */
export const ConditionalOnProperty: (key: string, options?: PropertyConditionOptions) => Marker = marker;

/** Activates the bean when another active bean provides the given type. */
export const ConditionalOnBean: <_T>() => Marker = marker;

/**
 * Activates the bean when no other active bean provides the given type, or by default its own interfaces or return
 * type.
 */
export const ConditionalOnMissingBean: <_T = never>() => Marker = marker;

/** Activates the bean when a parameter of the given type would get a bean: there is one, or one wins. */
export const ConditionalOnSingleCandidate: <_T>() => Marker = marker;

/** Keeps the bean only if package.json declares this package, other than for development. Decided at build time. */
export const ConditionalOnPackage: (name: string) => Marker = marker;

/** Activates the bean when an exported function, called at start, answers `expected` (default: `true`). */
export const Conditional: (predicate: (environment: Environment) => boolean, expected?: boolean) => Marker = marker;

/**
 * How long the bean lives. A `"prototype"` is new at each use and never closed. `"request"`, and each scope that the
 * settings declare, has one instance for each `openScope`.
 */
export const Scope: (name: "singleton" | "prototype" | "request" | (string & {})) => Marker = marker;

/** Makes the bean at its first use, and not at start. On a {@link Configuration} it covers the {@link Bean} methods. */
export const Lazy: () => Marker = marker;

/** Calls this method with a `MutableEnvironment` before any bean is made but those that its own bean needs. */
export const Initializer: () => Marker = marker;

/**
 * Calls this method with each event of its parameter's class, or of a subclass. `publish` does not wait for an `async`
 * one. With `fromParent` it also hears the events of the contexts above its own.
 */
export const EventListener: (options?: { async?: boolean; fromParent?: boolean }) => Marker = marker;

/** Calls this method once all beans are made, in `@Order`, with the `args` option. */
export const Runner: () => Marker = marker;

/**
 * Calls this method at a fixed rate, never overlapping itself. A time is milliseconds, `"10s"` or `"${key:default}"`.
 */
export const Scheduled: (options: { every: string | number; delay?: string | number }) => Marker = marker;

/**
 * Calls this method `(bean: T, name?: string)` for each other bean that provides `T`, before its start hooks. It may
 * return a replacement.
 */
export const BeforeInit: () => Marker = marker;

/** As {@link BeforeInit}, after the bean's start hooks. */
export const AfterInit: () => Marker = marker;

/** Sends each call of this method, or of this class's public methods, through an interceptor bean. */
export const Around: <_T extends Interceptor>() => Marker = marker;

/** Fills this field, or calls this setter, after the constructor has run. */
export const Inject: () => Marker = marker;

/** Calls this method once the bean has its dependencies. An async method is awaited. */
export const PostConstruct: () => Marker = marker;

/** Calls this method when the context closes, before the bean's dependencies close. */
export const PreDestroy: () => Marker = marker;
