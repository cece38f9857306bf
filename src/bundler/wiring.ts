import path from "node:path";
import MagicString from "magic-string";
import { Session, watch, type Result, type Watcher } from "../compiler/index.js";
import { coloursFor, pretty } from "../reporters/index.js";
import type { PluginOptions } from "./options.js";

/** Tells cheaply the many files that have no decorator at all. */
const MAY_BE_DECORATED = /(^|[\s{(,;/])@[\p{ID_Start}$_(]/u;
const PLAIN = coloursFor({}, {});

export interface Outcome {
  readonly error?: string;
  readonly warning?: string;
}

/** What the bundlers' hooks share. */
export class Wiring {
  private own: Session | undefined;
  private watcher: Watcher | undefined;
  private last: Result | undefined;

  constructor(public options: PluginOptions) {}

  /** Made at the first use, since a bundler tells its root only after the plugin is made. */
  private get session(): Session {
    return (this.own ??= new Session(this.options));
  }

  /** The faults as text, and the warnings if they are news. */
  async update(): Promise<Outcome> {
    const fresh = await this.session.update();
    this.last = fresh ?? this.last;
    return this.outcomeOf(this.last, fresh !== undefined);
  }

  /** A dev server builds nothing as a whole, so it would not notice a new bean that nothing imports yet. */
  follow(onChange: (outcome: Outcome) => void): void {
    const onResult = (result: Result): void => onChange(this.outcomeOf((this.last = result), true));
    this.watcher ??= watch(this.session, onResult, (error) => onChange({ error: String(error) }));
  }

  /** Less those of installed packages. */
  inputs(kind: "files" | "folders"): string[] {
    const own = this.session.inputs()[kind].filter((one) => !one.includes("/node_modules"));
    return own.map((one) => path.normalize(one));
  }

  async close(): Promise<void> {
    await this.watcher?.close();
  }

  /** The whole text keeps its lines, so a tool that drops the map still shows the right one. */
  async erase(
    code: string,
    id: string,
  ): Promise<{ code: string; map: ReturnType<MagicString["generateMap"]> } | undefined> {
    const file = id.replace(/\?.*$/, "");
    if (this.options.erase === false || !MAY_BE_DECORATED.test(code)) return undefined;
    if (!this.last) await this.update();
    const ranges = await this.session.markerRanges(file, code);
    if (ranges.length === 0) return undefined;
    const text = new MagicString(code);
    for (const [start, end] of ranges) text.update(start, end, ` ${code.slice(start, end).replace(/[^\r\n]/g, "")}`);
    return { code: text.toString(), map: text.generateMap({ source: file, includeContent: true, hires: "boundary" }) };
  }

  private outcomeOf(result: Result | undefined, isNews: boolean): Outcome {
    const text = result && pretty(result, PLAIN, path.resolve(this.options.cwd ?? ".")).trimEnd();
    if (!text) return {};
    if (result.status === "faulty" || result.status === "unusable") return { error: text };
    return isNews ? { warning: text } : {};
  }
}
