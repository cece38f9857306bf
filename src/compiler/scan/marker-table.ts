import ts from "./typescript.cjs";
import type { BeanCondition, Condition, Located } from "../model/definition.js";
import type { Place } from "../model/diagnostic.js";
import type { TypeKey } from "../model/type-key.js";
import type { MarkerArguments } from "./marker-arguments.js";
import { placeOf } from "./syntax.js";
import type { Value } from "./values.js";

/** What a marker says, however it was spelt. */
export type Meaning =
  | {
      readonly kind: "stereotype";
      readonly beanName?: string;
      readonly configuration: boolean;
      readonly properties?: { readonly prefix: Located<string>; readonly each: boolean };
    }
  | {
      readonly kind: "bean";
      readonly beanName?: string;
      readonly init?: Located<string>;
      readonly destroy?: Located<string> | false;
    }
  | { readonly kind: "import"; readonly classes: readonly { readonly symbol: ts.Symbol; readonly node: ts.Node }[] }
  | { readonly kind: "primary"; readonly rank: number }
  | { readonly kind: "order"; readonly position: number }
  | { readonly kind: "around"; readonly type: TypeKey | undefined }
  | { readonly kind: "replaces" | "each-bean"; readonly type: TypeKey | undefined }
  | { readonly kind: "qualifier" | "depends-on"; readonly names: readonly Located<string>[] }
  | { readonly kind: "condition"; readonly condition: Condition | undefined }
  | { readonly kind: "on-beans"; readonly test: BeanCondition["kind"]; readonly type: TypeKey | undefined }
  | { readonly kind: "predicate"; readonly symbol: ts.Symbol | undefined; readonly expected: boolean }
  | { readonly kind: "on-package"; readonly package: string | undefined }
  | { readonly kind: "fallback" | "inject" | "post-construct" | "pre-destroy" | "initializer" | "runner" }
  | { readonly kind: "before-init" | "after-init" }
  | { readonly kind: "listener"; readonly async: boolean; readonly fromParent: boolean }
  | { readonly kind: "scope"; readonly scope: Located<string> | undefined }
  | { readonly kind: "lazy" }
  | {
      readonly kind: "scheduled";
      readonly every: Located<string> | undefined;
      readonly delay: Located<string> | undefined;
    };

export type Marker = Meaning & {
  readonly name: string;
  readonly place: Place;
  /** As they were given, for a manifest. */
  readonly args: readonly Value[];
  readonly types: readonly TypeKey[];
};

/** Where a marker may stand. `bean` is a class or a `@Bean` method. */
export type Target = "class" | "bean" | "member" | "class-or-member";

type Entry = readonly [Target, (args: MarkerArguments) => Meaning];

const component: Entry = [
  "class",
  (args) => ({ kind: "stereotype", beanName: args.text(args.next(), "a name")?.value, configuration: false }),
];

export const MARKERS: Readonly<Record<string, Entry>> = {
  Component: component,
  Service: component,
  Repository: component,
  Controller: component,
  Configuration: ["class", () => ({ kind: "stereotype", configuration: true })],
  ConfigurationProperties: ["class", (args) => properties(args, false)],
  EachProperty: ["class", (args) => properties(args, true)],
  EachBean: ["bean", (args) => ({ kind: "each-bean", type: args.type() })],
  Import: ["class", imports],
  Bean: ["member", bean],
  Primary: ["bean", (args) => ({ kind: "primary", rank: args.number(args.next()) ?? 0 })],
  Fallback: ["bean", () => ({ kind: "fallback" })],
  Replaces: ["bean", (args) => ({ kind: "replaces", type: args.type() })],
  Qualifier: ["bean", (args) => ({ kind: "qualifier", names: args.texts("a label") })],
  Order: ["bean", (args) => ({ kind: "order", position: args.number(args.required("a number")) ?? 0 })],
  DependsOn: ["bean", (args) => ({ kind: "depends-on", names: args.texts("a bean's name") })],
  Profile: [
    "bean",
    (args) => ({ kind: "condition", condition: { kind: "profile", expressions: args.texts("a profile expression") } }),
  ],
  ConditionalOnProperty: ["bean", onProperty],
  ConditionalOnBean: ["bean", (args) => ({ kind: "on-beans", test: "bean", type: args.type() })],
  ConditionalOnMissingBean: ["bean", (args) => ({ kind: "on-beans", test: "missing-bean", type: args.optionalType() })],
  ConditionalOnSingleCandidate: ["bean", (args) => ({ kind: "on-beans", test: "single-candidate", type: args.type() })],
  ConditionalOnPackage: [
    "bean",
    (args) => ({
      kind: "on-package",
      package: args.text(args.required("a package's name"), "a package's name")?.value,
    }),
  ],
  Conditional: ["bean", predicate],
  Initializer: ["member", () => ({ kind: "initializer" })],
  Scope: ["bean", (args) => ({ kind: "scope", scope: args.text(args.required("a scope's name"), "a scope's name") })],
  Lazy: ["bean", () => ({ kind: "lazy" })],
  EventListener: ["member", listener],
  Around: ["class-or-member", (args) => ({ kind: "around", type: args.type() })],
  Runner: ["member", () => ({ kind: "runner" })],
  Scheduled: ["member", scheduled],
  BeforeInit: ["member", () => ({ kind: "before-init" })],
  AfterInit: ["member", () => ({ kind: "after-init" })],
  Inject: ["member", () => ({ kind: "inject" })],
  PostConstruct: ["member", () => ({ kind: "post-construct" })],
  PreDestroy: ["member", () => ({ kind: "pre-destroy" })],
};

export function ofKind<Kind extends Marker["kind"]>(
  markers: readonly Marker[],
  kind: Kind,
): (Marker & { kind: Kind })[] {
  return markers.filter((marker): marker is Marker & { kind: Kind } => marker.kind === kind);
}

function imports(args: MarkerArguments): Meaning {
  const classes = args
    .rest("a class")
    .flatMap((value) => args.reference(value, ts.SymbolFlags.Class, "only classes") ?? []);
  return { kind: "import", classes };
}

function bean(args: MarkerArguments): Meaning {
  const value = args.next();
  if (value?.kind !== "object") return { kind: "bean", beanName: args.text(value, "a name")?.value };
  const { name, init, destroy } = args.options(value, "name", "init", "destroy");
  return {
    kind: "bean",
    beanName: args.text(name, "a name")?.value,
    init: args.text(init, "a method's name"),
    destroy: destroy?.kind === "primitive" && destroy.value === false ? false : args.text(destroy, "a method's name"),
  };
}

function properties(args: MarkerArguments, each: boolean): Meaning {
  const prefix = args.key(!each);
  return { kind: "stereotype", configuration: false, properties: prefix && { prefix, each } };
}

function onProperty(args: MarkerArguments): Meaning {
  const key = args.key();
  const options = args.options(args.next(), "havingValue", "matchIfMissing");
  const value = args.scalar(options.havingValue) || null;
  return {
    kind: "condition",
    condition: key && { kind: "property", key, value, matchIfMissing: args.flag(options.matchIfMissing) ?? false },
  };
}

function predicate(args: MarkerArguments): Meaning {
  const named = args.reference(
    args.required("a function"),
    ts.SymbolFlags.Function | ts.SymbolFlags.Variable,
    "an exported function",
  );
  return { kind: "predicate", symbol: named?.symbol, expected: args.flag(args.next()) ?? true };
}

function listener(args: MarkerArguments): Meaning {
  const { async, fromParent } = args.options(args.next(), "async", "fromParent");
  return { kind: "listener", async: args.flag(async) ?? false, fromParent: args.flag(fromParent) ?? false };
}

function scheduled(args: MarkerArguments): Meaning {
  const given = args.required('options such as { every: "10s" }');
  const { every, delay } = args.options(given, "every", "delay");
  if (given && !every && !args.isFaulty) args.fail(placeOf(given.node), "the option every");
  const time = (value: Value | undefined): Located<string> | undefined => {
    const text = args.scalar(value);
    return text === undefined ? undefined : { value: text, place: placeOf(value!.node) };
  };
  return { kind: "scheduled", every: time(every), delay: time(delay) };
}
