// The types that a module exports.
import { compareText, groupBy, unique } from "../model/collections.js";
import { isPrototype, needsArguments } from "../model/definition.js";
import type { WiredBean } from "../model/graph.js";
import type { Interface, Plan, TypeMember } from "../model/steps.js";
import type { PlanSettings } from "./index.js";
import type { ModuleLayout } from "./layout.js";
import type { Slot } from "./slots.js";

/** The beans that go by one name. No two of them are ever active together. */
export interface Entry {
  readonly name: string;
  readonly slots: readonly Slot[];
  readonly isSure: boolean;
}

export function entriesOf(slots: readonly Slot[], sureNames: readonly string[]): Entry[] {
  const sure = new Set(sureNames);
  const own = slots.filter(({ bean }) => !bean.definition.inherited);
  return [...groupBy(own, ({ bean }) => bean.definition.name)]
    .map(([name, named]): Entry => ({ name, slots: named, isSure: sure.has(name) }))
    .sort((a, b) => compareText(a.name, b.name));
}

/** In whose `beans` it stands: a scope's, with `""` the context's, and if it needs arguments, nobody's. */
export function homeOf({ definition }: WiredBean): string | undefined {
  if (needsArguments(definition)) return undefined;
  return !definition.scope || isPrototype(definition) ? "" : definition.scope.value;
}

/** The beans that the caller hands in, at start or with `home` to `openScope`. */
export function externalsIn(entries: readonly Entry[], home: string): WiredBean[] {
  const beans = entries.flatMap(({ slots }) => slots.map(({ bean }) => bean));
  return beans.filter((bean) => bean.definition.maker.kind === "external" && homeOf(bean) === home);
}

export function surfaceOf(
  layout: ModuleLayout,
  entries: readonly Entry[],
  { parent, scopes, hasChildren }: PlanSettings,
): Pick<Plan, "interfaces" | "aliases" | "options" | "needsOptions"> {
  const handed = (home: string): string =>
    unique(externalsIn(entries, home).map(({ definition }) => layout.imports.type(definition.maker.class)))
      .sort(compareText)
      .join(" & ");
  const ofScopes = scopes
    .map(([name, within]) => {
      const members: TypeMember[] = [
        { name: "within", type: within === null ? "" : JSON.stringify(within) },
        { name: "externals", type: handed(name) },
        { name: "beans", type: membersIn(layout, entries, name) },
      ].filter(({ type }) => type.length > 0);
      return { name, type: members.length > 0 ? members : "unknown" };
    })
    .filter(({ name, type }) => name !== "request" || type !== "unknown" || hasChildren || parent);
  const needs = entries.flatMap((entry) => needOf(layout, entry));

  const beans: Interface = {
    comment: "The beans by name. One that can be off may be `undefined`.",
    name: parent ? "OwnBeans" : "Beans",
    members: membersIn(layout, entries, ""),
  };
  const others: Interface[] = [
    { comment: "What each scope holds, and is given.", name: parent ? "OwnScopes" : "Scopes", members: ofScopes },
    { comment: "What an override must be, where `Beans` does not say it.", name: "Needs", members: needs },
  ];
  const required = [
    ...(parent ? ["readonly parent: ParentContext"] : []),
    ...(handed("") ? [`readonly externals: ${handed("")}`] : []),
  ];
  const options = `ContextOptions<${beans.name}${needs.length > 0 ? ", Needs" : ""}>`;
  return {
    interfaces: [beans, ...others.filter(({ members }) => members.length > 0)],
    aliases: [
      ...(parent
        ? ([
            ["Beans", "OwnBeans & Omit<ParentBeans, keyof OwnBeans>"],
            ["Scopes", "OwnScopes & ParentScopes"],
          ] as const)
        : []),
      ["Context", ofScopes.length > 0 ? "WiredContext<Beans, Scopes>" : "WiredContext<Beans>"],
    ],
    options: required.length > 0 ? `${options} & { ${required.join("; ")} }` : options,
    needsOptions: required.length > 0,
  };
}

function membersIn({ types }: ModuleLayout, entries: readonly Entry[], home: string): TypeMember[] {
  return entries.flatMap(({ name, slots, isSure }) => {
    const here = slots.filter(({ bean }) => homeOf(bean) === home);
    const absent = isSure && here.length === slots.length ? [] : ["undefined"];
    const type = [...unique(here.map(({ bean }) => types.ofFetched(bean))), ...absent].join(" | ");
    return here.length > 0 ? { name, type } : [];
  });
}

/** One override serves whichever of the beans is active. */
function needOf({ types }: ModuleLayout, { name, slots }: Entry): TypeMember[] {
  const beans = slots.map(({ bean }) => bean);
  const lesser = beans.map((bean) => types.ofOverride(bean));
  const isAsListed = beans.every((bean, i) => !lesser[i] && homeOf(bean) === "" && !bean.demand?.awaits);
  return isAsListed ? [] : [{ name, type: unique(beans.map((bean, i) => lesser[i] ?? types.of(bean))).join(" | ") }];
}
