import { read, type Binder } from "../../properties/binders.js";
import { describeFault } from "../../properties/reading.js";
import { messageOf } from "../closers.js";
import type { Snapshot } from "./snapshot.js";

export interface Bound {
  readonly value: unknown;
  readonly faults: readonly string[];
  /** By key, the texts that the value was made from. */
  readonly texts: ReadonlyMap<string, string>;
}

/** One bean's use of a key, or of all keys under a prefix. */
export class Binding {
  bound: Bound;

  constructor(
    readonly bean: string,
    private readonly key: string,
    private readonly binder: Binder<unknown>,
    private readonly envPrefix: string | undefined,
    snapshot: Snapshot,
  ) {
    this.bound = this.readFrom(snapshot);
  }

  readFrom(snapshot: Snapshot): Bound {
    const reading = snapshot.reading();
    const problems: string[] = [];
    let value: unknown;
    try {
      value = read(this.binder, snapshot.view.at(this.key), reading);
    } catch (error) {
      problems.push(`${this.key} cannot be bound: ${messageOf(error)}`);
    }
    problems.push(...reading.faults.map((fault) => describeFault(fault, this.envPrefix)));
    return {
      value,
      texts: reading.texts,
      faults: problems.map((problem) => `${problem}; bean "${this.bean}" needs it`),
    };
  }

  /** The keys that would read differently now. */
  changesIn(snapshot: Snapshot): string[] {
    const [before, now] = [this.bound.texts, this.readFrom(snapshot).texts];
    return [...new Set([...before.keys(), ...now.keys()])].filter((key) => before.get(key) !== now.get(key));
  }
}
