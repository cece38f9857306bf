import { messageOf } from "./closers.js";
import type { ApplicationLifetime } from "./context.js";
import { begin, MAX_TIMEOUT } from "./lifetime.js";

/** The work that nobody awaits: async listeners and timers. */
export class Tasks {
  private readonly timeouts = new Set<ReturnType<typeof setTimeout>>();
  private isStopped = false;

  constructor(private readonly context: ApplicationLifetime) {}

  /** Never rejects: an error is reported with its bean. */
  async launch(bean: string, kind: string, work: () => unknown): Promise<void> {
    const what = `the ${kind} of bean "${bean}"`;
    const finish = begin(this.context.work, what);
    try {
      await Promise.resolve().then(work);
    } catch (cause) {
      this.context.report(new Error(`${what} failed: ${messageOf(cause)}`, { cause }));
    }
    finish();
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
}
