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

export function member(of: Expression, key: string | Member): Expression {
  return { kind: "member", of, member: typeof key === "string" ? { name: key, hidden: false } : key };
}

export function call(callee: Expression, ...args: Expression[]): Expression {
  return { kind: "call", callee, typeArgs: [], args };
}

/** A call on the module's `Lifecycle`. */
export function life(method: string, ...args: Expression[]): Expression {
  return call(member(name("life"), method), ...args);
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

export function data(value: Literal): Expression {
  if (value === null || typeof value !== "object") return literal(value);
  if (Array.isArray(value)) return array(value.map(data));
  return object(
    Object.entries(value).flatMap(([key, entry]: [string, Literal | undefined]) =>
      entry === undefined ? [] : [[key, data(entry)] as const],
    ),
  );
}
