import type ts from "./typescript.cjs";
import type { Located } from "../model/definition.js";
import { diagnostic, type Place, type Report } from "../model/diagnostic.js";
import { isKey } from "../model/names.js";
import type { TypeKey } from "../model/type-key.js";
import { placeOf } from "./syntax.js";
import { firstUnknown, type Value } from "./values.js";

/** Checks the arguments of one marker. A faulty one is reported and reads as absent. */
export class MarkerArguments {
  isFaulty = false;
  private taken = 0;

  constructor(
    private readonly marker: string,
    private readonly place: Place,
    private readonly values: readonly Value[],
    private readonly typeArguments: readonly TypeKey[],
    private readonly report: Report,
  ) {}

  /** The next argument, or `undefined` if it is left out or not static. */
  next(): Value | undefined {
    return this.given(this.values[this.taken++]);
  }

  /** The next argument, which must be there. */
  required(what: string): Value | undefined {
    const value = this.next();
    if (!value && !this.isFaulty) this.fail(this.place, what);
    return value;
  }

  /** All remaining arguments, of which there must be one at least. */
  rest(what: string): Value[] {
    const values = [this.required(what)];
    while (this.taken < this.values.length) values.push(this.required(what));
    return values.filter((value) => value !== undefined);
  }

  text(value: Value | undefined, what: string): Located<string> | undefined {
    if (value?.kind === "primitive" && typeof value.value === "string" && value.value.trim() !== "") {
      return { value: value.value, place: placeOf(value.node) };
    }
    return value && this.fail(placeOf(value.node), `${what} as a string that is not empty`);
  }

  texts(what: string): Located<string>[] {
    return this.rest(what).flatMap((value) => this.text(value, what) ?? []);
  }

  number(value: Value | undefined): number | undefined {
    if (value?.kind === "primitive" && typeof value.value === "number" && Number.isFinite(value.value))
      return value.value;
    return value && this.fail(placeOf(value.node), "a number");
  }

  flag(value: Value | undefined): boolean | undefined {
    if (value?.kind === "primitive" && typeof value.value === "boolean") return value.value;
    return value && this.fail(placeOf(value.node), "true or false");
  }

  /** A string, a number or a boolean, as text. */
  scalar(value: Value | undefined): string | undefined {
    if (value?.kind === "primitive" && value.value !== null) return String(value.value);
    return value && this.fail(placeOf(value.node), "a string, a number or a boolean");
  }

  /** A property's key. Only a prefix may be empty. */
  key(mayBeEmpty = false): Located<string> | undefined {
    const value = this.required("a key");
    if (mayBeEmpty && value?.kind === "primitive" && value.value === "")
      return { value: "", place: placeOf(value.node) };
    const key = this.text(value, "a key");
    return key && !isKey(key.value) ? this.fail(key.place, 'a key such as "mail.host", with no ${…} around it') : key;
  }

  /** A class or a function, by the symbol flags that it must have. */
  reference(
    value: Value | undefined,
    flags: ts.SymbolFlags,
    what: string,
  ): { symbol: ts.Symbol; node: ts.Node } | undefined {
    if (value?.kind === "reference" && value.symbol.flags & flags) return value;
    return value && this.fail(placeOf(value.node), what);
  }

  /** Reads an options object that may hold only the given keys. */
  options<Key extends string>(value: Value | undefined, ...keys: Key[]): Partial<Record<Key, Value>> {
    if (value?.kind !== "object") return (value && this.fail(placeOf(value.node), "an object of options")) ?? {};
    for (const [key, entry] of value.entries) {
      if (!keys.includes(key as Key))
        this.fail(placeOf(entry.node), `only the options ${keys.join(", ")}, and not ${key}`);
    }
    return Object.fromEntries(keys.map((key) => [key, this.given(value.entries.get(key))])) as Record<Key, Value>;
  }

  type(): TypeKey | undefined {
    return this.typeArguments[0] ?? this.fail(this.place, `a type argument, as in @${this.marker}<Mailer>()`);
  }

  optionalType(): TypeKey | undefined {
    return this.typeArguments[0];
  }

  /** Reports an argument that nothing took. */
  finish(): void {
    const extra = this.values[this.taken];
    if (extra) this.fail(placeOf(extra.node), this.taken === 0 ? "no arguments" : "no further arguments");
  }

  fail(place: Place, wanted: string): undefined {
    this.isFaulty = true;
    this.report(
      diagnostic("invalid-marker", place, `@${this.marker} takes ${wanted}`, "correct the marker's arguments"),
    );
    return undefined;
  }

  private given(value: Value | undefined): Value | undefined {
    const unknown = value && firstUnknown(value);
    if (!unknown) return value?.kind === "primitive" && value.value === undefined ? undefined : value;
    this.isFaulty = true;
    const message = `an argument of @${this.marker} is not static: ${unknown.why}`;
    const help = "markers are read at build time, so use a literal, a constant, an enum member, a template or +";
    this.report(diagnostic("not-static", placeOf(unknown.node), message, help));
    return undefined;
  }
}
