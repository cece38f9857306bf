import fs from "node:fs/promises";
import path from "node:path";
import { variantsOf } from "../../properties/documents.js";
import { checkSize, formatOf, parseFile, type FileDocument } from "../../properties/formats/index.js";
import { maskPasswords } from "../../properties/secrets.js";

export interface ReadOptions {
  readonly isOptional: boolean;
  /** The names that config files have in a folder, such as `application`. */
  readonly baseNames: readonly string[];
  readonly envPrefix: string | undefined;
  /** Says whether to read a file, given its absolute path, so that none is read twice. */
  readonly isNew: (file: string) => boolean;
}

interface Found {
  readonly name: string;
  readonly profile?: string | undefined;
}

const ABSENT = ["ENOENT", "ENOTDIR"];

/** The documents of a file, a folder or a glob, relative to the working directory, lowest first. */
export async function readLocation(location: string, options: ReadOptions): Promise<FileDocument[]> {
  // `secrets[.yaml]` gives the format of a file that has no ending.
  const [, target = location, hint] = /^(.*)\[(\.\w+)\]$/.exec(location) ?? [];
  const files = await find(target, options.baseNames);
  if (files.length === 0 && !options.isOptional)
    throw new Error(
      `no config file is at ${maskPasswords(path.resolve(target))}; put optional: before it if it may be absent`,
    );

  const documents: FileDocument[] = [];
  for (const { name, profile } of files.filter((file) => options.isNew(path.resolve(file.name)))) {
    const format = formatOf(hint ?? name);
    if (!format)
      throw new Error(
        `cannot tell the format of ${name}; add it as in ${name}[.yaml], or end the name in .yaml, .json, .properties or .env`,
      );
    checkSize(name, (await fs.stat(name)).size);
    documents.push(
      ...(await parseFile({ name, format, profile, envPrefix: options.envPrefix, bytes: await fs.readFile(name) })),
    );
  }
  return documents;
}

async function find(target: string, baseNames: readonly string[]): Promise<Found[]> {
  const stats = await fs
    .stat(target)
    .catch((error: NodeJS.ErrnoException) => (ABSENT.includes(error.code ?? "") ? undefined : Promise.reject(error)));
  if (stats?.isDirectory()) return inFolder(target, baseNames);
  if (stats && !stats.isFile()) throw new Error(`${target} is not a regular file`);
  if (stats) return [{ name: target }];
  if (!/[*?{[]/.test(target)) return [];

  const { glob } = await import("tinyglobby");
  const pattern = target.replaceAll(path.sep, "/");
  const matches = await glob(pattern.replace(/\/$/, ""), {
    onlyFiles: !pattern.endsWith("/"),
    onlyDirectories: pattern.endsWith("/"),
    expandDirectories: false,
    absolute: path.isAbsolute(target),
  });
  const found = await Promise.all(
    matches
      .sort()
      .map(async (name) => (pattern.endsWith("/") ? inFolder(name, baseNames) : formatOf(name) ? [{ name }] : [])),
  );
  return found.flat();
}

/** A folder with `application.yaml` or its like gives those. Any other gives all its config files, by name. */
async function inFolder(folder: string, baseNames: readonly string[]): Promise<Found[]> {
  const names = (await fs.readdir(folder, { withFileTypes: true }))
    .filter((entry) => !entry.isDirectory())
    .map(({ name }) => name);
  const usual = baseNames.flatMap((base) => variantsOf(base, names));
  const files: Found[] =
    usual.length > 0
      ? usual
      : names
          .sort()
          .filter((name) => formatOf(name) && !name.startsWith("."))
          .map((name) => ({ name }));
  return files.map(({ name, profile }) => ({ name: path.join(folder, name), profile }));
}
