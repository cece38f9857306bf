import { pathsOf, stillHolds, traced, type Trace } from "./disk.js";
import { realPath, resolvePath } from "./paths.js";
import type { Result } from "./results.js";
import type { Memory } from "./run.js";
import type { Options } from "./settings.js";

/** Generates again and again, and keeps what it has parsed. It is what `--watch` and the bundler plugin are built on. */
export class Session {
  private memory: Memory | undefined;
  private trace: Trace | undefined;
  /** A run that has thrown gave no answer, so it is tried again. */
  private hasAnswered = false;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly options: Options = {}) {}

  /** Runs come one after the other. Gives nothing if all that the last one read is as it was. */
  update(): Promise<Result | undefined> {
    const next = this.queue.then(async () => {
      if (this.hasAnswered && stillHolds(this.trace!)) return undefined;
      this.hasAnswered = false;
      const { Memory, Run } = await import("./run.js");
      const memory = (this.memory ??= new Memory());
      this.trace = new Map();
      const result = await traced(this.trace, () => new Run(this.options, memory).generate());
      this.hasAnswered = true;
      return result;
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
