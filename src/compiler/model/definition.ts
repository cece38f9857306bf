// What the scanner finds. All of it survives JSON.
import type { Place } from "./diagnostic.js";
import type { ObjectShape, Shape } from "./shape.js";
import { markerTypeOf, type TypeKey } from "./type-key.js";

/** How a module reaches a class or a type. */
export interface Export {
  readonly from:
    | { readonly kind: "file"; readonly path: string; readonly commonJs: boolean }
    | { readonly kind: "package"; readonly specifier: string }
    | { readonly kind: "global" };
  /** The exported name, which may be `default`. */
  readonly name: string;
  /** The way on from there, through namespaces. */
  readonly members: readonly string[];
  /** What the source calls the export. */
  readonly localName: string;
}

/** A piece of a marker's argument, with where it stands. */
export interface Located<T> {
  readonly value: T;
  readonly place: Place;
}

/** One condition that a marker puts on a bean. */
export type Condition =
  | { readonly kind: "profile"; readonly expressions: readonly Located<string>[] }
  /** With no `value`, any but a false one. */
  | {
      readonly kind: "property";
      readonly key: Located<string>;
      readonly value: string | null;
      readonly matchIfMissing: boolean;
    }
  | { readonly kind: "predicate"; readonly function: Export; readonly expected: boolean }
  | BeanCondition;

/** A condition on the other beans that provide any of the types. */
export interface BeanCondition {
  readonly kind: "bean" | "missing-bean" | "single-candidate";
  readonly types: readonly TypeKey[];
  readonly place: Place;
}

/** A field or method of a bean. */
export interface Member {
  readonly name: string;
  /** Private or protected, so that only `bean["name"]` compiles. */
  readonly hidden: boolean;
}

export type Constant = string | number | boolean | null;

/** A parameter, or an `@Inject()` member. */
export interface Need {
  readonly name: string;
  /** As declared, with marker types such as `Named` and `Provider` kept. */
  readonly type: TypeKey;
  /** `default` keeps an initializer's value when no bean fits; `optional` has only a question mark. */
  readonly presence: "required" | "optional" | "default";
  readonly rest: boolean;
  /** What an extension gives it. */
  readonly constant?: Constant;
  readonly place: Place;
}

export type Injection =
  | { readonly kind: "field"; readonly member: Member; readonly need: Need }
  | { readonly kind: "method"; readonly member: Method; readonly needs: readonly Need[] };

export interface Method extends Member {
  /** What it returns is to be awaited. */
  readonly async: boolean;
}

/** A method that the context calls with arguments of its own. */
export interface Callback extends Member {
  /** How many of them it takes. */
  readonly arity: number;
  /** It is declared to return a promise. */
  readonly awaits: boolean;
  readonly order: number;
  readonly place: Place;
}

export interface Listener extends Callback {
  readonly events: readonly Export[];
  /** `publish` does not wait for it. */
  readonly async: boolean;
  readonly fromParent: boolean;
}

/** A `@Scheduled` method, with its times as written. */
export interface Timer extends Callback {
  readonly every: Located<string>;
  readonly delay: Located<string> | null;
}

/** A `@BeforeInit` or `@AfterInit` method. */
export interface Processor extends Callback, Method {
  readonly phase: "before-init" | "after-init";
  /** `null` for every bean but its own dependencies. */
  readonly type: TypeKey | null;
  /** What it returns, if anything. With no `provides`, the bean's own type. */
  readonly replacement: { readonly provides: readonly TypeKey[] | null; readonly optional: boolean } | null;
}

/** A method that has `@Around`. */
export interface Interception {
  readonly method: string;
  /** Outermost first. */
  readonly interceptors: readonly Need[];
}

export type Maker =
  | { readonly kind: "class"; readonly class: Export }
  /** Handed in by the caller, as a property of the interface `class`. */
  | { readonly kind: "external"; readonly class: Export; readonly property: string }
  /** Not made, and no bean to others: `inject` fills the instances that it is given. */
  | { readonly kind: "injected"; readonly class: Export }
  /** Bound to the keys under a prefix, or with `each`, once to each entry under it. */
  | {
      readonly kind: "properties";
      readonly class: Export;
      readonly prefix: Located<string>;
      readonly shape: ObjectShape;
      readonly each: boolean;
    }
  | {
      readonly kind: "method";
      readonly class: Export;
      readonly method: Method;
      readonly static: boolean;
      /** `class` is itself the function to call. */
      readonly isFunction?: boolean;
      /** It is given the bean's type as its type argument. */
      readonly takesType?: boolean;
    };

export interface TypeParameter {
  readonly id: string;
  /** Its default, else its constraint, else `unknown`. */
  readonly otherwise: TypeKey;
  readonly hasDefault: boolean;
  /**
   * The project's type arguments that break its constraint: in canonical form, or by their head if all such types do.
   */
  readonly rejects: readonly string[];
}

export interface BeanDefinition {
  /** Unique, and the same in every checkout. */
  readonly id: string;
  /** What messages call the bean: `SmtpMailer`, `Database.pool()`. */
  readonly title: string;
  readonly place: Place;
  readonly package: string;
  /** It comes from an installed library. */
  readonly library: boolean;
  readonly name: string;
  /** The folders that a default name gains when it collides, innermost first. `null` for a name that was given. */
  readonly folders: readonly string[] | null;

  readonly maker: Maker;
  readonly type: TypeKey;
  /** The type with all its supertypes. */
  readonly provides: readonly TypeKey[];
  /** A class that has any is made once for each list of arguments that is asked for. */
  readonly typeParameters: readonly TypeParameter[];
  /** It has a `then` method, so a promise cannot carry it. */
  readonly thenable: boolean;
  /** It may be a string, a number or the like, and so is no `object`. */
  readonly primitive: boolean;

  /** The class that every instance is of, if the project declares it. */
  readonly instanceOf: Export | null;
  /** `null` for a singleton. */
  readonly scope: Located<string> | null;
  readonly lazy: boolean;
  /** Set for the bean of an ancestor context, `depth` steps up. */
  readonly inherited: { readonly depth: number; readonly awaits: boolean } | null;

  readonly parameters: readonly Need[];
  readonly injections: readonly Injection[];
  readonly interceptions: readonly Interception[];
  readonly dependsOn: readonly Located<string>[];
  readonly onStart: readonly Method[];
  readonly onClose: readonly Method[];
  readonly initializers: readonly Callback[];
  readonly listeners: readonly Listener[];
  readonly runners: readonly Callback[];
  readonly timers: readonly Timer[];
  readonly processors: readonly Processor[];
  /** Whether to look for a dispose symbol, to keep anyone from calling it, or neither. */
  readonly disposal: "symbol" | "keep-open" | "none";

  readonly conditions: readonly Condition[];
  /** The configuration that declares this `@Bean` method. */
  readonly owner: string | null;
  /** The classes whose `@Import` is this bean's only way in. */
  readonly importers: readonly string[];
  /** The type that `@EachBean` names. */
  readonly eachOf: Located<TypeKey> | null;
  readonly replaces: readonly Located<TypeKey>[];
  readonly primary: number | null;
  readonly fallback: boolean;
  readonly labels: readonly string[];
  readonly order: number;

  /** A fault that is already reported leaves the definition in doubt, so faults that may follow from it are not. */
  readonly doubtful: boolean;
}

/** How relative imports are written in the generated module. */
export interface ImportStyle {
  readonly static: "js" | "ts" | "none";
  readonly dynamic: "js" | "ts" | "none";
  /** `.tsx` files compile to `.jsx`. */
  readonly jsx: boolean;
  /** Node's rules hold, under which an ES import of a CommonJS file has its whole `exports` as the default. */
  readonly nodeInterop: boolean;
  /** The module itself is CommonJS by those rules. */
  readonly commonJs: boolean;
}

export interface Definitions {
  readonly beans: readonly BeanDefinition[];
  /** How to import each declared type that can be imported, by id. */
  readonly exports: Readonly<Record<string, Export>>;
  /** By the JSON of its key, what the `T` of a `Value<"key", T>` converts to. `null` if nothing, which is reported. */
  readonly shapes: Readonly<Record<string, Shape | null>>;
  /** In canonical form, each argument of a `Factory` with each `Assisted` type that it cannot be assigned to. */
  readonly misfits: readonly (readonly [string, string])[];
  readonly importStyle: ImportStyle;
}

/** A class, an interface or an alias of the project, whether it is a bean or not. */
export interface DeclaredType {
  readonly kind: "class" | "interface" | "alias";
  readonly name: string;
  readonly type: TypeKey;
  readonly supertypes: readonly TypeKey[];
  readonly isExported: boolean;
  readonly place: Place;
}

/** A class that is not a candidate for a type, though its author may have meant it to be. */
export interface Lookalike {
  readonly title: string;
  readonly place: Place;
  readonly reason:
    "shape" | "return-type" | "not-a-bean" | "outside-input" | "no-package" | "other-context" | "library";
  /** The context that holds it. */
  readonly context?: string;
}

export const PROTOTYPE = "prototype";

export function isPrototype({ scope }: BeanDefinition): boolean {
  return scope?.value === PROTOTYPE;
}

export function isAssisted({ type }: Need): boolean {
  return (type.kind === "union" ? type.args : [type]).some((part) => markerTypeOf(part) === "Assisted");
}

/** It has an `Assisted` parameter that must be filled, so only a factory can make it. */
export function needsArguments({ parameters }: BeanDefinition): boolean {
  return parameters.some((need) => isAssisted(need) && need.presence === "required");
}
