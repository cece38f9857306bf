import fs from "node:fs";
import path from "node:path";
import type { Result } from "../compiler/index.js";
import { coloursFor, github, json, pretty, printable, sarif, summary } from "../reporters/index.js";
import { EXIT, VERSION } from "./flags.js";

export const FORMATS = ["pretty", "json", "github", "sarif"];

export const colours = coloursFor(process.stdout, process.env);

export function print(text: string): void {
  process.stdout.write(text);
}

export function exitCodeOf({ status }: Result): number {
  return status === "unusable" ? EXIT.wrongCall : status === "faulty" ? EXIT.faults : EXIT.fine;
}

export function printResult(result: Result, format = "pretty"): number {
  const workspace = process.env["GITHUB_WORKSPACE"];
  if (format === "json") print(json(result));
  else if (format === "sarif") print(sarif(result, workspace, VERSION));
  else print(`${format === "github" ? github(result, workspace) : pretty(result, colours)}${summary(result)}\n`);
  return exitCodeOf(result);
}

/** For a command whose own answer takes stdout. */
export function printFaultsAside(result: Result): void {
  process.stderr.write(pretty(result, coloursFor(process.stderr, process.env)));
}

export function refuseCall(message: string): number {
  process.stderr.write(`error: ${printable(message)}\n`);
  return EXIT.wrongCall;
}

/** How the files begin that `graph` and `config --schema` write. An empty one has nothing to lose. */
const OUR_REPORT =
  /^\s*($|flowchart |digraph |\{\s*"version": 1,\s*"graphs"|\{\s*"\$schema": "https?:\/\/json-schema\.org|<!doctype html>[^<]*(<[^<]*){0,6}<title>Beans<)/i;

/** To a file if one is named, else to stdout. Gives whether that worked. */
export function deliver(text: string, file: string | undefined): boolean {
  if (file === undefined) {
    print(text);
    return true;
  }
  try {
    if (fs.statSync(file, { throwIfNoEntry: false })?.isFile() && !OUR_REPORT.test(fs.readFileSync(file, "utf8"))) {
      refuseCall(`${file} is not a graph or a schema, so it is left alone; name another file`);
      return false;
    }
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
    print(`Wrote ${printable(file)}.\n`);
    return true;
  } catch (error) {
    refuseCall(`cannot write ${file}: ${(error as Error).message}`);
    return false;
  }
}

/** On a terminal, says what is going on, and takes that back afterwards. The work blocks, so nothing can tick. */
export async function withProgress<T>(
  work: (onProgress: ((step: string) => void) | undefined) => Promise<T>,
): Promise<T> {
  if (!process.stderr.isTTY || process.env["TERM"] === "dumb") return work(undefined);
  const start = performance.now();
  const show = (text: string): void => void process.stderr.write(`\r\x1b[K${text}`);
  try {
    return await work((step) => show(`${step}… ${((performance.now() - start) / 1000).toFixed(1)} s`));
  } finally {
    show("");
  }
}

export function describeCrash(error: unknown): string {
  const details =
    error instanceof Error ? (process.env["BEANWIRE_DEBUG"] ? error.stack : error.message) : String(error);
  return `beanwire failed, and proved nothing: ${details}\nThis is a fault in beanwire. BEANWIRE_DEBUG=1 shows where.\n`;
}
