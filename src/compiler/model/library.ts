// What `beanwire library` writes, and what an application makes of it. docs/libraries.md describes the format.

export const MANIFEST_VERSION = 1;

/** What the declaration file of a class does not say about one of its members. */
export interface ManifestMember {
  /** `constructor` for the constructor. */
  readonly name: string;
  /** The base class that declares it, if that is not exported. */
  readonly of?: string;
  readonly static?: boolean;
  readonly markers?: readonly string[];
  /** For a private member, its type as `: T`, or its signature as `(a: A): R`. */
  readonly private?: string;
  readonly typeParameters?: readonly string[];
  /** A field that has a default value. */
  readonly initialized?: boolean;
  /** The positions of the parameters that have one. */
  readonly defaults?: readonly number[];
  /** The hooks of a `@Bean` that must be awaited. */
  readonly awaits?: readonly string[];
}

export interface ManifestDeclaration extends Pick<ManifestMember, "markers" | "defaults" | "awaits"> {
  readonly kind: "class" | "function" | "externals" | "marker";
  /** The entry point, and the name that it exports, with dots through namespaces. */
  readonly from: string;
  readonly export: string;
  /** It is a bean of every application that depends on the library. */
  readonly auto?: boolean;
  /** That of its source, which a default name gains when it collides. */
  readonly folder?: string;
  readonly members?: readonly ManifestMember[];
  /** Of a marker. */
  readonly value?: string;
}

export interface ManifestDocument {
  readonly file: string;
  readonly profile?: string;
  readonly on?: string;
  readonly values: Readonly<Record<string, string>>;
}

/** Installed libraries hold this shape, so within one version it may only gain optional fields. */
export interface Manifest {
  readonly version: number;
  readonly package: string;
  readonly excludeFromAuto: readonly string[];
  /** The specifiers that the package can be imported by. */
  readonly entries: readonly string[];
  readonly declarations: readonly ManifestDeclaration[];
  /** The config files, lowest first. */
  readonly config: readonly ManifestDocument[];
}

/** An installed package that has a manifest. */
export interface Library {
  readonly name: string;
  /** With links followed. */
  readonly folder: string;
  readonly file: string;
  readonly manifest: Manifest;
  /** The folder of a package that depends on it, from which its name resolves. */
  readonly dependent: string;
  /** The name that it is installed under there, which an alias changes. */
  readonly installedAs: string;
  /** `direct`: the application declares it. `hoisted`: it does not, but can import it all the same. */
  readonly reach: "direct" | "hoisted" | "none";
}

/** A specifier of the library's own, under the name that it is installed as. */
export function installedSpecifier({ name, installedAs }: Library, specifier: string): string | undefined {
  return specifier === name || specifier.startsWith(`${name}/`)
    ? installedAs + specifier.slice(name.length)
    : undefined;
}
