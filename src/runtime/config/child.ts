import type { ProfileRules } from "../../properties/selection.js";
import { lifetimeOf } from "../context.js";
import type { Dispatcher } from "../dispatcher.js";
import type { StartOptions } from "../options.js";
import { activeProfiles } from "../profiles.js";
import { CONFIG, Config, type Predicate } from "./config.js";
import { Snapshot, type Layers } from "./snapshot.js";
import { Store, type Baked } from "./store.js";

/** The properties of a child context: its parent's, with its own options and config files laid over their like. */
export function childConfig(
  options: StartOptions & { readonly parent: unknown },
  own: Pick<Baked, "documents">,
): Config {
  const { environment } = lifetimeOf(options?.parent, "the parent option").context;
  const parent = (environment as { [CONFIG]?: Config })[CONFIG];
  if (!parent) throw new Error("cannot start: the parent is of another module, or the wiring is stale");
  const { profiles, envPrefix } = parent.baked;
  const baked = { profiles, envPrefix, documents: own.documents };
  return new ChildConfig(parent, new ChildStore(parent.store, options, baked), baked);
}

function refuseOtherProfiles(asked: readonly string[], active: readonly string[], rules: ProfileRules): void {
  const others = asked.length > 0 ? activeProfiles(asked, [], rules).filter((name) => !active.includes(name)) : [];
  if (others.length > 0)
    throw new Error(`cannot start: a child has its parent's profiles, and those lack "${others.join('", "')}"`);
}

class ChildStore extends Store {
  private readonly own: Layers;

  constructor(
    private readonly parent: Store,
    options: StartOptions,
    baked: Baked,
  ) {
    super({ ...options, env: options.env ?? {} }, baked);
    this.own = this.snapshot.layers;
    refuseOtherProfiles(this.snapshot.askedProfiles(), parent.profiles, baked.profiles);
    this.snapshot = this.over(this.own);
  }

  override addProfile(name: string): void {
    refuseOtherProfiles([name], this.parent.profiles, this.baked.profiles);
  }

  override settle(): void {
    this.snapshot = this.over(this.layersWith(this.added));
  }

  override reload(): Promise<void> {
    return Promise.resolve(this.settle());
  }

  override async reread(): Promise<Snapshot> {
    return this.over(this.layersWith(await this.fetchAdded()));
  }

  private over({ first, last }: Layers): Snapshot {
    const { layers, profiles } = this.parent.snapshot;
    return new Snapshot(
      {
        ...layers,
        first: [...first, ...this.own.given.sources, ...layers.first],
        baked: [...layers.baked, ...this.own.baked],
        last: [...layers.last, ...last],
      },
      profiles,
    );
  }
}

/** What chose the parent's beans keeps its answer here, whatever has been given or refreshed since. */
class ChildConfig extends Config {
  constructor(
    private readonly parent: Config,
    store: Store,
    baked: Baked,
  ) {
    super(store, baked);
  }

  override decider(key: string): Snapshot | undefined {
    return this.parent.decider(key) ?? super.decider(key);
  }

  override answerOf(predicate: Predicate): boolean | undefined {
    return this.parent.answerOf(predicate) ?? super.answerOf(predicate);
  }

  override publishTo(dispatcher: Dispatcher): void {
    const follow = (): Promise<void> => super.refresh();
    super.publishTo(dispatcher);
    this.parent.followers.add(follow);
    dispatcher.context.lastActions.push(() => this.parent.followers.delete(follow));
  }

  override refresh(): Promise<void> {
    return this.parent.refresh();
  }
}
