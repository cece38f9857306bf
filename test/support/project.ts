import { execFile } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import ts from "typescript";
import { expect, onTestFinished } from "vitest";
import { check, generate } from "../../dist/esm/compiler/index.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const WIRING = "src/wiring.gen.ts";

const STRICT = {
  target: "es2022",
  module: "nodenext",
  lib: ["es2022", "esnext.disposable"],
  types: [],
  strict: true,
  declaration: true,
  verbatimModuleSyntax: true,
  exactOptionalPropertyTypes: true,
  noUncheckedIndexedAccess: true,
  noPropertyAccessFromIndexSignature: true,
  noUnusedLocals: true,
  skipLibCheck: true,
  rootDir: "src",
  outDir: "dist",
};

const TYPES = `Named Provider AsyncProvider BeanName BeanEntry Value Duration DataSize Environment
  MutableEnvironment EnvironmentChanged ContextRefreshed ApplicationReady ContextClosed
  ApplicationContext EventPublisher Externals Factory Assisted Interceptor Invocation`.split(/\s+/);

const parsedLibraries = new Map();

export function execute(command, args, cwd, env = {}) {
  const options = { cwd, env: { PATH: process.env.PATH, ...env }, maxBuffer: 1e8 };
  return new Promise((resolve) =>
    execFile(command, args, options, (error, stdout, stderr) => resolve({ status: error?.code ?? 0, stdout, stderr })),
  );
}

export function scratchFolder() {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "beanwire-")));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Imports what a snippet uses from beanwire, on its first line, so that tests stay short and line numbers hold. */
export function withImports(source) {
  const used = (pattern) => [...new Set(source.match(pattern) ?? [])];
  const values = used(/(?<=@)[A-Z]\w+(?=[<(])|\bcompose\b/g).filter(
    (name) => !new RegExp(`(const|function) ${name}\\b`).test(source),
  );
  const types = used(/\b[A-Z]\w+/g).filter((name) => TYPES.includes(name));
  const names = [...values, ...types.map((name) => `type ${name}`)];
  return names.length === 0 || source.includes('from "beanwire"')
    ? source
    : `import { ${names.join(", ")} } from "beanwire"; ${source}`;
}

/** A project in a scratch folder, with this checkout installed. */
export class Project {
  constructor(files = {}, { compilerOptions = {}, packageJson = {}, link = [], folder = scratchFolder() } = {}) {
    this.folder = folder;
    this.write({
      "package.json": JSON.stringify({ name: "app", type: "module", ...packageJson }),
      "tsconfig.json": JSON.stringify({ compilerOptions: { ...STRICT, ...compilerOptions }, include: ["src"] }),
      ...files,
    });
    for (const name of ["beanwire", "@types/node", ...link]) {
      const at = this.path(`node_modules/${name}`);
      fs.mkdirSync(path.dirname(at), { recursive: true });
      fs.symlinkSync(name === "beanwire" ? ROOT : path.join(ROOT, "node_modules", name), at, "junction");
    }
  }

  /** One source file, and optionally settings. */
  static of(source, settings, files = {}, options = {}) {
    const config = settings ? { "beanwire.config.ts": `export default ${JSON.stringify(settings)};` } : {};
    return new Project({ "src/beans.ts": withImports(source), ...config, ...files }, options);
  }

  path(file) {
    return path.join(this.folder, file);
  }

  write(files) {
    for (const [file, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(file)), { recursive: true });
      fs.writeFileSync(this.path(file), content);
    }
  }

  read(file = WIRING) {
    return fs.readFileSync(this.path(file), "utf8");
  }

  has(file = WIRING) {
    return fs.existsSync(this.path(file));
  }

  generate(options = {}) {
    return generate({ cwd: this.folder, cache: false, ...options });
  }

  check(options = {}) {
    return check({ cwd: this.folder, cache: false, ...options });
  }

  cli(...args) {
    return this.node([path.join(ROOT, "bin/beanwire.js"), ...args]);
  }

  node(args, env) {
    return execute(process.execPath, args, this.folder, env);
  }

  /** Each diagnostic of `generate`, with all its text in one string. */
  async faults(options) {
    const { diagnostics } = await this.generate(options);
    return diagnostics.map((d) => ({
      ...d,
      text: [d.message, ...d.related.map((r) => `${r.label} ${r.message}`), d.help].join("\n"),
    }));
  }

  /** Type-checks and emits, as tsc would. Gives its complaints. */
  compile() {
    const parsed = ts.getParsedCommandLineOfConfigFile(
      this.path("tsconfig.json"),
      {},
      { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} },
    );
    const host = ts.createCompilerHost(parsed.options);
    const { getSourceFile } = host;
    host.getSourceFile = (file, ...rest) => {
      if (!file.includes("/typescript/lib/")) return getSourceFile(file, ...rest);
      if (!parsedLibraries.has(file)) parsedLibraries.set(file, getSourceFile(file, ...rest));
      return parsedLibraries.get(file);
    };
    host.getCurrentDirectory = () => this.folder;
    const program = ts.createProgram({ ...parsed, rootNames: parsed.fileNames, host });
    return ts.formatDiagnostics([...ts.getPreEmitDiagnostics(program), ...program.emit().diagnostics], host);
  }

  /** Generates with no diagnostic but the given warnings, checks and compiles. */
  async build({ warnings = [], ...options } = {}) {
    expect((await this.faults(options)).map((d) => (d.severity === "warning" ? d.code : d.text))).toEqual(warnings);
    expect((await this.check(options)).status).toBe("fresh");
    expect(this.compile()).toBe("");
    return this;
  }

  /** Starts the built module in this process, with no variables but those given. */
  async start(options = {}) {
    const { createContext } = await import(pathToFileURL(this.path("dist/wiring.gen.js")).href);
    return createContext({ env: {}, ...options });
  }

  /** The message with which a start is refused. */
  refusal(options) {
    return this.start(options).then(
      () => expect.fail("the start was accepted"),
      (error) => error.message,
    );
  }

  /** Starts the built module in a new process and gives `expression`, in which `app` and `beans` are known. */
  async evaluate(expression, options = {}, env = {}) {
    const script = `
      const { createContext } = await import("./dist/wiring.gen.js");
      const app = await createContext(${JSON.stringify(options)}).catch((error) => {
        console.log(JSON.stringify({ refused: error.message }));
        process.exit();
      });
      const { beans } = app;
      console.log(JSON.stringify({ value: await (${expression}) }));`;
    const { stdout, stderr } = await this.node(["--input-type=module", "--eval", script], env);
    expect(stderr).toBe("");
    const { value, refused } = JSON.parse(stdout.trim().split("\n").at(-1));
    return refused === undefined ? value : { refused };
  }
}

/** Expects exactly these diagnostics, in order: each a code, then texts that it mentions. */
export async function expectFaults(project, ...expected) {
  const faults = await project.faults();
  expect(
    faults.map((d) => d.code),
    faults.map((d) => d.text).join("\n\n"),
  ).toEqual(expected.map(([code]) => code));
  for (const [i, [, ...mentions]] of expected.entries()) {
    for (const mention of mentions) expect(`${faults[i].file}:${faults[i].line} ${faults[i].text}`).toContain(mention);
    expect(faults[i].help).not.toBe("");
  }
  if (faults.some((d) => d.severity === "error")) expect(project.has()).toBe(false);
  return faults;
}
