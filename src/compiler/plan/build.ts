// Short ways to write steps and expressions.
import type { Member } from "../model/definition.js";
import type { Literal } from "../model/graph.js";
import type { Expression, Step } from "../model/steps.js";

export const name = (text: string): Expression => ({ kind: "name", name: text });
export const literal = (value: string | number | boolean | null): Expression => ({ kind: "literal", value });
export const array = (items: readonly Expression[]): Expression => ({ kind: "array", items });
export const awaited = (of: Expression, isAsync = true): Expression => (isAsync ? { kind: "await", of } : of);
export const run = (value: Expression): Step => ({ kind: "run", value });
export const UNDEFINED = name("undefined");

/** The variables of a loop or a function over the instances of a per-entry bean. */
export const ENTRY_NAME = "entryName";
export const ENTRY_BEAN = "entryBean";

/** The parameter of a making on demand. */
export const OWN = "own";

export const argumentName = (index: number): string => `arg${index + 1}`;

/** Whether steps or an expression use a variable. */
export function mentions(code: unknown, variable: string): boolean {
  if (typeof code !== "object" || code === null) return false;
  const { kind, name: text } = code as Partial<Expression & { kind: "name" }>;
  return kind === "name" ? text === variable : Object.values(code).some((part) => mentions(part, variable));
}

/** Whether steps await anything, other than inside a function of theirs. */
export function hasAwait(code: unknown): boolean {
  if (typeof code !== "object" || code === null) return false;
  const { kind } = code as Partial<Step | Expression>;
  return (
    kind === "await" ||
    kind === "load" ||
    (kind !== "arrow" && kind !== "procedure" && Object.values(code).some(hasAwait))
  );
}

export function isAbsent(value: Expression): Expression {
  return { kind: "chain", operator: "===", operands: [value, UNDEFINED] };
}

export function member(of: Expression, key: string | Member): Expression & { kind: "member" } {
  return { kind: "member", of, member: typeof key === "string" ? { name: key, hidden: false } : key };
}

export function call(callee: Expression, ...args: Expression[]): Expression {
  return { kind: "call", callee, typeArgs: [], args };
}

export function typedCall(callee: Expression, type: string, ...args: Expression[]): Expression {
  return { kind: "call", callee, typeArgs: [type], args };
}

export function construct(callee: Expression, ...args: Expression[]): Expression {
  return { kind: "new", callee, typeArgs: [], args };
}

/** A call on the module's `Lifecycle`. */
export function life(method: string, ...args: Expression[]): Expression {
  return call(member(name("life"), method), ...args);
}

/** A call on the module's `Config`. */
export function config(method: string, ...args: Expression[]): Expression {
  return call(member(name("config"), method), ...args);
}

export function arrow(parameters: readonly string[], result: Expression): Expression & { kind: "arrow" } {
  return { kind: "arrow", async: false, parameters, steps: [], result };
}

export function object(entries: readonly (readonly [string, Expression])[], tall = false): Expression {
  return { kind: "object", entries, tall };
}

/** Flat, as a formatter would leave it. */
export function chain(operator: "&&" | "||" | "??", parts: readonly Expression[]): Expression {
  const operands = parts.flatMap((part) =>
    part.kind === "chain" && part.operator === operator ? part.operands : [part],
  );
  return operands.length === 1 ? operands[0]! : { kind: "chain", operator, operands };
}

/** The values of config files stand one to a line, as they do in the files. */
export function data(value: Literal, tall = false): Expression {
  if (value === null || typeof value !== "object") return literal(value);
  if (Array.isArray(value)) return array(value.map((item: Literal) => data(item)));
  const entries = Object.entries(value as Readonly<Record<string, Literal | undefined>>);
  return object(
    entries.flatMap(([key, entry]) => (entry === undefined ? [] : [[key, data(entry, key === "values")] as const])),
    tall,
  );
}
