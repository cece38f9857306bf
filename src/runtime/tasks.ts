import { messageOf } from "./closers.js";

/** The longest that `setTimeout` waits; beyond it, it fires at once. */
const MAX_TIMEOUT = 2 ** 31 - 1;

/** The work that nobody awaits: async listeners and timers. */
export class Tasks {
  private readonly running = new Map<Promise<void>, string>();
  private readonly timeouts = new Set<ReturnType<typeof setTimeout>>();
  private isStopped = false;

  constructor(private readonly report: (error: unknown) => void) {}

  /** Never rejects: an error is reported with its bean. */
  launch(bean: string, what: string, work: () => unknown): Promise<void> {
    const task = Promise.resolve()
      .then(work)
      .then(
        () => {},
        (cause: unknown) =>
          this.report(new Error(`the ${what} of bean "${bean}" failed: ${messageOf(cause)}`, { cause })),
      )
      .finally(() => this.running.delete(task));
    this.running.set(task, bean);
    return task;
  }

  /** Runs at a fixed rate, and never while its last run lasts. */
  repeat(bean: string, delay: number, period: () => number, work: () => unknown): void {
    if (this.isStopped) return;
    const timeout = setTimeout(
      () => {
        this.timeouts.delete(timeout);
        if (delay > MAX_TIMEOUT) return this.repeat(bean, delay - MAX_TIMEOUT, period, work);
        const start = performance.now();
        void this.launch(bean, "timer", work).then(() =>
          this.repeat(bean, period() - (performance.now() - start), period, work),
        );
      },
      Math.max(0, Math.min(delay, MAX_TIMEOUT)),
    );
    this.timeouts.add(timeout);
  }

  stopTimers(): void {
    this.isStopped = true;
    for (const timeout of this.timeouts) clearTimeout(timeout);
  }

  /** Waits for what is running, and for what that starts. Gives the beans whose work outlasted the grace period. */
  async drain(gracePeriod: number): Promise<string[]> {
    let timeout: ReturnType<typeof setTimeout> | undefined;
    const expiry = new Promise<true>(
      (resolve) => (timeout = setTimeout(resolve, Math.min(gracePeriod, MAX_TIMEOUT), true)),
    );
    for (let isLate = false; this.running.size > 0 && !isLate;)
      isLate = (await Promise.race([Promise.all(this.running.keys()), expiry])) === true;
    clearTimeout(timeout);
    return [...new Set(this.running.values())];
  }
}
