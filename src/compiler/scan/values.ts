import type ts from "./typescript.cjs";

export const MAX_LENGTH = 100_000;

/** The value of an expression, found without running it. Each part keeps the node that it came from. */
export type Value = { readonly node: ts.Node } & (
  | { readonly kind: "primitive"; readonly value: string | number | boolean | null | undefined }
  | { readonly kind: "array"; readonly items: readonly Value[] }
  | { readonly kind: "object"; readonly entries: ReadonlyMap<string, Value> }
  /** A class, a function or another declaration that is taken as itself. */
  | { readonly kind: "reference"; readonly symbol: ts.Symbol }
  /** A call that is kept as written, such as `Profile("prod")`. `via` are the calls of functions that returned it. */
  | { readonly kind: "call"; readonly callee: ts.Symbol; readonly args: readonly Value[]; readonly via: readonly Via[] }
  /** What depends on the parameters of a function that has not been called. */
  | {
      readonly kind: "open";
      readonly form: "parameter" | "sum" | "member" | "spread";
      readonly parts: readonly Value[];
      readonly name?: string;
    }
  | { readonly kind: "unknown"; readonly why: string }
);

export interface Via {
  readonly call: ts.CallExpression;
  readonly callee: ts.SignatureDeclaration;
}

export const unknown = (node: ts.Node, why: string): Value => ({ kind: "unknown", node, why });
export const primitive = (node: ts.Node, value: string | number | boolean | null | undefined): Value => ({
  kind: "primitive",
  node,
  value,
});

/** The first part of a value that is not static. */
export function firstUnknown(value: Value): Extract<Value, { kind: "unknown" }> | undefined {
  if (value.kind === "unknown") return value;
  const parts = value.kind === "array" ? value.items : value.kind === "object" ? value.entries.values() : [];
  for (const part of parts) {
    const found = firstUnknown(part);
    if (found) return found;
  }
  return undefined;
}

export function isUndefined(value: Value): boolean {
  return value.kind === "primitive" && value.value === undefined;
}

export function add(node: ts.Node, left: Value, right: Value): Value {
  if (left.kind === "open" || right.kind === "open") return { kind: "open", form: "sum", node, parts: [left, right] };
  if (left.kind !== "primitive" || right.kind !== "primitive") {
    return firstUnknown(left) ?? firstUnknown(right) ?? unknown(node, "only texts and numbers can be joined");
  }
  if (typeof left.value === "number" && typeof right.value === "number")
    return primitive(node, left.value + right.value);
  const text = `${left.value}${right.value}`;
  return text.length > MAX_LENGTH ? unknown(node, `it is longer than ${MAX_LENGTH} characters`) : primitive(node, text);
}
