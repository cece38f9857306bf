// What `plan` has decided, down to each name. `emit` only spells it.
import type { Member } from "./definition.js";

export type Expression =
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "literal"; readonly value: string | number | boolean | null }
  /** With `maybe`, by `?.`. */
  | { readonly kind: "member"; readonly of: Expression; readonly member: Member; readonly maybe?: boolean }
  | { readonly kind: "index"; readonly of: Expression; readonly key: Expression }
  /** With `maybe`, by `?.`. */
  | {
      readonly kind: "call" | "new";
      readonly maybe?: boolean;
      readonly callee: Expression;
      readonly typeArgs: readonly string[];
      readonly args: readonly Expression[];
    }
  | { readonly kind: "await" | "not" | "spread"; readonly of: Expression }
  | {
      readonly kind: "chain";
      readonly operator: "&&" | "||" | "??" | "===" | "!==";
      readonly operands: readonly Expression[];
    }
  | { readonly kind: "choice"; readonly test: Expression; readonly then: Expression; readonly otherwise: Expression }
  | { readonly kind: "array"; readonly items: readonly Expression[] }
  /** A `tall` object has a line for each entry, so that a new entry changes one line. */
  | { readonly kind: "object"; readonly entries: readonly (readonly [string, Expression])[]; readonly tall: boolean }
  | {
      readonly kind: "arrow";
      readonly async: boolean;
      readonly parameters: readonly string[];
      readonly steps: readonly Step[];
      readonly result: Expression;
    }
  | {
      readonly kind: "procedure";
      readonly async: boolean;
      readonly parameters?: readonly string[];
      readonly steps: readonly Step[];
    };

export type Step =
  | { readonly kind: "const"; readonly name: string; readonly value: Expression }
  | { readonly kind: "let"; readonly name: string; readonly type: string }
  | { readonly kind: "assign"; readonly target: Expression; readonly value: Expression; readonly ifAbsent?: boolean }
  | { readonly kind: "run" | "return"; readonly value: Expression }
  | { readonly kind: "if"; readonly test: Expression; readonly steps: readonly Step[] }
  /** With two names, over pairs. */
  | {
      readonly kind: "for";
      readonly names: readonly string[];
      readonly of: Expression;
      readonly steps: readonly Step[];
    }
  /** A blank line. */
  | { readonly kind: "gap" }
  /** A dynamic import. With `interop`, the names are under `default`. */
  | {
      readonly kind: "load";
      readonly specifier: string;
      readonly names: readonly Binding[];
      readonly interop: boolean;
    };

/** An exported name, and what the module calls it. */
export interface Binding {
  readonly exported: string;
  readonly local: string;
}

export interface Import {
  readonly specifier: string;
  readonly names: readonly (Binding & { readonly typeOnly: boolean })[];
}

/** Types are TypeScript, in the module's own names. */
export interface TypeMember {
  readonly name: string;
  readonly type: string | readonly TypeMember[];
}

export interface Interface {
  readonly comment: string;
  readonly name: string;
  readonly members: readonly TypeMember[];
}

export interface Plan {
  readonly isSync: boolean;
  /** What it takes from beanwire. */
  readonly helpers: readonly string[];
  readonly imports: readonly Import[];
  readonly interfaces: readonly Interface[];
  readonly aliases: readonly (readonly [name: string, type: string])[];
  /** The type of what `createContext` takes. */
  readonly options: string;
  readonly needsOptions: boolean;
  /** Runs before any bean is made. */
  readonly setUp: readonly Step[];
  /** Makes the beans and returns the context. */
  readonly start: readonly Step[];
}
