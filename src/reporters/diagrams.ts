// The graph as Mermaid and as DOT. Nodes have numbers for ids, so that users' text stands only in labels.
import type { BeanGraph, GraphBean } from "../compiler/index.js";

interface Arrow {
  readonly from: number;
  readonly to: number;
  readonly label: string;
  readonly deferred: boolean;
}

function arrowsOf({ beans }: BeanGraph): Arrow[] {
  const numbers = new Map(beans.map(({ id }, i) => [id, i]));
  const all = beans.flatMap(({ needs }, from) =>
    needs
      .flatMap(({ gets }) => gets)
      .map(({ bean, when, deferred }) => ({
        from,
        to: numbers.get(bean)!,
        label: when.text === "always" ? "" : when.text,
        deferred,
      })),
  );
  return [...new Map(all.map((arrow) => [JSON.stringify(arrow), arrow])).values()];
}

const linesOf = ({ name, title, scope, active }: GraphBean): string[] => [
  name,
  scope === "singleton" ? title : `${title} (${scope})`,
  ...(active.text === "always" ? [] : [active.text]),
];

export function mermaid(graph: BeanGraph): string {
  const text = (plain: string): string =>
    plain.replace(/[^\p{L}\p{N} _.,()=-]/gu, (char) => `#${char.codePointAt(0)};`);
  return `${[
    "flowchart LR",
    ...graph.beans.map((bean, i) => `  b${i}["${linesOf(bean).map(text).join("<br>")}"]`),
    ...arrowsOf(graph).map(
      ({ from, to, label, deferred }) =>
        `  b${from} ${deferred ? "-.->" : "-->"}${label && `|"${text(label)}"|`} b${to}`,
    ),
  ].join("\n")}\n`;
}

export function dot(graph: BeanGraph): string {
  // Graphviz reads entities even in a quoted label.
  const text = (plain: string): string =>
    plain
      .replace(/[\\"]/g, "\\$&")
      .replaceAll("&", "&amp;")
      .replace(/\p{Cc}/gu, " ");
  const dashed = (isDashed: boolean): string => (isDashed ? ", style=dashed" : "");
  return `${[
    "digraph beans {",
    "  rankdir=LR;",
    "  node [shape=box];",
    ...graph.beans.map(
      (bean, i) => `  b${i} [label="${linesOf(bean).map(text).join("\\n")}"${dashed(bean.active.text !== "always")}];`,
    ),
    ...arrowsOf(graph).map(
      ({ from, to, label, deferred }) => `  b${from} -> b${to} [label="${text(label)}"${dashed(deferred)}];`,
    ),
    "}",
  ].join("\n")}\n`;
}
