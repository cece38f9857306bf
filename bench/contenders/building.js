// Turns a contender and a graph into a program that a probe can load.
import fs from "node:fs";
import path from "node:path";
import { serviceFiles } from "../projects/services.js";
import { beanwirePlugin, bundle } from "../support/bundling.js";
import { beanwire, tsc } from "../support/processes.js";
import { BENCH } from "../support/workspace.js";

/** @typedef {import("./contender.js").Contender} Contender */
/** @typedef {{ contender: Contender, title: string, entry: string }} Program */

/** Lets the CommonJS packages in an ES bundle load Node's own modules. */
const REQUIRE = 'const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);';
/** Split into chunks, NestJS would run before `reflect-metadata`. The other peers load nothing on demand. */
const FOR_PEERS = { splitting: false, banner: { js: REQUIRE } };

/** @param {Contender} contender */
function titleOf({ title, package: name }) {
  if (!name) return title;
  const { version } = JSON.parse(fs.readFileSync(path.join(BENCH, "node_modules", name, "package.json"), "utf8"));
  return `${title} ${version}`;
}

export class Builder {
  /** @param {import("../support/workspace.js").Workspace} workspace @param {string} part @param {import("./contender.js").Service[]} services */
  constructor(workspace, part, services) {
    this.workspace = workspace;
    this.part = part;
    this.services = services;
  }

  /** @param {Contender} contender @param {string} name */
  write({ dialect, main, compilerOptions, generatedBy }, name) {
    const singletons = this.services.filter(({ isScoped }) => !isScoped);
    const scoped = this.services.filter(({ isScoped }) => isScoped);
    const files = { ...serviceFiles(this.services, dialect), "src/main.ts": main(singletons, scoped) };
    const folder = this.workspace.project(`${this.part}-${name}`, files, compilerOptions);
    if (generatedBy === "command") beanwire(folder, "generate");
    return folder;
  }

  /** @param {Contender[]} contenders @returns {Promise<Program[]>} */
  async bundled(contenders) {
    const programs = [];
    for (const contender of contenders) {
      const folder = this.write(contender, contender.name);
      const plugins = contender.generatedBy === "plugin" ? [await beanwirePlugin()] : [];
      const { entry } = await bundle(folder, contender.package ? FOR_PEERS : { plugins });
      programs.push({ contender, title: titleOf(contender), entry });
    }
    return programs;
  }

  /** With no bundler, a file for each source. @param {Contender[]} contenders @returns {Program[]} */
  compiled(contenders) {
    return contenders.map((contender) => {
      const folder = this.write(contender, `tsc-${contender.name}`);
      tsc(folder, "--noCheck", "--outDir", "out");
      return { contender, title: titleOf(contender), entry: path.join(folder, "out/main.js") };
    });
  }
}
