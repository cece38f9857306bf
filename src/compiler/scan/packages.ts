import path from "node:path";
import ts from "./typescript.cjs";
import { cached } from "../model/collections.js";
import { system } from "./system.js";

/** The fields of a package.json that the scanner reads. */
interface PackageJson {
  readonly name?: unknown;
  readonly version?: unknown;
  readonly exports?: unknown;
  readonly main?: unknown;
  readonly types?: unknown;
  readonly typings?: unknown;
  readonly dependencies?: Readonly<Record<string, unknown>>;
  readonly devDependencies?: Readonly<Record<string, unknown>>;
  readonly optionalDependencies?: Readonly<Record<string, unknown>>;
  readonly peerDependencies?: Readonly<Record<string, unknown>>;
}

/** A missing or broken file reads as `undefined`: the package manager is the one to complain of it. */
export function packageJsonIn(folder: string): PackageJson | undefined {
  try {
    return (JSON.parse(system.readFile(`${folder}/package.json`) ?? "") as PackageJson | null) ?? undefined;
  } catch {
    return undefined;
  }
}

/** The folder, then each one above it. */
export function foldersUp(folder: string): string[] {
  const folders = [folder];
  for (let up; (up = path.posix.dirname(folder)) !== folder && up !== "."; folder = up) folders.push(up);
  return folders;
}

/** Tells which package a file belongs to. */
export class Packages {
  /** The folder of the application's package.json. */
  readonly home: string;
  private readonly names = new Map<string, string>();
  private readonly declared: ReadonlySet<string>;

  /** `folder` is the application's. In a library, `declaresAll`: what is installed is an application's to say. */
  constructor(
    folder: string,
    private readonly declaresAll: boolean,
  ) {
    this.home = foldersUp(folder).find((one) => packageJsonIn(one)) ?? folder;
    const json = packageJsonIn(this.home);
    this.declared = new Set(
      Object.keys({ ...json?.dependencies, ...json?.optionalDependencies, ...json?.peerDependencies }),
    );
  }

  /** Whether the application declares a package. One that is only for development is not there in production. */
  isDeclared(name: string): boolean {
    return this.declaresAll || this.declared.has(name);
  }

  /** The name in the nearest package.json that has one. */
  nameOf(file: string): string {
    const start = path.posix.dirname(file);
    return cached(this.names, start, () => {
      for (const folder of foldersUp(start)) {
        const name = this.names.get(folder) ?? packageJsonIn(folder)?.name;
        if (typeof name === "string") return name;
      }
      return "";
    });
  }

  /** Whether the symbol is one of our markers or marker types. */
  isOurs(symbol: ts.Symbol): boolean {
    const file = symbol.declarations?.[0]?.getSourceFile().fileName ?? "";
    return /\/markers\/[^/]+$/.test(file) && this.nameOf(file) === "beanwire";
  }
}
