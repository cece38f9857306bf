import { idOf, parseKey } from "../../properties/keys.js";
import { describeFault } from "../../properties/reading.js";
import { switchValue } from "../../properties/scalars.js";
import { showValue } from "../../properties/secrets.js";
import type { Snapshot } from "./snapshot.js";

/** A fault that the build found to show only with values that the config files do not give. */
export interface Hole {
  readonly problem: string;
  /** The switches that bear on it, each with the values that conditions or files name. */
  readonly switches: Readonly<Record<string, readonly string[]>>;
  readonly test: () => boolean;
}

/** Reads the properties that conditions name. */
export class Switches {
  /** Placeholders that could not be filled. */
  readonly faults: string[] = [];
  /** A value that stands in for a switch's own, to see whether it would work. */
  private trial: { readonly id: string; readonly value: string | undefined } | undefined;

  constructor(private readonly snapshot: (key: string) => Snapshot) {}

  /** In the form in which values are compared. */
  valueOf(key: string): string | undefined {
    if (this.trial?.id === idOf(parseKey(key))) return this.trial.value;
    const { entry, path } = this.snapshot(key).view.at(key);
    const reading = this.snapshot(key).reading();
    const value = entry && reading.expand(entry, path);
    this.faults.push(...reading.faults.map((fault) => `${describeFault(fault)}; a condition needs it`));
    return value && switchValue(value.text);
  }

  /** A message for each hole that the start would fall into, with the values that work. */
  openHoles(holes: readonly Hole[]): string[] {
    return holes
      .filter(({ test }) => test())
      .map(({ problem, switches }) => {
        const advice = Object.entries(switches).map(([key, values]) => {
          const id = idOf(parseKey(key));
          const bearing = holes.filter((hole) =>
            Object.keys(hole.switches).some((other) => idOf(parseKey(other)) === id),
          );
          const works = (value: string | undefined): boolean => {
            this.trial = { id, value: value && switchValue(value) };
            const isWhole = !bearing.some(({ test }) => test());
            this.trial = undefined;
            return isWhole;
          };
          const quoted = (some: readonly string[]): string => some.map((value) => JSON.stringify(value)).join(", ");
          const working = values.filter(works);
          const ways = [
            ...(working.length > 0 ? [`the values that work are ${quoted(working)}`] : []),
            ...(works(undefined) ? ["it works if it is not set"] : []),
          ];
          return `${this.describe(key)}; ${ways.join(", and ") || `none of ${quoted(values)} would work by itself`}`;
        });
        return [problem, advice.join(". ")].filter(Boolean).join(": ");
      });
  }

  describe(key: string): string {
    const { entry, path } = this.snapshot(key).view.at(key);
    const value = entry && this.snapshot(key).reading().expand(entry, path);
    return value
      ? `${key} is ${showValue(value.text, value.secret)} (from ${value.entries.at(-1)!.origin})`
      : `${key} is not set`;
  }
}
