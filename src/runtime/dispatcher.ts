import { ApplicationReady, ContextClosed, ContextRefreshed } from "../markers/index.js";
import { runAll, type Step } from "./closers.js";
import type { ApplicationLifetime } from "./context.js";
import type { Lifecycle } from "./lifecycle.js";
import { OPEN, SEALED } from "./lifetime.js";
import { Tasks } from "./tasks.js";

/** Any class, also an abstract one or one with a private constructor. */
type EventClass = { readonly prototype: unknown; [Symbol.hasInstance](value: unknown): boolean };

interface Call<Argument> {
  readonly bean: string;
  readonly order: number;
  readonly call: (argument: Argument) => unknown;
}

interface ListenerOptions {
  /** `publish` does not wait for it. */
  readonly async?: boolean;
  readonly fromParent?: boolean;
}

interface Listener extends Call<object>, ListenerOptions {
  readonly instance: unknown;
  readonly classes: readonly EventClass[];
}

const byOrder = (a: Call<never>, b: Call<never>): number =>
  a.order - b.order || (a.bean < b.bean ? -1 : Number(a.bean > b.bean));

/**
 * Calls the beans' listeners, runners and timers. A module has one only if its project has any of these, or if it has
 * a parent or children for events to travel to.
 */
export class Dispatcher {
  readonly context: ApplicationLifetime;
  private readonly listeners: Listener[] = [];
  private readonly runners: Call<string[]>[] = [];
  private readonly timers: (() => void)[] = [];
  private readonly children = new Set<Dispatcher>();
  private readonly tasks: Tasks;
  /** The deliveries of what was published before all listeners existed. */
  private early: (() => Iterable<Step>)[] | undefined = [];

  constructor(private readonly life: Lifecycle) {
    const context = (this.context = life.lifetime);
    const siblings = context.outer?.dispatcher?.children.add(this);
    this.tasks = new Tasks(context);
    context.dispatcher = this;
    context.lastActions.push(() => siblings?.delete(this));
  }

  listen<T, Class extends EventClass>(
    instance: T,
    order: number,
    classes: readonly Class[],
    call: (bean: T, event: Class["prototype"]) => unknown,
    options: ListenerOptions = {},
  ): void {
    const bean = this.life.current;
    this.listeners.push({ ...options, bean, instance, order, classes, call: (event) => call(instance, event) });
  }

  run<T>(bean: T, order: number, call: (bean: T, args: string[]) => unknown): void {
    this.runners.push({ bean: this.life.current, order, call: (args) => call(bean, args) });
  }

  /** The first run is after `delay`, or else after one period. */
  schedule<T>(bean: T, call: (bean: T) => unknown, period: () => number, delay = period): void {
    const name = this.life.current;
    this.timers.push(() => this.tasks.repeat(name, delay(), period, () => call(bean)));
  }

  /** Awaits the listeners in order, up to the first that throws: its own, its descendants', then its ancestors'. */
  async publish(event: object): Promise<void> {
    for (const [, deliver] of this.whenReady(() => this.route(event))) await deliver();
  }

  /** For a built-in event, which stays in its context. Every listener hears it though one throws. */
  announce(event: object): Promise<void> {
    return runAll(
      this.whenReady(() => this.deliveries(event)),
      "failed to handle an event",
    );
  }

  /** What follows the making of the beans. A runner or a listener may close the context, which ends it. */
  *opening(): Iterable<() => unknown> {
    const { life, context } = this;
    const early = this.early!;
    this.early = undefined;
    this.listeners.sort(byOrder);
    const runs = this.runners
      .sort(byOrder)
      .map(({ bean, call }): Step => [bean, () => call([...(context.options.args ?? [])])]);
    const refreshed = this.deliveries(new ContextRefreshed(context.context));
    const ready = this.deliveries(new ApplicationReady(context.context));
    for (const [bean, step] of [...early.flatMap((steps) => [...steps()]), ...refreshed, ...runs, ...ready]) {
      life.making(bean);
      if (context.state === OPEN) yield step;
    }
    for (const start of this.timers) start();
  }

  async start(): Promise<void> {
    for (const step of this.opening()) await step();
  }

  /** What begins a close. After a start that failed while making the beans, nothing was told of the context. */
  stop(): Step[] {
    this.tasks.stopTimers();
    return this.early ? [] : this.deliveries(new ContextClosed(this.context.context));
  }

  private whenReady(steps: () => Iterable<Step>): Iterable<Step> {
    return this.early ? (this.early.push(steps), []) : steps();
  }

  /** An event never turns round, so siblings do not hear each other. */
  private *route(event: object): Iterable<Step> {
    yield* this.deliveries(event);
    yield* this.descend(event);
    for (let outer = this.context.outer; outer; outer = outer.outer) yield* outer.dispatcher?.deliveries(event) ?? [];
  }

  private *descend(event: object): Iterable<Step> {
    for (const child of this.children) {
      yield* child.whenReady(() => child.deliveries(event, true));
      yield* child.descend(event);
    }
  }

  private deliveries(event: object, isFromParent = false): Step[] {
    const { context, tasks } = this;
    return this.listeners.flatMap(({ bean, instance, classes, fromParent, async, call }): Step[] => {
      if ((isFromParent && !fromParent) || !classes.some((type) => event instanceof type)) return [];
      const demanded = context.registry.demanded.get(bean);
      const made = demanded ? demanded.peek() : instance;
      // A bean that has closed hears nothing more, nor does one that can no longer be made.
      if (made === undefined ? context.state >= SEALED : context.closers?.get(made)?.isDone) return [];
      const deliver = (): unknown => call(event);
      const apart = (made === undefined ? context.detach?.(deliver) : undefined) ?? (async ? deliver : undefined);
      return [[bean, apart ? () => void tasks.launch(bean, "listener", apart) : deliver]];
    });
  }
}
