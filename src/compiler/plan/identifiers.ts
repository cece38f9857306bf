import { camelCase, isIdentifier } from "../model/names.js";
import { SCALAR_BINDERS } from "../model/shape.js";

const KEYWORDS = `abstract any arguments as async await bigint boolean break case catch class const continue debugger
  default delete do else enum eval export extends false finally for function if implements import in infer instanceof
  interface intrinsic keyof let never new null number object package private protected public readonly return static
  string super switch symbol this throw true try type typeof undefined unique unknown using var void while with yield`;

/**
 * What the template, the plan and a CommonJS build of the module use. All are kept whether used or not, so that names
 * stay put.
 */
const OWN_NAMES = `Awaited Beans ConstructorParameters Context ContextOptions Exclude Lifecycle Map Needs Object Omit
  OwnBeans OwnScopes Parameters ParentBeans ParentContext ParentScopes Promise ReadonlyMap ReturnType Scopes WiredContext _ bean beans
  config createContext demand dispatcher entryBean entryName environment error exports externals handles life module options
  own parent require tasks`;

/** The helpers that are types. */
export const HELPER_TYPES = ["Handle"];

/** By entry point, the functions of the runtime that a module may import. */
export const HELPERS: Readonly<Record<string, readonly string[]>> = {
  "beanwire/runtime": [
    ...HELPER_TYPES,
    "Concurrency",
    "Dispatcher",
    "OnDemand",
    "Parent",
    "externalsOf",
    "failedSync",
    "intercepted",
    "listOf",
    "mapOf",
    "openEnvironment",
    "openEnvironmentSync",
    "proved",
    "recordOf",
    "replacing",
    "setOf",
    "startedSync",
  ],
  "beanwire/runtime/config": [
    ...Object.values(SCALAR_BINDERS),
    ...["asEach", "asInstance", "asList", "asMap", "asObject", "asOneOf", "asRecord", "asSet", "optional"],
    ...["childConfig", "eachOf", "inOrder", "initializeSync", "loadConfig", "loadConfigSync", "valuesOf"],
  ],
};

/** Hands out the module's identifiers, each once. */
export class Identifiers {
  private readonly taken = new Set([...`${KEYWORDS} ${OWN_NAMES}`.split(/\s+/), ...Object.values(HELPERS).flat()]);

  reserve(name: string): void {
    this.taken.add(name);
  }

  /** The first of the wishes that is free, else the last with a number. */
  take(...wishes: string[]): string {
    const names = wishes.map(toIdentifier);
    let name = names.find((wish) => !this.taken.has(wish));
    for (let number = 2; name === undefined || this.taken.has(name); number++) name = `${names.at(-1)}${number}`;
    this.taken.add(name);
    return name;
  }

  isFree(name: string): boolean {
    return !this.taken.has(name);
  }
}

/** Names that begin with two underscores are left to compilers' helpers, and `arg1` and its like to factories. */
function toIdentifier(text: string): string {
  const name = isIdentifier(text) ? text : camelCase(text);
  return isIdentifier(name) && !/^__|^arg\d+$/.test(name) ? name : `bean${name}`;
}
