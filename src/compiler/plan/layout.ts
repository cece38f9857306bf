import type { BeanTypes } from "./bean-types.js";
import type { Conditions } from "./conditions.js";
import type { Identifiers } from "./identifiers.js";
import type { Imports } from "./imports.js";
import type { Slot } from "./slots.js";

/** The names and places of one module, which its steps refer to. */
export interface Layout {
  readonly identifiers: Identifiers;
  readonly imports: Imports;
  readonly types: BeanTypes;
  readonly conditions: Conditions;
  readonly slots: ReadonlyMap<string, Slot>;
  /** Whether another bean may be the same instance and have the same start hook. */
  readonly mayShare: (bean: string, hook: string) => boolean;
}
