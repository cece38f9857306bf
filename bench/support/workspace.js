// The folder that holds the generated projects.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const BENCH = path.join(ROOT, "bench");
export const MODULE = "src/wiring.gen.ts";

const PACKAGE = JSON.stringify({ name: "beanwire-bench-project", private: true, type: "module" });
const LINKED = ["@types", "zod", "fastify"];
const COMPILER_OPTIONS = {
  target: "es2022",
  module: "nodenext",
  lib: ["es2022"],
  types: ["node"],
  strict: true,
  skipLibCheck: true,
  rootDir: "src",
};

/** @param {string} folder @param {Record<string, string>} files */
export function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    const file = path.join(folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  }
}

/** Leaves a project as it was before its first `generate`. @param {string} folder */
export function forgetWiring(folder) {
  fs.rmSync(path.join(folder, MODULE), { force: true });
  fs.rmSync(path.join(folder, "node_modules/.cache"), { recursive: true, force: true });
}

export class Workspace {
  /** @param {string} [kept] A folder to use in place of a temporary one. */
  constructor(kept) {
    this.isKept = kept !== undefined;
    this.folder = kept ?? fs.mkdtempSync(path.join(os.tmpdir(), "beanwire-bench-"));
  }

  /**
   * Writes a project in which beanwire is installed, and gives its folder.
   * @param {string} name @param {Record<string, string>} files @param {object} [compilerOptions]
   */
  project(name, files, compilerOptions) {
    const folder = path.join(this.folder, name);
    const manifest = path.join(folder, "package.json");
    if (fs.existsSync(folder) && !(fs.existsSync(manifest) && fs.readFileSync(manifest, "utf8") === PACKAGE)) {
      throw new Error(`${folder} is in the way, and is not a project of the benchmark`);
    }
    fs.rmSync(folder, { recursive: true, force: true });
    const tsconfig = { compilerOptions: { ...COMPILER_OPTIONS, ...compilerOptions }, include: ["src"] };
    writeFiles(folder, { "package.json": PACKAGE, "tsconfig.json": JSON.stringify(tsconfig, null, 2), ...files });
    const modules = path.join(folder, "node_modules");
    fs.mkdirSync(modules);
    fs.symlinkSync(ROOT, path.join(modules, "beanwire"), "junction");
    for (const one of LINKED) fs.symlinkSync(path.join(ROOT, "node_modules", one), path.join(modules, one), "junction");
    return folder;
  }

  close() {
    if (!this.isKept) fs.rmSync(this.folder, { recursive: true, force: true });
  }
}
