import { ApplicationReady, ContextClosed, ContextRefreshed } from "../markers/index.js";
import { runAll, type Closer } from "./closers.js";
import type { Lifecycle } from "./lifecycle.js";
import type { StartOptions } from "./options.js";
import { Tasks } from "./tasks.js";

const DEFAULT_GRACE_PERIOD = 30_000;

/** Any class, also an abstract one or one with a private constructor. */
type EventClass = { readonly prototype: unknown; [Symbol.hasInstance](value: unknown): boolean };

interface Call<Argument> {
  readonly bean: string;
  readonly order: number;
  readonly call: (argument: Argument) => unknown;
}

interface Listener extends Call<object> {
  readonly classes: readonly EventClass[];
  readonly isAsync: boolean;
}

const byOrder = (a: Call<never>, b: Call<never>): number =>
  a.order - b.order || (a.bean < b.bean ? -1 : Number(a.bean > b.bean));

/** Calls the beans' listeners, runners and timers. A module has one only if its project has any of these. */
export class Dispatcher {
  private readonly listeners: Listener[] = [];
  private readonly runners: Call<string[]>[] = [];
  private readonly timers: (() => void)[] = [];
  private readonly tasks: Tasks;
  /** What was published before all listeners existed. */
  private early: object[] | undefined = [];

  constructor(
    private readonly life: Lifecycle,
    private readonly options: StartOptions,
  ) {
    this.tasks = new Tasks(life.report);
    life.dispatcher = this;
  }

  listen<T, Class extends EventClass>(
    bean: T,
    order: number,
    classes: readonly Class[],
    call: (bean: T, event: Class["prototype"]) => unknown,
    isAsync = false,
  ): void {
    this.listeners.push({ bean: this.life.current, order, classes, isAsync, call: (event) => call(bean, event) });
  }

  run<T>(bean: T, order: number, call: (bean: T, args: string[]) => unknown): void {
    this.runners.push({ bean: this.life.current, order, call: (args) => call(bean, args) });
  }

  /** The first run is after `delay`, or else after one period. */
  schedule<T>(bean: T, call: (bean: T) => unknown, period: () => number, delay = period): void {
    const name = this.life.current;
    this.timers.push(() => this.tasks.repeat(name, delay(), period, () => call(bean)));
  }

  /** Awaits the listeners in order, up to the first that throws. */
  async publish(event: object): Promise<void> {
    if (this.early) this.early.push(event);
    else for (const { steps } of this.deliveries(event)) await steps[0]!();
  }

  /** As {@link publish}, but every listener hears the event though one throws. */
  async announce(event: object): Promise<void> {
    if (this.early) this.early.push(event);
    else await runAll(this.deliveries(event), "failed to handle an event");
  }

  /** What follows the making of the beans. A runner or a listener may close the context, which ends it. */
  async start(): Promise<void> {
    const { life } = this;
    const early = this.early!;
    this.early = undefined;
    this.listeners.sort(byOrder);
    const runs = this.runners
      .sort(byOrder)
      .map(({ bean, call }) => ({ name: bean, steps: [() => call([...(this.options.args ?? [])])] }));
    const before = [...early, new ContextRefreshed(life.context)].flatMap((event) => this.deliveries(event));
    for (const { name, steps } of [...before, ...runs, ...this.deliveries(new ApplicationReady(life.context))]) {
      life.making(name);
      if (life.state === "open") await steps[0]!();
    }
    for (const start of this.timers) start();
  }

  /**
   * What comes before the beans close. After a start that failed while making them, nothing was told of the context.
   */
  *closers(): Iterable<Closer> {
    if (this.early) return;
    const { gracePeriod = DEFAULT_GRACE_PERIOD } = this.options;
    const late: string[] = [];
    this.tasks.stopTimers();
    yield* this.deliveries(new ContextClosed(this.life.context));
    yield { name: "", steps: [async () => late.push(...(await this.tasks.drain(gracePeriod)))] };
    const overrun = (): Promise<never> =>
      Promise.reject(new Error(`its work outlasted the grace period of ${gracePeriod} ms`));
    for (const name of late) yield { name, steps: [overrun] };
  }

  private deliveries(event: object): Closer[] {
    const hearing = this.listeners.filter(({ classes }) => classes.some((type) => event instanceof type));
    return hearing.map(({ bean, call, isAsync }) => ({
      name: bean,
      steps: [isAsync ? () => void this.tasks.launch(bean, "listener", () => call(event)) : () => call(event)],
    }));
  }
}
