import { compareText } from "./collections.js";

/** A type as matching sees it. */
export type TypeKey = DeclaredKey | AnonymousKey | CompoundKey | KeywordKey | ParameterKey;

/** A class, an interface, an enum, or an alias that is a type of its own. */
export interface DeclaredKey {
  readonly kind: "declared";
  /** Tells the declaration from all others. A global of the standard library has its bare name. */
  readonly id: string;
  readonly name: string;
  readonly args: readonly TypeKey[];
  /** How many of the arguments the source spells out; the others are defaults. */
  readonly written: number;
  /** What a computed alias stands for. An inferred type has lost the alias and holds only this. */
  readonly evaluated?: TypeKey;
}

/** A tuple, function or object type with no name. `parts` is its text around `args`, as in a template. */
export interface AnonymousKey {
  readonly kind: "anonymous";
  readonly parts: readonly string[];
  readonly args: readonly TypeKey[];
  /** The literal that declares the type. */
  readonly origin?: string;
  /** Set when the text is not the whole type: it then tells this type from others, and the text is only for people. */
  readonly opaque?: string;
  /** It is computed from a type parameter, as `T["id"]` is, so substituting does not give the type. */
  readonly open?: true;
}

export interface CompoundKey {
  readonly kind: "union" | "intersection";
  readonly args: readonly TypeKey[];
}

/** A primitive, a literal, `object`, `unknown` or `any`. */
export interface KeywordKey {
  readonly kind: "keyword";
  readonly text: string;
}

export interface ParameterKey {
  readonly kind: "parameter";
  readonly id: string;
  readonly name: string;
}

export type Bindings = ReadonlyMap<string, TypeKey>;

export const keyword = (text: string): KeywordKey => ({ kind: "keyword", text });
export const isKeyword = (key: TypeKey, text: string): boolean => key.kind === "keyword" && key.text === text;
export const argsOf = (key: TypeKey): readonly TypeKey[] => ("args" in key ? key.args : []);

/** The arguments that the source spells out, which leaves out the defaults at the end. */
export function writtenArguments(key: TypeKey): readonly TypeKey[] {
  return key.kind === "declared" ? key.args.slice(0, key.written) : argsOf(key);
}

/** Whether the type is one of these keywords, or a union that has one. */
export function mayBe(key: TypeKey, ...texts: string[]): boolean {
  return (key.kind === "union" ? key.args : [key]).some((part) => texts.some((text) => isKeyword(part, text)));
}

/** A type of the standard library, such as `Array`. */
export function builtIn(name: string, args: readonly TypeKey[]): DeclaredKey {
  return { kind: "declared", id: name, name, args, written: args.length };
}

/** A flat union or intersection in one order, however it was written. */
export function compound(kind: CompoundKey["kind"], members: readonly TypeKey[]): TypeKey {
  const flat = members.flatMap((member) => (member.kind === kind ? member.args : [member]));
  const byText = new Map(flat.map((member) => [canonical(member), member]));
  if (kind === "union" && byText.has("true") && byText.has("false")) {
    byText.delete("true");
    byText.delete("false");
    byText.set("boolean", keyword("boolean"));
  }
  const args = [...byText].sort(([a], [b]) => compareText(a, b)).map(([, member]) => member);
  return args.length > 1 ? { kind, args } : (args[0] ?? keyword("never"));
}

/** Whether the type, or one of its arguments at any depth, passes the test. */
export function contains(key: TypeKey, test: (part: TypeKey) => boolean): boolean {
  return test(key) || argsOf(key).some((arg) => contains(arg, test));
}

export function substitute(key: TypeKey, bindings: Bindings): TypeKey {
  if (bindings.size === 0 || key.kind === "keyword") return key;
  if (key.kind === "parameter") return bindings.get(key.id) ?? key;
  const args = key.args.map((arg) => substitute(arg, bindings));
  if (key.kind === "anonymous") return { ...key, args };
  if (key.kind !== "declared") return compound(key.kind, args);
  return { ...key, args, ...(key.evaluated && { evaluated: substitute(key.evaluated, bindings) }) };
}

/** What a type is, less its arguments. */
export function headOf(key: TypeKey): string {
  switch (key.kind) {
    case "declared":
    case "parameter":
      return key.id;
    case "anonymous":
      return key.opaque ?? JSON.stringify(key.parts);
    case "keyword":
      return key.text;
    default:
      return `${key.kind} of ${key.args.length}`;
  }
}

/** Equal for two keys exactly when they name the same declarations with the same arguments. */
export function canonical(key: TypeKey): string {
  const args = argsOf(key);
  return args.length === 0 ? headOf(key) : `${headOf(key)}<${args.map(canonical).join(",")}>`;
}

/** The type as a person would write it. */
export function showType(key: TypeKey): string {
  return printType(key, ({ name }) => name, showType);
}

/** One level of a type as TypeScript: `nameOf` spells a declaration and `print` an argument. */
export function printType(key: TypeKey, nameOf: (key: DeclaredKey) => string, print: (arg: TypeKey) => string): string {
  const operand = (arg: TypeKey): string => {
    const isSimple = arg.kind === "keyword" || arg.kind === "parameter";
    return isSimple || (arg.kind === "declared" && arg.id !== "ReadonlyArray") ? print(arg) : `(${print(arg)})`;
  };
  switch (key.kind) {
    case "keyword":
      return key.text;
    case "parameter":
      return key.name;
    case "union":
    case "intersection":
      return key.args.map(operand).join(key.kind === "union" ? " | " : " & ");
    case "anonymous":
      return key.parts.map((part, i) => (i === 0 ? part : print(key.args[i - 1]!) + part)).join("");
    case "declared":
      if (key.id === "Array") return `${operand(key.args[0]!)}[]`;
      if (key.id === "ReadonlyArray") return `readonly ${operand(key.args[0]!)}[]`;
      return key.written === 0 ? nameOf(key) : `${nameOf(key)}<${writtenArguments(key).map(print).join(", ")}>`;
  }
}

/** Stands for a type that was not found. Its fault is already reported. */
export const UNRESOLVED = keyword("?");

export const isUnresolved = (key: TypeKey): boolean => contains(key, (part) => isKeyword(part, UNRESOLVED.text));

export const isOpen = (key: TypeKey): boolean =>
  contains(key, (part) => part.kind === "anonymous" && part.open === true);

/** The id of one of our marker types, such as `Named`. */
export const markerTypeId = (name: string): string => `beanwire:${name}`;

/** Which of our marker types the key is, if any. */
export function markerTypeOf(key: TypeKey): string | undefined {
  return key.kind === "declared" && key.id.startsWith(markerTypeId("")) ? key.name : undefined;
}

/** The text of a string literal type. */
export function literalText(key: TypeKey): string | undefined {
  return key.kind === "keyword" && key.text.startsWith('"') ? (JSON.parse(key.text) as string) : undefined;
}

/** The type as the type checker sees it, where `Named<T, "x">` is `T`. */
export function withoutLabels(key: TypeKey): TypeKey {
  if (!contains(key, (part) => markerTypeOf(part) === "Named") || !("args" in key)) return key;
  if (markerTypeOf(key) === "Named") return withoutLabels(key.args[0]!);
  const args = key.args.map(withoutLabels);
  return key.kind === "union" || key.kind === "intersection" ? compound(key.kind, args) : { ...key, args };
}

/** The first part of a type that another module could not spell. */
export function unwritablePart(key: TypeKey, canImport: (id: string) => boolean): TypeKey | undefined {
  if (key.kind === "parameter" || (key.kind === "anonymous" && (key.opaque !== undefined || key.open))) return key;
  if (key.kind === "declared" && key.id !== "Array" && key.id !== "ReadonlyArray" && !canImport(key.id)) return key;
  return writtenArguments(key)
    .map((arg) => unwritablePart(arg, canImport))
    .find((part) => part !== undefined);
}
