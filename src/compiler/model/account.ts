// The resolved graph as programs and people get it. It is public, so it may gain fields but never lose or change one.

/** An index into {@link BeanGraph.conditions}. */
export type ConditionId = number;

/** Operands come before what they are part of. An `all` of none always holds, and an `any` of none never does. */
export type ConditionNode =
  | { readonly kind: "profile"; readonly name: string }
  /** With `null`, the switch is not set. */
  | { readonly kind: "switch"; readonly key: string; readonly value: string | null }
  /** A `@Conditional` function's answer, or that an `@EachProperty` prefix has entries. */
  | { readonly kind: "predicate" | "entries"; readonly name: string }
  | { readonly kind: "not" | "all" | "any"; readonly operands: readonly ConditionId[] };

/** A condition, as a node and in words. */
export interface When {
  readonly id: ConditionId;
  /** `always`, `never`, or the like of `profile prod and cache.enabled is true`. */
  readonly text: string;
}

/** A parameter or a member, or another reason for which a bean needs others. */
export interface GraphNeed {
  readonly name: string;
  readonly type: string;
  readonly file: string;
  readonly line: number;
  /** The key, if it is a property. */
  readonly property?: string;
  /** By id. `deferred` is through a provider or a factory. */
  readonly gets: readonly { readonly bean: string; readonly when: When; readonly deferred: boolean }[];
  /** The beans of its type that it does not get, or not in every selection in which they are active. */
  readonly passedOver: readonly { readonly bean: string; readonly reason: string }[];
}

export interface GraphBean {
  readonly id: string;
  readonly name: string;
  /** `SmtpMailer`, `Database.pool()`. */
  readonly title: string;
  readonly provides: readonly string[];
  readonly file: string;
  readonly line: number;
  readonly package: string;
  readonly scope: string;
  readonly lazy: boolean;
  /** It belongs to a context above this one. */
  readonly inherited: boolean;
  /** Those that say when it is there and when it wins. */
  readonly markers: readonly string[];
  readonly active: When;
  readonly needs: readonly GraphNeed[];
}

export interface GraphSwitch {
  readonly key: string;
  readonly values: readonly string[];
  /** What the config files give it. */
  readonly defaults: readonly { readonly value: string; readonly when: ConditionId }[];
}

export interface BeanGraph {
  /** The entry of `contexts`. */
  readonly context: string | null;
  readonly profiles: {
    readonly known: readonly string[];
    readonly default: readonly string[];
    readonly oneOf: readonly (readonly string[])[];
    readonly groups: Readonly<Record<string, readonly string[]>>;
  };
  readonly switches: readonly GraphSwitch[];
  readonly conditions: readonly ConditionNode[];
  /** By name, with those that are never active. */
  readonly beans: readonly GraphBean[];
}
