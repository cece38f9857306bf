// What an extension sees. Users write against these types, so they may only grow.

/** A type, as matching sees it. */
export interface TypeInfo {
  /** Without its arguments: `Dao`. */
  readonly name: string;
  /** As a person would write it: `Dao<User>`. */
  readonly text: string;
  readonly args: readonly TypeInfo[];
}

/** A class, an interface or an alias at the top level of a file of the input. */
export interface DeclaredTypeInfo extends TypeInfo {
  readonly kind: "class" | "interface" | "alias";
  readonly file: string;
  readonly exported: boolean;
  /** All that it extends or implements, at any distance. */
  readonly supertypes: readonly TypeInfo[];
}

/** What markers say of a bean, and an extension can say instead. */
export interface BeanTraits {
  readonly name: string;
  /** Expressions of which one must hold, as in `@Profile`. None for a bean of every selection. */
  readonly profiles: readonly string[];
  readonly labels: readonly string[];
  /** The rank of `@Primary`. */
  readonly primary: number | null;
  readonly fallback: boolean;
  readonly order: number;
  readonly scope: string;
  readonly lazy: boolean;
}

/** A bean's definition. Its name has not yet gained a folder or type arguments. */
export interface BeanInfo extends BeanTraits {
  /** What messages call it: `SmtpMailer`, `Database.pool()`. */
  readonly title: string;
  readonly file: string;
  readonly package: string;
  readonly type: TypeInfo;
  /** The type with all its supertypes. */
  readonly provides: readonly TypeInfo[];
}

/** A class of the project, or what a method of another bean makes. */
export type NewBean = Partial<BeanTraits> &
  (
    | { readonly class: DeclaredTypeInfo }
    | {
        readonly type: DeclaredTypeInfo;
        readonly factory: BeanInfo;
        /** If it has a type parameter, that is `type`. */
        readonly method: string;
        /** Its first arguments. Its other parameters get beans. */
        readonly args?: readonly (string | number | boolean | null)[];
      }
  );

export interface ExtensionApi {
  /** The entry of `contexts` that is being built. */
  readonly context: string | null;
  /** As they are now, with those of libraries and of earlier extensions. */
  beans(): BeanInfo[];
  types(): DeclaredTypeInfo[];
  /** A key's text in the config files, under these profiles. Environment variables play no part. */
  property(key: string, profiles?: readonly string[]): string | undefined;
  add(bean: NewBean): BeanInfo;
  change(bean: BeanInfo, traits: Partial<BeanTraits>): BeanInfo;
  rename(bean: BeanInfo, name: string): BeanInfo;
  /** What only it makes or imports goes with it. */
  remove(bean: BeanInfo): void;
  /** An error fails the run. */
  report(fault: {
    readonly severity?: "error" | "warning";
    readonly message: string;
    readonly help?: string;
    readonly at?: BeanInfo | DeclaredTypeInfo;
  }): void;
}

/** The default export of a module that `extensions` lists. It runs at build time, before the proof. */
export type Extension = (api: ExtensionApi) => void | Promise<void>;

export function defineExtension(extension: Extension): Extension {
  return extension;
}
