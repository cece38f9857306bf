// What `resolve` has proved. All of it survives JSON.
import type { BeanDefinition, Definitions, Member, Method } from "./definition.js";

/** A condition, as an index into {@link Graph.conditions}. Its operands have lower indexes. */
export type Formula = number;
export const NEVER: Formula = 0;
export const ALWAYS: Formula = 1;

/** A fact that is known only at start. */
export type Atom = { readonly kind: "profile"; readonly name: string };

export type FormulaNode =
  | { readonly kind: "atom"; readonly atom: Atom }
  /** An unknown that the proof itself brings in. None is left in what a module tests. */
  | { readonly kind: "unknown" }
  | { readonly kind: "not" | "all" | "any"; readonly operands: readonly Formula[] };

export type CollectionShape = "array" | "set" | "map" | "record";

/** What a parameter or member gets. A condition in it may assume that the bean which asks is active. */
export type Supply =
  /** The first of these beans that is active. Unless it is `optional`, one is. */
  | { readonly kind: "first"; readonly beans: readonly string[]; readonly optional: boolean }
  | { readonly kind: "collection"; readonly shape: CollectionShape; readonly items: readonly Item[] }
  | { readonly kind: "provider"; readonly async: boolean; readonly of: Supply }
  | { readonly kind: "entry"; readonly name: string; readonly package: string; readonly of: Supply }
  | { readonly kind: "either"; readonly when: Formula; readonly then: Supply; readonly otherwise: Supply }
  | { readonly kind: "constant"; readonly value: string | null }
  | { readonly kind: "nothing" };

/** An element of a collection. Where its supply is nothing, it is left out. */
export interface Item {
  readonly name: string;
  readonly supply: Supply;
}

export interface Argument {
  readonly supply: Supply;
  readonly spread: boolean;
  /** The call may end before it. */
  readonly omissible: boolean;
}

export type WiredInjection =
  | { readonly kind: "field"; readonly member: Member; readonly when: Formula; readonly supply: Supply }
  | { readonly kind: "method"; readonly member: Method; readonly args: readonly Argument[] };

export interface WiredBean {
  /** With its final name, and for an instance of a generic class, its type arguments. */
  readonly definition: BeanDefinition;
  /** {@link ALWAYS} if it holds in every selection. */
  readonly active: Formula;
  readonly args: readonly Argument[];
  readonly injections: readonly WiredInjection[];
  /** The beans to make first. In no one selection do these edges form a cycle. */
  readonly after: readonly { readonly bean: string; readonly when: Formula }[];
}

/** The form in which a module hands its proved selections to the runtime. */
export type Literal =
  string | number | boolean | null | readonly Literal[] | { readonly [key: string]: Literal | undefined };

export interface Graph extends Pick<Definitions, "exports" | "importStyle"> {
  /** The beans that are active in some selection, by id. */
  readonly beans: readonly WiredBean[];
  readonly conditions: readonly FormulaNode[];
  /** The names that stand for an active bean in every selection. */
  readonly sureNames: readonly string[];
  readonly profileRules: Literal;
}
