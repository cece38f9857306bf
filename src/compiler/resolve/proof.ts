import type { Definitions, Lookalike } from "../model/definition.js";
import type { Report } from "../model/diagnostic.js";
import type { Settings } from "../model/settings.js";
import type { TypeKey } from "../model/type-key.js";
import type { Bean } from "./activity.js";
import type { Candidates } from "./candidates.js";
import type { Files } from "./files.js";
import type { Logic } from "./logic.js";
import type { Profiles } from "./profiles.js";
import type { Selections } from "./selections.js";
import type { Solver } from "./solver.js";
import type { Switches } from "./switches.js";
import type { TypeIndex } from "./type-index.js";
import type { Verdicts } from "./verdicts.js";

export type ProofSettings = Pick<
  Settings,
  "profiles" | "pin" | "givenAtStart" | "envPrefix" | "configFiles" | "scopes" | "lazy" | "sync" | "hasChildren"
>;

/** What the steps of one proof share, once it is known when each bean is active. */
export interface Proof {
  readonly beans: readonly Bean[];
  readonly byId: ReadonlyMap<string, Bean>;
  /** Less the inherited ones. */
  readonly byName: ReadonlyMap<string, readonly Bean[]>;
  readonly index: TypeIndex;
  readonly candidates: Candidates;
  readonly logic: Logic;
  readonly solver: Solver;
  readonly profiles: Profiles;
  readonly selections: Selections;
  readonly files: Files;
  readonly switches: Switches;
  readonly verdicts: Verdicts;
  readonly shapes: Definitions["shapes"];
  readonly misfits: Definitions["misfits"];
  readonly settings: ProofSettings;
  readonly lookalikes: (type: TypeKey) => readonly Lookalike[];
  readonly report: Report;
}

/** Under a pin, a bean that is never active is off on purpose. */
export function isPinned({ settings: { pin } }: Proof): boolean {
  return pin.profiles !== null || Object.keys(pin.properties).length > 0;
}
