// What `resolve` has proved. All of it survives JSON.
import type {
  BeanDefinition,
  Callback,
  Constant,
  Definitions,
  Export,
  Member,
  Method,
  Processor,
} from "./definition.js";
import type { Shape } from "./shape.js";
import type { TypeKey } from "./type-key.js";

/** A condition, as an index into {@link Graph.conditions}. Its operands have lower indexes. */
export type Formula = number;
export const NEVER: Formula = 0;
export const ALWAYS: Formula = 1;

/** A fact that is known only at start. */
export type Atom =
  | { readonly kind: "profile"; readonly name: string }
  /** A switch has this value, in the form in which values are compared, or with `null` none. */
  | { readonly kind: "switch"; readonly key: string; readonly value: string | null }
  | { readonly kind: "predicate"; readonly function: Export }
  /** An `@EachProperty` class with these fields has an entry. */
  | { readonly kind: "entries"; readonly key: string; readonly fields: readonly string[] };

export type FormulaNode =
  | { readonly kind: "atom"; readonly atom: Atom }
  /** An unknown that the proof itself brings in. None is left in what a module tests. */
  | { readonly kind: "unknown" }
  | { readonly kind: "not" | "all" | "any"; readonly operands: readonly Formula[] };

export type CollectionShape = "array" | "set" | "map" | "record";

/** A bean. Of a per-entry bean, the instance of a named entry or of the asking bean's own. */
export interface BeanReference {
  readonly id: string;
  readonly entry?: "own" | { readonly name: string };
}

/** A key, and the type that it is read as. */
export interface Binding {
  readonly key: string;
  readonly shape: Shape;
  /** What it comes to if no source has the key. */
  readonly absent: "fault" | "undefined" | "null";
}

/** What a parameter or member gets. A condition in it may assume that the bean which asks is active. */
export type Supply =
  /** The first of these beans that is active. Unless it is `optional`, one is. */
  | { readonly kind: "first"; readonly beans: readonly BeanReference[]; readonly optional: boolean }
  | { readonly kind: "collection"; readonly shape: CollectionShape; readonly items: readonly Item[] }
  | { readonly kind: "provider"; readonly async: boolean; readonly of: Supply }
  | { readonly kind: "factory"; readonly async: boolean; readonly arity: number; readonly of: Supply }
  /** The argument of a factory at this position. */
  | { readonly kind: "assisted"; readonly index: number }
  | { readonly kind: "entry"; readonly name: Supply; readonly package: string; readonly of: Supply }
  | { readonly kind: "either"; readonly when: Formula; readonly then: Supply; readonly otherwise: Supply }
  | { readonly kind: "constant"; readonly value: Constant }
  | { readonly kind: "property"; readonly binding: Binding; readonly otherwise?: number }
  /** The name or the instance of the entry at hand, where something is done for each entry. */
  | { readonly kind: "entry-name" | "entry-bean" }
  | { readonly kind: "environment" | "context" | "wired-context" }
  | { readonly kind: "nothing" };

/** An element of a collection. Where its supply is nothing, it is left out. */
export interface Item {
  readonly name: string;
  readonly order: number;
  readonly supply: Supply;
  /** The per-entry bean whose instances each stand here. */
  readonly each?: string;
}

export interface Argument {
  readonly supply: Supply;
  readonly spread: boolean;
  /** The call may end before it. */
  readonly omissible: boolean;
}

export type WiredInjection =
  /** With `defined`, it is set if the supply, a property, turns out to have a value. */
  | { readonly kind: "field"; readonly member: Member; readonly when: Formula | "defined"; readonly supply: Supply }
  | { readonly kind: "method"; readonly member: Method; readonly args: readonly Argument[] };

export interface WiredTimer {
  readonly callback: Callback;
  readonly every: Supply;
  readonly delay: Supply | null;
}

/** A call that a bean gets from a processor, which is a method of `bean`. */
export interface Processing {
  readonly bean: string;
  readonly processor: Processor;
  readonly when: Formula;
  /** What it returns is not of the bean's own type. */
  readonly narrows: boolean;
}

/** How a bean is made that is lazy, a prototype or scoped. */
export interface Demand {
  readonly awaits: boolean;
  /** It closes at its place in the order of the start, so that those who hold its provider close first. */
  readonly closesLate: boolean;
  /** For a prototype, the beans that an instance holds. */
  readonly holds: readonly { readonly bean: string; readonly when: Formula }[];
}

export interface WiredBean {
  /** With its final name, and for an instance of a generic class, its type arguments. */
  readonly definition: BeanDefinition;
  /** {@link ALWAYS} if it holds in every selection. */
  readonly active: Formula;
  readonly args: readonly Argument[];
  readonly injections: readonly WiredInjection[];
  readonly interceptions: readonly { readonly method: string; readonly interceptors: readonly Supply[] }[];
  readonly timers: readonly WiredTimer[];
  readonly processing: readonly Processing[];
  readonly demand: Demand | null;
  /** The beans that its `@DependsOn` names. */
  readonly prerequisites: readonly string[];
  /** What its consumers take it for. */
  readonly takenAs: readonly TypeKey[];
  /** For `@EachBean`, the per-entry bean whose entries it follows. */
  readonly source: string | null;
  /** The beans to make first. In no one selection do these edges form a cycle. */
  readonly after: readonly { readonly bean: string; readonly when: Formula }[];
}

/** That a stage makes a bean, in the selections `when`. */
export interface Making {
  readonly bean: string;
  readonly when: Formula;
  /** An earlier stage makes it in some selections. */
  readonly unlessMade: boolean;
}

/** Selections that only the start can bring about, and must refuse. */
export interface Guard {
  readonly problem: string;
  readonly when: Formula;
  /** The switches that bear on it, with the values worth trying. */
  readonly switches: Readonly<Record<string, readonly string[]>>;
}

/** A part of the start: its checks, then its beans, then its initializer. */
export interface Stage {
  readonly guards: readonly Guard[];
  readonly makings: readonly Making[];
  readonly initializer: Initializer | null;
}

export interface Initializer {
  readonly bean: string;
  readonly callback: Callback;
  /** The conditions that chose the stage's beans, each with the bean's name. No initializer may change them. */
  readonly holds: readonly { readonly bean: string; readonly when: Formula }[];
  /** The profiles that the stage's conditions name. */
  readonly profiles: readonly string[];
}

/** The form in which a module hands its proved selections and its config files to the runtime. */
export type Literal =
  string | number | boolean | null | readonly Literal[] | { readonly [key: string]: Literal | undefined };

export interface Graph extends Pick<Definitions, "exports" | "importStyle"> {
  /** The beans that are active in some selection, by id. */
  readonly beans: readonly WiredBean[];
  readonly conditions: readonly FormulaNode[];
  /** The names that stand for an active bean in every selection. */
  readonly sureNames: readonly string[];
  readonly stages: readonly Stage[];
  /** The generic classes, of which a child context may make further instances. */
  readonly templates: readonly BeanDefinition[];
  /** A project that uses no properties has only its proved selections. */
  readonly setting: { readonly kind: "profiles" | "config" | "child"; readonly data: Literal };
}
