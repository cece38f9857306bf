import { cached, compareText, groupBy } from "../model/collections.js";
import type { Export, ImportStyle } from "../model/definition.js";
import { camelCase, capitalize } from "../model/names.js";
import type { Expression, Import, Step } from "../model/steps.js";
import { awaited, call, literal, member, name } from "./build.js";
import { HELPER_TYPES, HELPERS, type Identifiers } from "./identifiers.js";
import { specifierBetween } from "./specifiers.js";

/** What the template itself uses of the runtime's first entry point. */
export const FIXED = [
  { exported: "ContextOptions", local: "ContextOptions", typeOnly: true },
  { exported: "Lifecycle", local: "Lifecycle", typeOnly: false },
  { exported: "WiredContext", local: "WiredContext", typeOnly: true },
];

interface Entry {
  readonly target: Export;
  local: string;
  isType: boolean;
  isValue: boolean;
}

const moduleOf = ({ from }: Export): string =>
  from.kind === "file" ? from.path : from.kind === "package" ? from.specifier : "";
const keyOf = (target: Export): string => JSON.stringify([moduleOf(target), target.name]);

export const isOurs = ({ specifier }: Import): boolean => specifier === "beanwire" || Object.hasOwn(HELPERS, specifier);

/** Names what the module imports, and keeps count of how each name is used. */
export class Imports {
  private readonly entries = new Map<string, Entry>();
  private readonly helpers = new Set<string>();
  private readonly eager: ReadonlySet<string>;

  /** `eager` are the classes that every start needs. Any other file is loaded in the branch that needs it. */
  constructor(
    targets: readonly Export[],
    eager: readonly Export[],
    identifiers: Identifiers,
    private readonly out: string,
    private readonly style: ImportStyle,
  ) {
    this.eager = new Set(["", ...eager.map(moduleOf)]);
    for (const target of targets)
      cached(this.entries, keyOf(target), () => ({ target, local: target.name, isType: false, isValue: false }));
    const sorted = [...this.entries].sort(([a], [b]) => compareText(a, b)).map(([, entry]) => entry);
    for (const { target } of sorted) if (target.from.kind === "global") identifiers.reserve(target.name);

    // Those with a name to themselves choose first. Namesakes all gain their folder or their file.
    const imported = sorted.filter(({ target }) => target.from.kind !== "global");
    const groups = [...groupBy(imported, ({ target }) => target.localName)];
    const isPlain = ([wish, group]: [string, Entry[]]): boolean => group.length === 1 && identifiers.isFree(wish);
    const namesakes = groups.filter((group) => !isPlain(group));
    for (const [wish, [entry]] of groups.filter(isPlain)) entry!.local = identifiers.take(wish);
    for (const entry of namesakes.flatMap(([, group]) => group))
      entry.local = identifiers.take(qualifiedName(entry.target, this.specifier(entry.target, "none")));
  }

  helper(helper: string): Expression {
    this.helpers.add(helper);
    return name(helper);
  }

  helperType(helper: string): string {
    this.helpers.add(helper);
    return helper;
  }

  /** The types of the parent's module, as `ParentBeans` and so on. */
  ofParent(path: string): Import {
    return {
      specifier: specifierBetween(this.out, path, this.style.static, false),
      names: ["Beans", "Context", "Scopes"].map((exported) => ({
        exported,
        local: `Parent${exported}`,
        typeOnly: true,
      })),
    };
  }

  type(target: Export): string {
    const entry = this.entries.get(keyOf(target))!;
    entry.isType = true;
    return [entry.local, ...target.members].join(".");
  }

  value(target: Export): Expression {
    const entry = this.entries.get(keyOf(target))!;
    entry.isValue = true;
    return target.members.reduce((of, key) => member(of, key), name(entry.local));
  }

  isEager(target: Export): boolean {
    // From CommonJS, `import()` would load the other half of a dual package.
    return this.eager.has(moduleOf(target)) || (this.style.commonJs && target.from.kind === "package");
  }

  /** As {@link value}, where no branch has loaded the file. */
  valueInPlace(target: Export): Expression {
    if (this.isEager(target)) return this.value(target);
    const module = awaited(call(name("import"), literal(this.specifier(target, this.style.dynamic))));
    const path = [
      ...(target.name === "default" && this.isInterop(target) ? ["default"] : []),
      target.name,
      ...target.members,
    ];
    return path.reduce((of, key) => member(of, key), module);
  }

  /** By module, the dynamic imports of a branch that uses these classes. */
  loads(targets: readonly Export[]): Map<Export, Step> {
    const lazy = targets.filter((target) => !this.isEager(target));
    const steps = [...groupBy(lazy, moduleOf).values()].map((group): [Export, Step] => {
      const first = group[0]!;
      const entries = new Set(group.map((target) => this.entries.get(keyOf(target))!));
      const names = [...entries].map(({ target, local }) => ({ exported: target.name, local }));
      const interop = this.isInterop(first) && names.some(({ exported }) => exported === "default");
      return [first, { kind: "load", specifier: this.specifier(first, this.style.dynamic), names, interop }];
    });
    return new Map(steps);
  }

  /** The runtime, then packages, then files. */
  statements(): Import[] {
    const used = [...this.entries.values()].filter(
      ({ target, isType, isValue }) => target.from.kind !== "global" && (isType || (isValue && this.isEager(target))),
    );
    const own = [...groupBy(used, ({ target }) => this.specifier(target, this.style.static))].map(
      ([specifier, entries]) => ({
        specifier,
        names: entries.map(({ target, local, isValue }) => ({
          exported: target.name,
          local,
          typeOnly: !isValue || !this.isEager(target),
        })),
      }),
    );
    const isFile = ({ specifier }: Import): number => Number(specifier.startsWith("."));
    own.sort((a, b) => isFile(a) - isFile(b) || compareText(a.specifier, b.specifier));
    const runtime = Object.entries(HELPERS).map(([specifier, all], i) => {
      const names = all
        .filter((one) => this.helpers.has(one))
        .map((one) => ({ exported: one, local: one, typeOnly: HELPER_TYPES.includes(one) }));
      return { specifier, names: i === 0 ? [...FIXED, ...names] : names };
    });
    return [...runtime.filter(({ names }) => names.length > 0), ...own].map(({ specifier, names }) => ({
      specifier,
      names: names.sort((a, b) => Number(a.typeOnly) - Number(b.typeOnly) || compareText(a.exported, b.exported)),
    }));
  }

  /** The same, with all that is beanwire's taken from one file of helpers. */
  through(helpers: string, statements: readonly Import[]): Import[] {
    const names = statements.filter(isOurs).flatMap((one) => one.names);
    const specifier = specifierBetween(this.out, helpers, this.style.static, false);
    return [{ specifier, names }, ...statements.filter((one) => !isOurs(one))];
  }

  private isInterop({ from }: Export): boolean {
    return from.kind === "file" && from.commonJs && this.style.nodeInterop;
  }

  private specifier(target: Export, ending: ImportStyle["static"]): string {
    return target.from.kind === "file"
      ? specifierBetween(this.out, target.from.path, ending, this.style.jsx)
      : moduleOf(target);
  }
}

/** `BillingClient` for `Client` in `billing/client.ts`, or in `billing.ts`. The checkout's own path plays no part. */
function qualifiedName({ localName }: Export, specifier: string): string {
  const [file = "", folder = ""] = specifier
    .replace(/\.[cm]js$/, "")
    .split("/")
    .reverse();
  const isTelling = file !== "index" && !localName.toLowerCase().endsWith(camelCase(file).toLowerCase());
  return `${capitalize(camelCase(isTelling ? file : folder)) || "App"}${capitalize(localName)}`;
}
