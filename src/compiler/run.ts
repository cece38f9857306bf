// One run of a command: settings → scan → resolve → plan → emit.
import path from "node:path";
import { configKeys } from "./config-keys.js";
import { configSchema } from "./config-schema.js";
import { diffOf } from "./diff.js";
import { kindOf } from "./disk.js";
import { homeOf, Libraries } from "./libraries.js";
import { isLibrary, manifestOf } from "./library.js";
import type { BeanGraph } from "./model/account.js";
import { diagnostic, hasErrors, tidyDiagnostics, wholeFile, type Diagnostic, type Report } from "./model/diagnostic.js";
import type { Settings } from "./model/settings.js";
import { modulesOf, type Printed } from "./modules.js";
import { writeOutput, type Artifact } from "./output.js";
import { realPath, resolvePath } from "./paths.js";
import { prove, type Proved, type Proving } from "./prove.js";
import type { ConfigResult, GraphResult, Output, Result } from "./results.js";
import { markerRanges, Sources, type Range } from "./scan/index.js";
import { Selected } from "./selected.js";
import { loadSettings, type Options, type ProjectSettings } from "./settings.js";

/** What one run leaves for the next. None of it can change an answer. */
export class Memory {
  readonly sources = new Sources();
  readonly printed: Printed = new Map();
  settings: Settings | undefined;

  markerRanges(file: string, text: string): Range[] {
    const { settings, sources } = this;
    if (!settings) return [];
    return markerRanges(file, text, sources, settings, () => new Libraries(homeOf(settings), () => {}).all());
  }
}

export class Run {
  /** It has run code of the user's, whose result may depend on anything. */
  isVolatile = false;
  private readonly found: Diagnostic[] = [];
  private readonly outputs: Output[] = [];
  private readonly report: Report = (one) => void this.found.push(one);
  private readonly cwd: string;
  private readonly project: ProjectSettings | undefined;

  constructor(
    private readonly options: Options,
    private readonly memory: Memory,
  ) {
    memory.sources.beginRun();
    this.cwd = realPath(resolvePath(options.cwd ?? "."));
    this.project = loadSettings(options, this.report);
    memory.settings = this.project?.top ?? memory.settings;
  }

  async generate(): Promise<Result> {
    return this.write(await this.modules());
  }

  async library(excludeFromAuto: readonly string[] = []): Promise<Result> {
    return this.write(await this.manifest(excludeFromAuto));
  }

  /** A library need not have a module. If it has any, they are checked too. */
  async check(): Promise<Result> {
    const { project, options } = this;
    const hasManifest = !!project && !options.contexts?.length && isLibrary(project.top);
    const hasModules = !hasManifest || project.contexts.some(({ out }) => kindOf(out));
    const artifacts = [
      ...(hasManifest ? await this.manifest(undefined) : []),
      ...(hasModules ? await this.modules() : []),
    ];
    for (const { file, what, command, existing, isFresh, text, beanCount } of this.hasFailed() ? [] : artifacts) {
      if (isFresh) {
        this.outputs.push({ file, beanCount, isWritten: false });
        continue;
      }
      const message = `the ${what} is ${existing === undefined ? "missing" : "out of date"}`;
      const help = `run \`beanwire ${command}\`, with the same flags, and commit the result`;
      const diff = existing === undefined ? {} : { diff: await diffOf(existing, await text()) };
      this.report({ ...diagnostic("stale-wiring", wholeFile(file), message, help), ...diff });
    }
    return this.result();
  }

  async graph(): Promise<GraphResult> {
    const graphs = (await this.prove("account")).flatMap(([settings, { account, config }]): BeanGraph[] => {
      if (!account) return [];
      const { profiles, beans } = account.graph;
      const selected = new Selected(settings, config, settings.pin.profiles ?? [], {});
      const placed = beans.map((bean) => ({ ...this.relative(bean), needs: bean.needs.map(this.relative) }));
      return [
        {
          context: settings.name,
          ...account.graph,
          profiles: { ...profiles, default: selected.profiles },
          beans: placed,
        },
      ];
    });
    return { ...this.result(), graphs };
  }

  async config(env: NodeJS.ProcessEnv): Promise<ConfigResult> {
    const contexts = (await this.prove("account")).flatMap(([settings, { account, config }]) => {
      if (!account) return [];
      const selected = new Selected(settings, config, settings.pin.profiles ?? [], env);
      const keys = configKeys(account, selected, settings);
      return { context: settings.name, profiles: selected.profiles, keys, schema: configSchema(account) };
    });
    return { ...this.result(), contexts };
  }

  private async prove(purpose: Proving["purpose"]): Promise<[Settings, Proved][]> {
    const { project, options, memory } = this;
    if (!project) return [];
    const all = project.contexts;
    const chosen = all.filter(({ name }) => !options.contexts?.length || options.contexts.includes(name!));
    this.isVolatile ||= all.some(({ extensions }) => extensions.length > 0);
    const proved = await prove(
      { all, chosen, sources: memory.sources, purpose, onProgress: options.onProgress },
      this.report,
    );
    return [...(proved ?? [])].filter(([settings]) => chosen.includes(settings));
  }

  private async modules(): Promise<Artifact[]> {
    const proved = await this.prove("module");
    if (this.hasFailed()) return [];
    this.options.onProgress?.("Writing the module");
    const artifacts = modulesOf(
      proved.map(([settings, { graph }]) => [settings, graph!]),
      this.memory.printed,
      this.report,
    );
    return this.hasFailed() ? [] : artifacts;
  }

  private async manifest(excluded: readonly string[] | undefined): Promise<Artifact[]> {
    const { project, memory, report } = this;
    const artifact = project && (await manifestOf(project.top, project.contexts, excluded, memory.sources, report));
    return artifact && !this.hasFailed() ? [artifact] : [];
  }

  private async write(artifacts: readonly Artifact[]): Promise<Result> {
    for (const { file, isFresh, text, beanCount } of artifacts)
      if (isFresh || writeOutput(file, await text(), this.report))
        this.outputs.push({ file, beanCount, isWritten: !isFresh });
    return this.result();
  }

  private hasFailed(): boolean {
    return this.options.strict ? this.found.length > 0 : hasErrors(this.found);
  }

  private readonly relative = <T extends { readonly file: string }>(place: T): T => ({
    ...place,
    file: path.posix.relative(this.cwd, place.file),
  });

  private status(): Result["status"] {
    if (!this.project || this.found.some(({ code }) => code === "invalid-settings")) return "unusable";
    if (this.outputs.some((one) => one.isWritten)) return hasErrors(this.found) ? "faulty" : "written";
    return this.hasFailed() ? "faulty" : "fresh";
  }

  private result(): Result {
    const { found, outputs, relative } = this;
    return {
      status: this.status(),
      diagnostics: tidyDiagnostics(found).map((one) => ({ ...relative(one), related: one.related.map(relative) })),
      outputs: outputs.map(relative),
    };
  }
}
