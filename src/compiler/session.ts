import { pathsOf, stillHolds, traced, type Trace } from "./disk.js";
import { realPath, resolvePath } from "./paths.js";
import type { Result } from "./results.js";
import type { Memory } from "./run.js";
import type { Options } from "./settings.js";

/** Generates again and again, and keeps what it has parsed. It is what `--watch` and the bundler plugin are built on. */
export class Session {
  private memory: Memory | undefined;
  private trace: Trace | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly options: Options = {}) {}

  /** Runs come one after the other. Gives nothing if all that the last one read is as it was. */
  update(): Promise<Result | undefined> {
    const next = this.queue.then(async () => {
      if (this.trace && stillHolds(this.trace)) return undefined;
      const { Memory, Run } = await import("./run.js");
      const memory = (this.memory ??= new Memory());
      return traced((this.trace = new Map<string, string>()), () => new Run(this.options, memory).generate());
    });
    this.queue = next.catch(() => {});
    return next;
  }

  /** The files that the last run read, and the folders in which a change could matter to it. */
  inputs(): { readonly files: readonly string[]; readonly folders: readonly string[] } {
    return pathsOf(this.trace ?? new Map<string, string>());
  }

  /** The start and the end of each decorator in a file's text that is one of our markers, or made only of them. */
  async markerRanges(file: string, text: string): Promise<(readonly [start: number, end: number])[]> {
    await this.queue;
    return this.memory?.markerRanges(realPath(resolvePath(file)), text) ?? [];
  }
}
