import fs from "node:fs";
import { expect } from "vitest";
import { library } from "../../dist/esm/compiler/index.js";
import { Project, withImports } from "./project.js";

/** A library with one entry point, `src/index.ts`, that is not yet built. */
export function libraryOf(name, files, { packageJson = {}, folder, compilerOptions } = {}) {
  const sources = typeof files === "string" ? { "src/index.ts": files } : files;
  const imported = Object.entries(sources).map(([file, text]) => [
    file,
    file.endsWith(".ts") ? withImports(text) : text,
  ]);
  const fields = {
    name,
    version: "1.0.0",
    exports: "./dist/index.js",
    beanwire: { manifest: "beanwire.manifest.json" },
  };
  return new Project(Object.fromEntries(imported), {
    folder,
    compilerOptions,
    packageJson: { ...fields, ...packageJson },
  });
}

export async function buildLibrary(project, excludeFromAuto) {
  expect((await library({ cwd: project.folder, excludeFromAuto })).diagnostics).toEqual([]);
  expect(project.compile()).toBe("");
  return project;
}

/** Builds a library in another project's node_modules, and takes its sources away as a registry would. */
export async function install(into, name, files, { excludeFromAuto, before, ...options } = {}) {
  const project = libraryOf(name, files, { ...options, folder: into.path(`node_modules/${name}`) });
  await before?.(project);
  await buildLibrary(project, excludeFromAuto);
  for (const file of ["src", "tsconfig.json", "application.yaml"])
    fs.rmSync(project.path(file), { recursive: true, force: true });
  return project;
}

export const dependingOn = (...names) => ({
  packageJson: { dependencies: Object.fromEntries(names.map((name) => [name, "*"])) },
});
