// Each command gives its exit code.
import path from "node:path";
import * as compiler from "../compiler/index.js";
import { nearest } from "../properties/nearest.js";
import { dot, explanation, mermaid, page, propertyTable } from "../reporters/index.js";
import { EXIT, optionsOf, type Flags } from "./flags.js";
import {
  colours,
  deliver,
  describeCrash,
  exitCodeOf,
  print,
  printFaultsAside,
  printResult,
  refuseCall,
  withProgress,
} from "./printing.js";

export const GRAPH_FORMATS = ["mermaid", "dot", "json", "html"];
const BY_ENDING: Record<string, string> = { ".dot": "dot", ".gv": "dot", ".json": "json", ".html": "html" };

const asJson = (data: unknown): string => `${JSON.stringify(data, null, 2)}\n`;

function run<T>(flags: Flags, command: (options: compiler.Options) => Promise<T>): Promise<T> {
  return withProgress((onProgress) => command({ ...optionsOf(flags), onProgress }));
}

export async function generate(flags: Flags): Promise<number> {
  if (!flags.watch) return printResult(await run(flags, compiler.generate), flags.format);
  const watcher = compiler.watch(
    new compiler.Session(optionsOf(flags)),
    (result) => void printResult(result, flags.format),
    (error) => process.stderr.write(describeCrash(error)),
  );
  process.stderr.write("Watching for changes. Ctrl+C stops.\n");
  await new Promise((resolve) => process.once("SIGINT", resolve).once("SIGTERM", resolve));
  await watcher.close();
  return EXIT.fine;
}

export async function check(flags: Flags): Promise<number> {
  return printResult(await run(flags, compiler.check), flags.format);
}

export async function library(flags: Flags): Promise<number> {
  const { excludeFromAuto } = flags;
  return printResult(await run(flags, (options) => compiler.library({ ...options, excludeFromAuto })), flags.format);
}

export async function explain(wanted: string, flags: Flags): Promise<number> {
  const result = await run(flags, compiler.graph);
  const all = result.graphs.flatMap((graph) =>
    graph.beans.filter(({ inherited }) => !inherited || result.graphs.length === 1).map((bean) => ({ graph, bean })),
  );
  const tests: ((bean: compiler.GraphBean) => boolean)[] = [
    ({ name }) => name === wanted,
    ({ title }) => title === wanted || title === `${wanted}()`,
    ({ provides }) => provides.includes(wanted),
  ];
  const found = tests.map((test) => all.filter(({ bean }) => test(bean))).find(({ length }) => length > 0);
  printFaultsAside(result);
  if (result.graphs.length === 0) return exitCodeOf(result);
  if (!found) {
    const near = nearest(
      wanted,
      all.flatMap(({ bean }) => [bean.name, bean.title]),
    );
    return refuseCall(
      `no bean is named "${wanted}"${near ? `; did you mean "${near}"?` : "; `beanwire graph` shows them all"}`,
    );
  }
  if (flags.format === "json")
    print(asJson({ version: 1, beans: found.map(({ graph: { context }, bean }) => ({ context, ...bean })) }));
  else print(found.map(({ graph: whole, bean }) => explanation(whole, bean, colours)).join("\n"));
  return exitCodeOf(result);
}

export async function graph(flags: Flags): Promise<number> {
  const format = flags.format ?? BY_ENDING[path.extname(flags.out ?? "")] ?? "mermaid";
  const result = await run(flags, compiler.graph);
  if (format !== "json") {
    printFaultsAside(result);
    if (result.graphs.length === 0) return exitCodeOf(result);
  }
  return deliver(graphText(result, format), flags.out) ? exitCodeOf(result) : EXIT.wrongCall;
}

function graphText(result: compiler.GraphResult, format: string): string {
  const { graphs, diagnostics } = result;
  if (format === "json") return asJson({ version: 1, graphs, diagnostics });
  if (format === "html") return page(result);
  return format === "dot" ? dot(joined(graphs)) : mermaid(joined(graphs));
}

/** Several contexts in one diagram. A child's copy of an inherited bean gives way to the parent's own. */
function joined(graphs: readonly compiler.BeanGraph[]): compiler.BeanGraph {
  const beans = graphs.flatMap((one) => one.beans).sort((a, b) => Number(b.inherited) - Number(a.inherited));
  return { ...graphs[0]!, beans: [...new Map(beans.map((bean) => [bean.id, bean])).values()] };
}

export async function config(flags: Flags): Promise<number> {
  const result = await run(flags, (options) => compiler.config({ ...options, env: process.env }));
  const { contexts, diagnostics } = result;
  const { schema, format } = flags;
  if (format !== "json" || schema) printFaultsAside(result);
  if (schema && contexts.length > 1) return refuseCall("a schema is for one context; name it with --context");
  if (schema) {
    const isDone = contexts.every((one) => deliver(asJson(one.schema), schema === true ? undefined : schema));
    return isDone ? exitCodeOf(result) : EXIT.wrongCall;
  }
  const listed = contexts.map(({ context, profiles, keys }) => ({ context, profiles, keys }));
  print(
    format === "json"
      ? asJson({ version: 1, contexts: listed, diagnostics })
      : contexts.map((one) => propertyTable(one, colours)).join("\n"),
  );
  return exitCodeOf(result);
}
