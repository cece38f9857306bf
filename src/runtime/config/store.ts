import type { Properties } from "../../markers/index.js";
import { parseKey } from "../../properties/keys.js";
import type { ProfileRules } from "../../properties/selection.js";
import { fromObject } from "../../properties/sources.js";
import { Source } from "../../properties/tree.js";
import { readOptions, type StartOptions } from "../options.js";
import { activeProfiles } from "../profiles.js";
import { readStartFiles } from "./imports.js";
import { Snapshot, type Layers } from "./snapshot.js";

type BakedValues = Readonly<Record<string, string>>;

/** What the build hands over. Committed modules hold this shape, so it may only gain optional fields. */
export interface Baked {
  readonly profiles: ProfileRules;
  readonly envPrefix?: string | undefined;
  /** Default: `application`. */
  readonly baseNames?: readonly string[];
  readonly pinned?: BakedValues;
  /** The config files, lowest first, with their placeholders unresolved. */
  readonly documents?:
    | readonly {
        readonly file: string;
        readonly profile?: string;
        readonly on?: string;
        readonly library?: boolean;
        readonly values: BakedValues;
      }[]
    | undefined;
}

export type Supplier = Properties | (() => Properties | Promise<Properties>);

export interface Added {
  readonly name: string;
  readonly end: "first" | "last";
  readonly supplier: Supplier;
  source: Source;
}

function sourceOf(values: BakedValues, origin: string, literal = false): Source {
  return new Source(Object.entries(values).map(([key, text]) => ({ path: parseKey(key), text, origin, literal })));
}

function addedSource(name: string, values: unknown): Source {
  if (typeof values !== "object" || values === null)
    throw new TypeError(`the source "${name}" must be an object of properties`);
  return fromObject(values, `the source "${name}"`);
}

/** Holds the sources of one context, and the snapshot that they give now. */
export class Store {
  snapshot: Snapshot;
  /** The beans that the caller has overridden, whose properties nobody needs. */
  readonly overrides: Readonly<Record<string, unknown>>;
  private readonly addedProfiles: string[] = [];
  protected added: Added[] = [];

  constructor(
    options: StartOptions,
    protected readonly baked: Baked,
  ) {
    const { envPrefix, pinned = {}, documents = [] } = baked;
    this.overrides = Object.assign(Object.create(null) as Record<string, unknown>, options.overrides);
    this.snapshot = new Snapshot({
      first: [],
      given: readOptions(options, envPrefix),
      files: [],
      pinned: sourceOf(pinned, "the pin", true),
      baked: documents.map(({ file, values, ...rest }) => ({ ...rest, source: sourceOf(values, file) })),
      last: [],
    });
  }

  get profiles(): readonly string[] {
    return this.snapshot.profiles ?? [];
  }

  addProfile(name: string): void {
    this.addedProfiles.push(name);
    this.snapshot = this.selected(this.snapshot.layers);
  }

  async add(end: Added["end"], name: string, supplier: Supplier): Promise<void> {
    this.put(end, name, supplier, await (typeof supplier === "function" ? supplier() : supplier));
    await this.reload();
  }

  /** A source of the same name is replaced. */
  put(end: Added["end"], name: string, supplier: Supplier, values: unknown): void {
    const source = addedSource(name, values);
    this.added = [...this.added.filter((other) => other.name !== name), { name, end, supplier, source }];
  }

  /** Selects the profiles anew, and reads no file. */
  settle(): void {
    this.snapshot = this.selected(this.layersWith(this.added));
  }

  /** Reads the files again, and selects the profiles anew. */
  async reload(): Promise<void> {
    const layers = this.layersWith(this.added);
    this.snapshot = this.selected({ ...layers, files: await this.readFiles(layers, (base) => this.select(base)) });
  }

  /** What the files and the added sources give now, for the profiles that the context has. Changes nothing. */
  async reread(): Promise<Snapshot> {
    const layers = this.layersWith(await this.fetchAdded());
    return new Snapshot({ ...layers, files: await this.readFiles(layers, () => this.profiles) }, this.profiles);
  }

  protected async fetchAdded(): Promise<Added[]> {
    const added: Added[] = [];
    for (const one of this.added)
      added.push(
        typeof one.supplier === "function" ? { ...one, source: addedSource(one.name, await one.supplier()) } : one,
      );
    return added;
  }

  protected layersWith(added: readonly Added[]): Layers {
    const at = (end: Added["end"]): Source[] => added.filter((one) => one.end === end).map(({ source }) => source);
    return { ...this.snapshot.layers, first: at("first").reverse(), last: at("last") };
  }

  private readFiles(layers: Layers, select: (base: Snapshot) => readonly string[]): Promise<Layers["files"]> {
    const { baseNames = ["application"], envPrefix } = this.baked;
    return readStartFiles(layers, select, { baseNames, envPrefix });
  }

  private select(base: Snapshot): readonly string[] {
    return Object.freeze(activeProfiles(base.askedProfiles(), this.addedProfiles, this.baked.profiles));
  }

  private selected(layers: Layers): Snapshot {
    return new Snapshot(layers, this.select(new Snapshot(layers)));
  }
}
