import type { BeanGraph, ContextProperties, GraphBean, When } from "../compiler/index.js";
import type { Colours } from "./colours.js";
import { aligned, printable } from "./text.js";

const ifAny = ({ text }: When): string => (text === "always" ? "" : `when ${text}`);

/** Where a bean is declared, when it is active, what it gets and why, and who needs it. */
export function explanation(graph: BeanGraph, bean: GraphBean, { bold, dim }: Colours): string {
  const byId = new Map(graph.beans.map((one) => [one.id, one]));
  const nameOf = (id: string): string => byId.get(id)!.name;
  const { name, title, file, line, active, scope, lazy, markers, provides } = bean;
  const facts = [
    ["declared", `${file}:${line}`],
    ...(graph.context === null ? [] : [["context", graph.context]]),
    ["active", ifAny(active) && active.text !== "never" ? ifAny(active) : active.text],
    ["lifetime", lazy && scope === "singleton" ? "lazy singleton" : scope],
    ...(markers.length > 0 ? [["markers", markers.join(" ")]] : []),
    ["provides", provides.join(", ")],
  ];
  const needs = bean.needs.flatMap(({ name: need, type, property, gets, passedOver }) => [
    printable(`  ${need}: ${type}`),
    ...aligned(
      [
        ...(property === undefined ? [] : [["reads", property, ""]]),
        ...gets.map(({ bean: id, when, deferred }) => [deferred ? "can get" : "gets", nameOf(id), ifAny(when)]),
        ...passedOver.map(({ bean: id, reason }) => ["not", nameOf(id), reason]),
      ],
      "    ",
    ),
  ]);
  const users = graph.beans.flatMap((other) =>
    other.needs.flatMap((need) => [
      ...need.gets
        .filter((one) => one.bean === bean.id)
        .map(({ when }) => [other.name, need.name, `${need.file}:${need.line}`, ifAny(when)]),
      ...need.passedOver
        .filter((one) => one.bean === bean.id)
        .map(({ reason }) => [other.name, need.name, `${need.file}:${need.line}`, `not where it ${reason}`]),
    ]),
  );
  const section = (heading: string, lines: readonly string[]): string[] => [
    "",
    bold(heading),
    ...(lines.length > 0 ? lines : [dim("  nothing")]),
  ];
  const heading = `${bold(printable(name))} ${dim(printable(title))}`;
  return `${[heading, ...aligned(facts, "  "), ...section("Needs", needs), ...section("Needed by", aligned(users, "  "))].join("\n")}\n`;
}

export function propertyTable({ context, profiles, keys }: ContextProperties, { bold }: Colours): string {
  const rows = keys.map(({ key, type, required, value, origin, variable }) => [
    key,
    type ?? "",
    value === null ? (required ? "(required)" : "(not set)") : JSON.stringify(value),
    origin ?? "",
    variable,
  ]);
  const [head, ...lines] = aligned([["key", "type", "value", "origin", "variable"], ...rows]);
  const heading = printable(
    `${context === null ? "Profiles" : `Context ${context}, profiles`}: ${profiles.join(", ")}`,
  );
  return `${[heading, "", ...(keys.length > 0 ? [bold(head!), ...lines] : ["No bean reads a property."])].join("\n")}\n`;
}
