import type { Need } from "../model/definition.js";
import { diagnostic, type Place } from "../model/diagnostic.js";
import type { Formula } from "../model/graph.js";
import type { TypeKey } from "../model/type-key.js";
import type { Bean } from "./activity.js";
import type { Proof } from "./proof.js";

/** That one bean needs another, in the selections `when`. */
export interface Edge {
  readonly from: Bean;
  readonly to: Bean;
  readonly when: Formula;
  /** A parameter or member asks for the bean, so a provider could stand there. */
  readonly isInjection: boolean;
  readonly need?: Need;
  /** What `from` needs the bean to be, if it uses it at all. */
  readonly type?: TypeKey | undefined;
  /** Through a provider. */
  readonly deferred: boolean;
  /** Where the bean is fetched, its making may be awaited. */
  readonly canAwait: boolean;
  /** `to` processes `from`, with an async method. */
  readonly awaits?: boolean;
  /** Through a factory, which is given these. */
  readonly given?: readonly TypeKey[] | undefined;
  readonly place: Place;
  /** Completes "Signup …": `takes Mailer as mailer`. */
  readonly reason: string;
}

/** Where a request stands. */
export interface Site {
  readonly asker: Bean;
  readonly need: Need;
  /** The selections in which it is asked at all. */
  readonly guard: Formula;
  readonly provider: "none" | "sync" | "async";
  readonly canAwait: boolean;
  readonly given?: readonly TypeKey[];
}

/** Gathers the edges that some selection has. */
export class Edges {
  readonly all: Edge[] = [];

  constructor(private readonly proof: Proof) {}

  /** An edge that a parameter or member asks for. Gives whether any selection has it. */
  connect({ asker, need, provider, canAwait, given }: Site, to: Bean, when: Formula, type: TypeKey): boolean {
    if (!this.proof.solver.isPossible(when)) return false;
    const reason = `takes ${to.title}${need.name && ` as ${need.name}`}`;
    this.all.push({
      from: asker,
      to,
      when,
      type,
      isInjection: true,
      need,
      deferred: provider !== "none",
      canAwait,
      given,
      place: need.place,
      reason,
    });
    if (provider === "async" && to.thenable) {
      const message = `${to.title} has a \`then\` method, so the promise of an AsyncProvider would not deliver it`;
      this.proof.report(diagnostic("invalid-marker", need.place, message, "use a Provider"));
    }
    return true;
  }

  /** An edge that a marker or a declaration's place gives. */
  follow(from: Bean, id: string, place: Place, relation: string, type?: TypeKey): boolean {
    const { byId, logic, solver } = this.proof;
    const to = byId.get(id)!;
    const when = solver.isCertain(to.active, from.active) ? from.active : logic.and(from.active, to.active);
    return this.add(from, to, when, place, relation, type);
  }

  /** Gives whether any selection has the edge. */
  add(from: Bean, to: Bean, when: Formula, place: Place, relation: string, type?: TypeKey, awaits = false): boolean {
    if (!this.proof.solver.isPossible(when)) return false;
    this.all.push({
      from,
      to,
      when,
      type,
      isInjection: false,
      deferred: false,
      canAwait: true,
      awaits,
      place,
      reason: `${relation} ${to.title}`,
    });
    return true;
  }
}
