import type { Making } from "../model/graph.js";
import type { BeanTypes } from "./bean-types.js";
import type { Bindings } from "./bindings.js";
import type { Conditions } from "./conditions.js";
import type { Identifiers } from "./identifiers.js";
import type { Imports } from "./imports.js";
import type { Slot } from "./slots.js";

/** The names and places of one module, which its steps refer to. */
export interface ModuleLayout {
  readonly identifiers: Identifiers;
  readonly imports: Imports;
  readonly types: BeanTypes;
  readonly isSync: boolean;
  /** By id, the beans that are made as concurrent tasks. */
  readonly overlapping: ReadonlySet<string>;
  readonly slots: ReadonlyMap<string, Slot>;
  /**
   * Whether another bean may be the same instance and have this step too. A step is a role and a member: `start open`.
   */
  readonly mayShare: (step: string) => boolean;
}

/** An initializer can change what conditions answer, so each stage of the start has its own. */
export interface Layout extends ModuleLayout {
  readonly conditions: Conditions;
  readonly bindings: Bindings;
  /** By bean id. */
  readonly makings: ReadonlyMap<string, Making>;
}
