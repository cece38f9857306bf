import type { Lifecycle } from "./lifecycle.js";
import { failureOf } from "./making.js";

/** What one task has in place of the module's `life`. */
export interface TaskLifecycle extends Lifecycle {
  /** Makes its bean the one at hand again, after other tasks have had their turn. */
  resume(): void;
}

/** Overlaps the makings that await, under the setting `concurrent`. */
export class Concurrency {
  private readonly tasks = new Map<string, Promise<void>>();
  private failure: Error | undefined;

  constructor(private readonly life: Lifecycle) {
    life.whenIdle = (error) => ((this.failure ??= error), this.idle());
  }

  /** Makes beans once those that they need are made. After a failure, nothing more begins. */
  make(names: readonly string[], needs: readonly string[], steps: (life: TaskLifecycle) => unknown): void {
    const { life } = this;
    const own: TaskLifecycle = Object.assign(Object.create(life) as Lifecycle, {
      current: names[0],
      resume: () => life.making(own.current),
    });
    const waits = [...names, ...needs].flatMap((name) => this.tasks.get(name) ?? []);
    const task = async (): Promise<void> => {
      if (waits.length > 0) await Promise.all(waits);
      try {
        if (!this.failure) await steps(own);
      } catch (error) {
        this.failure ??= failureOf(own.current, error);
      }
    };
    const begun = task();
    for (const name of names) this.tasks.set(name, begun);
  }

  /** Waits for all makings, and throws the first failure. */
  async finish(): Promise<void> {
    await this.idle();
    if (this.failure) throw this.failure;
  }

  private async idle(): Promise<void> {
    await Promise.all(this.tasks.values());
  }
}
