// What stands before the first bean of a module and after the last.
import { unique } from "../model/collections.js";
import type { Graph } from "../model/graph.js";
import type { Expression, Step } from "../model/steps.js";
import {
  awaited,
  call,
  chain,
  config,
  construct,
  data,
  life,
  literal,
  member,
  name,
  object,
  run,
  typedCall,
} from "./build.js";
import type { PlanSettings } from "./index.js";
import type { ModuleLayout } from "./layout.js";
import { externalsIn, homeOf, type Entry } from "./surface.js";

const constant = (variable: string, value: Expression): Step => ({ kind: "const", name: variable, value });

/** Reads the options and the environment. */
export function opening({ imports, isSync }: ModuleLayout, { setting }: Graph, entries: readonly Entry[]): Step[] {
  const read = (helper: string, given = setting.data): Expression =>
    call(imports.helper(helper), name("options"), data(given));
  const load = (helper: string): Expression => (isSync ? read(`${helper}Sync`) : awaited(read(helper)));
  const handed = externalsIn(entries, "").map(({ definition }) => definition.name);
  const externals = handed.length > 0 ? [constant("externals", read("externalsOf", handed))] : [];
  if (setting.kind === "profiles") return [...externals, constant("environment", load("openEnvironment"))];
  return [
    ...externals,
    constant("config", setting.kind === "child" ? read("childConfig") : load("loadConfig")),
    constant("environment", member(name("config"), "environment")),
  ];
}

/** The helpers of the features that the project uses. */
export function preamble(
  { imports, slots, overlapping }: ModuleLayout,
  { beans, setting }: Graph,
  { parent, hasChildren, scopes }: PlanSettings,
  isLarge: boolean,
): Step[] {
  const own = beans.filter(({ definition }) => !definition.inherited);
  const helper = (type: string, ...args: Expression[]): Expression =>
    construct(imports.helper(type), name("life"), ...args);
  const steps: Step[] = [];

  if (parent) {
    const joined = helper("Parent", member(name("options"), "parent"));
    steps.push(own.length < beans.length ? constant("parent", joined) : run(joined));
  }
  for (const [scope, within] of scopes) {
    if (scope !== "request" || within !== null)
      steps.push(run(life("declareScope", literal(scope), ...(within === null ? [] : [literal(within)]))));
  }
  const isCalled = own.some(
    ({ definition: { listeners, runners, timers } }) => listeners.length + runners.length + timers.length > 0,
  );
  if (isCalled || parent || hasChildren) {
    steps.push(constant("dispatcher", helper("Dispatcher")));
    if (setting.kind !== "profiles") steps.push(run(config("publishTo", name("dispatcher"))));
  }
  if (own.some(({ demand }) => demand)) steps.push(constant("demand", helper("OnDemand")));
  if (overlapping.size > 0) steps.push(constant("tasks", helper("Concurrency")));
  if (!isLarge) return steps;

  const shared = [...slots.values()].filter(({ home, bean }) => home === "property" && bean.demand);
  const prefix = parent ? "Own" : "";
  const holders = unique(shared.map(({ bean }) => homeOf(bean))).map((home) =>
    home ? `${prefix}Scopes[${JSON.stringify(home)}]["beans"]` : `${prefix}Beans`,
  );
  if (shared.length > 0)
    steps.push(constant("handles", typedCall(member(name("demand"), "draft"), holders.join(" & "))));
  return [...steps, constant("beans", typedCall(member(name("life"), "draft"), `${prefix}Beans`))];
}

/** Hands over the beans that were made at start. The others have put themselves there. */
export function ending(
  { imports, isSync, overlapping }: ModuleLayout,
  entries: readonly Entry[],
  isLarge: boolean,
): Step[] {
  const eager = entries
    .map(({ name: key, slots, isSure }) => {
      const made = slots.filter(({ bean }) => !bean.demand);
      return { name: key, slots: made, isSure: isSure && made.length === slots.length };
    })
    .filter(({ slots }) => slots.length > 0);
  const valueOf = ({ slots, isSure }: Entry): Expression => {
    const value = chain(
      "??",
      slots.map((slot) => slot.value),
    );
    return isSure && slots.at(-1)!.optional ? call(imports.helper("proved"), value) : value;
  };
  const listed = eager.filter(({ slots }) => slots[0]!.home !== "property");
  const names = new Set(listed.map((entry) => entry.name));
  const others = entries.filter((entry) => !entry.isSure && !names.has(entry.name)).map((entry) => entry.name);
  const beans = isLarge
    ? name("beans")
    : object(
        listed.map((entry) => [entry.name, valueOf(entry)]),
        listed.length > 0,
      );
  const args = [beans, ...(others.length > 0 ? [data(others)] : [])];
  const started = isSync
    ? typedCall(imports.helper("startedSync"), "Context", name("life"), ...args)
    : awaited(typedCall(member(name("life"), "started"), "Context", ...args));
  return [
    ...(overlapping.size > 0 ? [run(awaited(call(member(name("tasks"), "finish"))))] : []),
    ...(isLarge ? listed : []).map((entry): Step => ({
      kind: "assign",
      target: member(name("beans"), entry.name),
      value: valueOf(entry),
    })),
    { kind: "return", value: started },
  ];
}
