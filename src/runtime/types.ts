// The types that a generated module builds its own from.
import type { ApplicationContext } from "../markers/index.js";
import type { StartOptions } from "./options.js";

type BeansIn<Scopes, Name> = Name extends keyof Scopes
  ? (Scopes[Name] extends { readonly beans: infer Beans } ? Beans : unknown) &
      (Scopes[Name] extends { readonly within: infer Outer } ? BeansIn<Scopes, Outer> : unknown)
  : unknown;

type ExternalsOf<Scopes, Name> = Name extends keyof Scopes
  ? Scopes[Name] extends { readonly externals: infer Externals }
    ? [externals: Externals]
    : [externals?: object]
  : [externals?: object];

/** What can open a scope: a context, or the scope that it lies within. */
export interface ScopeOpener<Beans, Scopes> {
  /** Returns at once. The scope's beans are made on first use, and closed with it. */
  openScope<Name extends (keyof Scopes & string) | "request">(
    name: Name,
    ...externals: ExternalsOf<Scopes, Name>
  ): OpenScope<Beans, Scopes, Name>;
}

/** One request, session or the like. */
export interface OpenScope<Beans = unknown, Scopes = unknown, Name = "request">
  extends ScopeOpener<Beans, Scopes>, AsyncDisposable {
  /** Its own beans, those of the scopes around it, and the context's. */
  readonly beans: Beans & BeansIn<Scopes, Name>;
  /** Makes this the scope that providers answer for, in `work` and in all that it starts. */
  run<T>(work: () => T): T;
  /** Closes the scopes inside it, then its beans in reverse order of making. */
  close(): Promise<void>;
}

/** What `createContext` gives. */
export interface WiredContext<Beans, Scopes = unknown> extends ApplicationContext, ScopeOpener<Beans, Scopes> {
  readonly beans: Beans;
}

/** The options of `createContext`. `Needs` has the beans whose consumers need less than their own type. */
export interface ContextOptions<Beans, Needs = unknown> extends StartOptions {
  readonly overrides?:
    | {
        readonly [Name in keyof Beans | keyof Needs]?:
          (Name extends keyof Needs ? Needs[Name] : Beans[Name & keyof Beans]) | undefined;
      }
    | undefined;
}
