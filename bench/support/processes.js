// Runs programs, each as a new process, and measures them.
import { spawnSync } from "node:child_process";
import path from "node:path";
import { BENCH, ROOT, forgetWiring } from "./workspace.js";

/** @typedef {{ ms: number, peak: number, stdout: string }} Run The peak is in bytes. */

export const BEANWIRE = path.join(ROOT, "bin/beanwire.js");
const TSC = path.join(ROOT, "node_modules/typescript/bin/tsc");

/** @param {string} name */
export const probeFile = (name) => path.join(BENCH, "probes", name);

/** @param {string} cwd @param {...string} args @returns {Run} */
export function node(cwd, ...args) {
  const began = performance.now();
  const { status, error, output } = spawnSync(process.execPath, ["--require", probeFile("peak.cjs"), ...args], {
    cwd,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    maxBuffer: 2 ** 28,
  });
  const ms = performance.now() - began;
  if (error) throw error;
  const [, stdout, stderr, peak] = output;
  if (status !== 0) throw new Error(`${args.join(" ")} failed in ${cwd}:\n${(stdout + stderr).slice(0, 4000)}`);
  return { ms, peak: Number(peak), stdout };
}

/** @param {string} cwd @param {...string} args */
export const tsc = (cwd, ...args) => node(cwd, TSC, ...args);

/** @param {string} cwd @param {...string} args */
export const beanwire = (cwd, ...args) => node(cwd, BEANWIRE, ...args);

/** Fails unless the command said what a run of the measured kind says. @param {Run} run @param {string} words */
export function saying(run, words) {
  if (!run.stdout.includes(words)) throw new Error(`expected "${words}", but got:\n${run.stdout.slice(-2000)}`);
  return run;
}

/** A `generate` with no module and no cache. @param {string} folder @param {number} beans */
export function firstGenerate(folder, beans) {
  forgetWiring(folder);
  return saying(beanwire(folder, "generate"), `Wrote src/wiring.gen.ts: ${beans} beans`);
}

/** Runs a probe on a built program, and gives its answer. @param {string} name @param {...string} args */
export function probe(name, ...args) {
  const run = node(BENCH, probeFile(name), ...args);
  return { ...run, answer: JSON.parse(run.stdout) };
}

/**
 * Measures each subject once a round, and begins each round with another, so that drift falls on all alike.
 * @template S, T
 * @param {S[]} subjects @param {number} rounds @param {(subject: S) => T} measure
 * @returns {T[][]} For each subject, its rounds.
 */
export function interleave(subjects, rounds, measure) {
  const results = subjects.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < subjects.length; turn++) {
      const index = (round + turn) % subjects.length;
      results[index].push(measure(subjects[index]));
    }
  }
  return results;
}
