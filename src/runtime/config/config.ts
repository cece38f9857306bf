import { EnvironmentChanged, type Environment, type MutableEnvironment } from "../../markers/index.js";
import { withFields, mapEntries, type Binder } from "../../properties/binders.js";
import { accepts } from "../../properties/documents.js";
import { idOf, parseKey } from "../../properties/keys.js";
import { switchValue } from "../../properties/scalars.js";
import { messageOf, runAll } from "../closers.js";
import type { Dispatcher } from "../dispatcher.js";
import { environmentOf } from "../environment.js";
import type { StartOptions } from "../options.js";
import { profileFaults, refuse } from "../profiles.js";
import { Binding } from "./bindings.js";
import { mutableEnvironment } from "./mutable.js";
import type { Snapshot } from "./snapshot.js";
import { Store, type Baked } from "./store.js";
import { Switches, type Hole } from "./switches.js";

export type Predicate = (environment: Environment) => boolean;

/** Leads from an environment to its `Config`, which a child context builds on. */
export const CONFIG: unique symbol = Symbol.for("beanwire.config");

/**
 * Reads the sources of a start. What is wrong with their values is left for {@link Config.check} to say, all at once.
 */
export async function loadConfig(options: StartOptions, baked: Baked): Promise<Config> {
  const store = new Store(options, baked);
  await store
    .reload()
    .catch((cause: unknown) => Promise.reject(new Error(`cannot start: ${messageOf(cause)}`, { cause })));
  return new Config(store, baked);
}

/** The properties of one context, as its module uses them. */
export class Config {
  readonly environment: Environment;
  /** The refreshes of child contexts. */
  readonly followers = new Set<() => Promise<void>>();
  private readonly switches = new Switches((key) => this.snapshotFor(key));
  /** The keys that conditions have asked about, and the properties as they were at the last check. */
  private readonly asked = new Set<string>();
  private checked: Snapshot | undefined;
  private readonly bindings: Binding[] = [];
  private readonly answers = new Map<Predicate, boolean>();
  private dispatcher: Dispatcher | undefined;
  private holes: Hole[] = [];
  /** What the beans made so far rely on. Each says what an initializer has changed of it. */
  private readonly reliances: (() => string | undefined)[] = [];
  private isBeforeInitializer = false;
  private refreshing: Promise<unknown> = Promise.resolve();

  constructor(
    readonly store: Store,
    readonly baked: Baked,
  ) {
    const core = {
      activeProfiles: (expression?: string) => this.profiles(expression),
      get: (key: string) => this.get(key),
      keys: () => store.snapshot.keys(baked.envPrefix !== undefined),
      refresh: () => this.refresh(),
    };
    this.environment = Object.defineProperty(environmentOf(core, baked.envPrefix), CONFIG, { value: this });
  }

  /** Whether a switch has this value, or with `undefined`, none. */
  is(key: string, value: string | undefined): boolean {
    return this.switches.valueOf(key) === value;
  }

  /** Whether a switch has any value but a false one. */
  isOn(key: string): boolean {
    return (this.switches.valueOf(key) ?? "false") !== "false";
  }

  /** Whether an `@EachProperty` class with these fields has any entry. */
  hasEntries(prefix: string, fields: readonly string[]): boolean {
    return mapEntries(this.snapshotFor(prefix).view.at(prefix), withFields(fields)).size > 0;
  }

  /** A `@Conditional` predicate's answer. It is asked once, and again only after an initializer. */
  test(predicate: Predicate, name: string): boolean {
    const wasBefore = this.isBeforeInitializer;
    try {
      this.isBeforeInitializer = false;
      this.answers.set(predicate, this.answerOf(predicate) ?? Boolean(predicate(this.environment)));
    } catch (cause) {
      throw new Error(`cannot start: the condition ${name} threw: ${messageOf(cause)}`, { cause });
    } finally {
      this.isBeforeInitializer = wasBefore;
    }
    return this.answers.get(predicate)!;
  }

  answerOf(predicate: Predicate): boolean | undefined {
    return this.answers.get(predicate);
  }

  /** The properties by which this key has chosen beans, if it has. */
  decider(key: string): Snapshot | undefined {
    return this.asked.has(idOf(parseKey(key))) ? this.checked : undefined;
  }

  /** Reads a key for a bean, if the bean is active. The result gives the value after the latest refresh. */
  bind<T>(bean: string, key: string, binder: Binder<T> | false, isActive = true): () => T {
    const binding =
      binder && isActive && this.store.overrides[bean] == null
        ? new Binding(bean, key, binder, this.baked.envPrefix, this.store.snapshot)
        : undefined;
    if (binding) this.bindings.push(binding);
    let isRead = false;
    return () => {
      if (binding && this.isBeforeInitializer && !isRead) {
        isRead = true;
        this.reliances.push(() => {
          const keys = binding.changesIn(this.store.snapshot);
          return keys.length > 0 ? `${keys.join(", ")}, which bean "${bean}" had already read` : undefined;
        });
      }
      return binding?.bound.value as T;
    };
  }

  /** Has the next check refuse the start if the test holds. */
  refuse(problem: string, switches: Hole["switches"], test: () => boolean): void {
    this.holes.push({ problem, switches, test });
  }

  /** Fails the start if an initializer changes the answer of this test, which chose a bean. */
  hold(bean: string, chosenBy: string, test: () => boolean): void {
    const answer = test();
    this.reliances.push(() =>
      test() === answer ? undefined : `${chosenBy}, which had already decided on bean "${bean}"`,
    );
  }

  /** Throws every fault of the selection and the properties. */
  check(): void {
    this.throwFaults(profileFaults(this.store.profiles, this.baked.profiles));
    this.checked = this.store.snapshot;
  }

  /**
   * As {@link check}, before an initializer's beans. It may yet add the profile that a `oneOf` lacks, unless they
   * depend on it.
   */
  checkEarly(usedProfiles: readonly string[], isActive = true): void {
    const { oneOf = [], atMostOneOf = [] } = this.baked.profiles;
    const rules = {
      ...this.baked.profiles,
      atMostOneOf: [...atMostOneOf, ...oneOf],
      oneOf: oneOf.filter((list) => list.some((name) => usedProfiles.includes(name))),
    };
    this.throwFaults(profileFaults(this.store.profiles, rules));
    this.isBeforeInitializer = isActive;
  }

  /** Runs one initializer. */
  async initialize<T>(bean: T, call: (bean: T, environment: MutableEnvironment) => unknown): Promise<void> {
    const { store } = this;
    const { mutable, finish } = mutableEnvironment(this.environment, store);
    this.beginInitializer();
    try {
      await call(bean, mutable);
    } finally {
      await finish();
    }
    await store.reload();
    this.endInitializer();
  }

  beginInitializer(): void {
    this.isBeforeInitializer = false;
  }

  /** Throws if it has changed what the beans before it rely on. */
  endInitializer(): void {
    this.answers.clear();
    const changed = new Set(this.reliances.flatMap((reliance) => reliance() ?? []));
    if (changed.size > 0) throw new Error(`its initializer changed ${[...changed].join("; and ")}`);
    for (const binding of this.bindings) binding.bound = binding.readFrom(this.store.snapshot);
  }

  /** Has each refresh publish its event. */
  publishTo(dispatcher: Dispatcher): void {
    this.dispatcher = dispatcher;
  }

  private snapshotFor(key: string): Snapshot {
    this.asked.add(idOf(parseKey(key)));
    return this.decider(key) ?? this.store.snapshot;
  }

  private profiles(expression?: string): readonly string[] {
    const answer = (): unknown =>
      expression === undefined ? this.store.profiles.join() : accepts(expression, this.store.profiles);
    if (this.isBeforeInitializer) {
      const before = answer();
      this.reliances.push(() =>
        answer() === before ? undefined : "the profiles, which a bean had already read from the Environment",
      );
    }
    return this.store.profiles;
  }

  private get(key: string): string | undefined {
    const text = this.store.snapshot.get(key);
    if (this.isBeforeInitializer) {
      this.reliances.push(() =>
        this.store.snapshot.peek(key) === text
          ? undefined
          : `${key}, which a bean had already read from the Environment`,
      );
    }
    return text;
  }

  private throwFaults(ofSelection: readonly string[]): void {
    // In a selection that was not proved, a hole's test means nothing.
    const holes = ofSelection.length > 0 ? [] : this.switches.openHoles(this.holes);
    const pins = Object.entries(this.baked.pinned ?? {})
      .filter(([key, value]) => !this.is(key, switchValue(value)))
      .map(([key]) => `the wiring is pinned to another value, but ${this.switches.describe(key)}`);
    this.holes = [];
    refuse("start", [
      ...ofSelection,
      ...pins,
      ...this.switches.faults,
      ...holes,
      ...this.bindings.flatMap(({ bound }) => bound.faults),
    ]);
  }

  async refresh(): Promise<void> {
    const reread = this.refreshing.then(async () => {
      const snapshot = await this.store
        .reread()
        .catch((cause: unknown) => Promise.reject(new Error(`cannot refresh: ${messageOf(cause)}`, { cause })));
      const bound = this.bindings.map((binding) => binding.readFrom(snapshot));
      refuse(
        "refresh",
        bound.flatMap(({ faults }) => faults),
      );
      const keys = snapshot.changesSince(this.store.snapshot);
      this.store.snapshot = snapshot;
      for (const [i, binding] of this.bindings.entries()) binding.bound = bound[i]!;
      return keys;
    });
    this.refreshing = reread.catch(() => {});
    const event = new EnvironmentChanged(await reread);
    const steps = [async () => this.dispatcher?.announce(event), ...this.followers];
    await runAll(steps.map((step) => ["", step]));
  }
}
