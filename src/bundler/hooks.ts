// How each bundler is told of faults and of changes. They are known by shape, so none of them is a dependency.
import type { Outcome, Wiring } from "./wiring.js";

interface RollupContext {
  readonly meta: { readonly watchMode: boolean };
  error(message: string): never;
  warn(message: string): void;
  addWatchFile(file: string): void;
}

interface ViteServer {
  readonly config: { readonly logger: Record<"warn" | "error", (message: string) => void> };
  readonly ws: { send(payload: object): void };
}

interface EsbuildBuild {
  readonly initialOptions: { readonly absWorkingDir?: string };
  onStart(callback: () => Promise<object>): void;
  onResolve(options: { filter: RegExp }, callback: (args: EsbuildImport) => Promise<object | undefined>): void;
  resolve(path: string, options: Omit<EsbuildImport, "path">): Promise<object>;
}

interface EsbuildImport {
  readonly path: string;
  readonly kind: string;
  readonly resolveDir: string;
  readonly pluginData?: unknown;
}

interface Hook<Argument = unknown> {
  tap(name: string, callback: (argument: Argument) => void): void;
  tapPromise(name: string, callback: () => Promise<void>): void;
}

interface WebpackCompiler {
  readonly context: string;
  readonly watching?: { invalidate(): void };
  readonly webpack: { readonly WebpackError: new (message: string) => Error };
  readonly hooks: Record<"beforeCompile" | "watchRun" | "watchClose", Hook> & {
    readonly thisCompilation: Hook<Record<"errors" | "warnings", Error[]>>;
  };
}

const ASKED_BY_US = "beanwire";

export function rollupHooks(wiring: Wiring, isServing = (): boolean => false): object {
  return {
    async buildStart(this: RollupContext) {
      const { error, warning } = await wiring.update();
      if (this.meta.watchMode && !isServing()) {
        for (const file of wiring.inputs("files")) this.addWatchFile(file);
        // A new file changes the module, which the bundler does watch. One with a fault changes nothing, and starts no build.
        wiring.follow((outcome) => outcome.error && process.stderr.write(`${outcome.error}\n`));
      }
      if (warning) this.warn(warning);
      if (error && !isServing()) this.error(error);
    },
    closeWatcher: () => wiring.close(),
  };
}

export function viteHooks(wiring: Wiring): object {
  let server: ViteServer | undefined;
  function show({ error, warning }: Outcome): void {
    if (warning) server!.config.logger.warn(warning);
    if (!error) return;
    server!.config.logger.error(error);
    server!.ws.send({ type: "error", err: { message: error, stack: "", plugin: "beanwire" } });
  }
  return {
    ...rollupHooks(wiring, () => server !== undefined),
    configResolved: ({ root }: { root: string }) => void (wiring.options = { cwd: root, ...wiring.options }),
    async configureServer(given: ViteServer) {
      server = given;
      const outcome = await wiring.update();
      // A dev server starts so that the fault can be mended. Tests must not run against the old module.
      if (outcome.error && process.env["VITEST"]) throw new Error(outcome.error);
      show(outcome);
      wiring.follow(show);
    },
    closeBundle: () => server && wiring.close(),
  };
}

export function esbuildHooks(wiring: Wiring): object {
  const messages = (text: string | undefined): object[] => (text ? [{ text }] : []);
  return {
    setup(build: EsbuildBuild) {
      wiring.options = { cwd: build.initialOptions.absWorkingDir, ...wiring.options };
      build.onStart(async () => {
        const { error, warning } = await wiring.update();
        return { errors: messages(error), warnings: messages(warning) };
      });
      // What is to be watched can only be said along with a path, so it goes with that of the entry point.
      build.onResolve({ filter: /.*/ }, async ({ path, kind, resolveDir, pluginData }) => {
        if (kind !== "entry-point" || pluginData === ASKED_BY_US) return undefined;
        const resolved = await build.resolve(path, { kind, resolveDir, pluginData: ASKED_BY_US });
        return { ...resolved, watchFiles: wiring.inputs("files"), watchDirs: wiring.inputs("folders") };
      });
    },
  };
}

export function webpackHooks(wiring: Wiring): (compiler: WebpackCompiler) => void {
  return (compiler) => {
    const { hooks, webpack } = compiler;
    let outcome: Outcome = {};
    wiring.options = { cwd: compiler.context, ...wiring.options };
    hooks.beforeCompile.tapPromise("beanwire", async () => void (outcome = await wiring.update()));
    hooks.watchRun.tap("beanwire", () => wiring.follow(() => compiler.watching?.invalidate()));
    hooks.watchClose.tap("beanwire", () => void wiring.close());
    hooks.thisCompilation.tap("beanwire", ({ errors, warnings }) => {
      if (outcome.error) errors.push(new webpack.WebpackError(outcome.error));
      if (outcome.warning) warnings.push(new webpack.WebpackError(outcome.warning));
    });
  };
}
