import ts from "./typescript.cjs";
import { unique } from "../model/collections.js";
import type { ScalarType, Shape } from "../model/shape.js";
import { markerTypeOf, type TypeKey } from "../model/type-key.js";

const { TypeFlags: Flags } = ts;
const SCALARS: readonly (readonly [ts.TypeFlags, ScalarType])[] = [
  [Flags.Number, "number"],
  [Flags.BigInt, "bigint"],
  [Flags.String, "string"],
];

/** `keys` are what is written for the type, which alone tells a `Duration` from a number. */
export function scalarOf(type: ts.Type, keys: readonly TypeKey[]): ScalarType | undefined {
  const parts = type.isIntersection() ? type.types : [type];
  const [, primitive] = SCALARS.find(([flags]) => parts.some((part) => part.flags & flags)) ?? [];
  const markers = keys.map(markerTypeOf);
  if (primitive === "number")
    return markers.includes("Duration") ? "duration" : markers.includes("DataSize") ? "data-size" : primitive;
  if (primitive) return primitive;
  const symbol = type.getSymbol();
  if (!symbol?.declarations?.every((node) => node.getSourceFile().isDeclarationFile)) return undefined;
  return symbol.name === "URL" ? "url" : symbol.name === "Date" ? "date" : undefined;
}

export function choiceOf(members: readonly ts.Type[], keys: readonly TypeKey[]): Shape | undefined {
  const literals = members.filter(
    (member): member is ts.StringLiteralType | ts.NumberLiteralType =>
      member.isStringLiteral() || member.isNumberLiteral(),
  );
  const booleans = members.filter(({ flags }) => flags & Flags.BooleanLiteral);
  const others = members
    .filter(({ flags }) => !(flags & (Flags.StringOrNumberLiteral | Flags.BooleanLiteral)))
    .map((member) => scalarOf(member, keys));
  if (members.length === 0 || !others.every((other) => other !== undefined)) return undefined;
  if (members.length === 2 && booleans.length === 2) return { kind: "scalar", type: "boolean" };

  // An enum's member goes by its value and by its name.
  const byValue = literals.map(({ value }) => [String(value), value] as const);
  const byName = literals
    .filter(({ flags }) => flags & Flags.EnumLiteral)
    .map((member) => [memberName(member), member.value] as const);
  const isNew = ([name]: readonly [string, unknown]): boolean =>
    !byValue.some(([text]) => text.toLowerCase() === name.toLowerCase());
  const truth = booleans.length === 1 ? (booleans[0] as ts.Type & { intrinsicName: string }).intrinsicName : undefined;
  const choices = [...byName.filter(isNew), ...byValue, ...(truth ? [[truth, truth === "true"] as const] : [])];
  // A string takes any text, so it comes last. The checker's own order depends on what it has seen before.
  const types = unique([
    ...others.filter((other) => other !== "string").sort(),
    ...(booleans.length === 2 ? (["boolean"] as const) : []),
    ...others,
  ]);
  return { kind: "choice", choices: choices.sort(([a], [b]) => (a < b ? -1 : 1)), others: types };
}

/** An enum with one member is one type with that member. */
function memberName({ symbol }: ts.Type): string {
  return symbol.flags & ts.SymbolFlags.EnumMember
    ? symbol.name
    : (symbol.exports!.values().next().value as ts.Symbol).name;
}
