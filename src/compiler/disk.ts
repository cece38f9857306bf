// Every look at the disk that a result depends on goes through here, so that the cache and the watcher know them all.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { decodeText } from "../properties/text.js";

export interface Listing {
  readonly files: readonly string[];
  readonly directories: readonly string[];
}

/** By question, as a letter and a path, the answer that the disk gave. */
export type Trace = Map<string, string>;

/** Runs that overlap also note each other's questions, which does no harm. */
const traces = new Set<Trace>();
/** Stands for an answer that changed during the run, and matches none. */
const UNSETTLED = "?";

export const digestOf = (data: string | Uint8Array): string => createHash("sha1").update(data).digest("base64");

function note(question: string, answer: string): void {
  for (const trace of traces) trace.set(question, (trace.get(question) ?? answer) === answer ? answer : UNSETTLED);
}

export async function traced<T>(trace: Trace, work: () => Promise<T>): Promise<T> {
  traces.add(trace);
  try {
    return await work();
  } finally {
    traces.delete(trace);
  }
}

function attempt<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}

function rawKind(file: string): "file" | "folder" | "other" | "" {
  const stats = attempt(() => fs.statSync(file, { throwIfNoEntry: false }));
  return !stats ? "" : stats.isFile() ? "file" : stats.isDirectory() ? "folder" : "other";
}

function rawListing(folder: string): Listing {
  const listing = { files: [] as string[], directories: [] as string[] };
  for (const entry of attempt(() => fs.readdirSync(folder, { withFileTypes: true })) ?? []) {
    const isFolder = entry.isSymbolicLink() ? rawKind(`${folder}/${entry.name}`) === "folder" : entry.isDirectory();
    // The drafts of our own atomic writes come and go.
    if (!/^\..*\.tmp$/.test(entry.name)) listing[isFolder ? "directories" : "files"].push(entry.name);
  }
  return { files: listing.files.sort(), directories: listing.directories.sort() };
}

const rawRealPath = (file: string): string =>
  attempt(() => fs.realpathSync.native(file).replaceAll(path.sep, "/")) ?? file;

export function kindOf(file: string): ReturnType<typeof rawKind> {
  const kind = rawKind(file);
  note(`k${file}`, kind);
  return kind;
}

/** Throws as `fs` does. */
export function readBytes(file: string): Buffer {
  let bytes: Buffer | undefined;
  try {
    return (bytes = fs.readFileSync(file));
  } finally {
    if (traces.size > 0) note(`r${file}`, bytes ? digestOf(bytes) : "");
  }
}

export function readText(file: string): string | undefined {
  return attempt(() => decodeText(readBytes(file)));
}

export function listFolder(folder: string): Listing {
  const listing = rawListing(folder);
  note(`l${folder}`, JSON.stringify(listing));
  return listing;
}

export function followLinks(file: string): string {
  const real = rawRealPath(file);
  note(`p${file}`, real);
  return real;
}

function rawGit(folder: string, names: readonly string[]): string[] | null {
  const options = { cwd: folder, input: names.join("\0"), encoding: "utf8" } as const;
  const { status, stdout } = spawnSync("git", ["check-ignore", "--stdin", "-z"], options);
  return status === 0 || status === 1 ? stdout.split("\0") : null;
}

/** Those of a folder's files that git ignores, if it can say. */
export function askGit(folder: string, names: readonly string[]): string[] | null {
  const ignored = rawGit(folder, names);
  note(`g${folder}/${names.join("\0")}`, JSON.stringify(ignored));
  return ignored;
}

function answerTo(question: string): string | undefined {
  const file = question.slice(1);
  switch (question[0]) {
    case "k":
      return rawKind(file);
    case "r":
      return attempt(() => digestOf(fs.readFileSync(file))) ?? "";
    case "l":
      return JSON.stringify(rawListing(file));
    case "p":
      return rawRealPath(file);
    case "g":
      return JSON.stringify(rawGit(path.posix.dirname(file), path.posix.basename(file).split("\0")));
    default:
      return undefined;
  }
}

/** Whether the disk would give every answer again. Contents are compared, never times. */
export function stillHolds(trace: Iterable<readonly [string, string]>): boolean {
  for (const [question, answer] of trace) if (answerTo(question) !== answer) return false;
  return true;
}

/** Makes our own writing of a file no change. */
export function noteWritten(file: string, text: string): void {
  const [folder, name] = [path.posix.dirname(file), path.posix.basename(file)];
  for (const trace of traces) {
    trace.set(`r${file}`, digestOf(text)).set(`k${file}`, "file");
    const known = trace.get(`l${folder}`);
    if (known === undefined || known === UNSETTLED) continue;
    const { files, directories } = JSON.parse(known) as Listing;
    trace.set(`l${folder}`, JSON.stringify({ files: [...new Set([...files, name])].sort(), directories }));
  }
}

/** The files that were read, and the folders in which a change could change an answer. */
export function pathsOf(trace: Trace): { files: string[]; folders: string[] } {
  const folders = new Set<string>();
  for (const question of trace.keys())
    folders.add(question.startsWith("l") ? question.slice(1) : path.posix.dirname(question.slice(1)));
  for (const folder of folders) if (rawKind(folder) !== "folder") folders.add(path.posix.dirname(folder));
  return {
    files: [...trace].flatMap(([question, answer]) => (question.startsWith("r") && answer ? question.slice(1) : [])),
    folders: [...folders].filter((folder) => rawKind(folder) === "folder"),
  };
}
