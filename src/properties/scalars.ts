import { relaxed } from "./keys.js";

/** A type whose value is one text. */
export interface Scalar<T> {
  /** Completes "is not …". */
  readonly wanted: string;
  /** `undefined` if the text is not of this type. */
  readonly parse: (text: string) => T | undefined;
}

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const MILLISECONDS: Readonly<Record<string, number>> = {
  ns: 1e-6,
  us: 1e-3,
  ms: 1,
  s: 1e3,
  m: 6e4,
  h: 3.6e6,
  d: 8.64e7,
};

/** Rounds away the noise of binary fractions, so that `1.1s` is 1100. */
const tidy = (value: number): number | undefined =>
  Number.isFinite(value) ? Number(value.toPrecision(15)) : undefined;

export const asString: Scalar<string> = { wanted: "a string", parse: (text) => text };

export const asNumber: Scalar<number> = {
  wanted: "a number",
  parse(written) {
    const text = written.trim();
    const value = Number(text);
    const isRounded = /^[+-]?\d+$/.test(text) && Number.isFinite(value) && BigInt(value) !== BigInt(text);
    return DECIMAL.test(text) && Number.isFinite(value) && !isRounded ? value : undefined;
  },
};

export const asBigInt: Scalar<bigint> = {
  wanted: "a whole number (bigint)",
  parse: (text) => (/^[+-]?\d{1,10000}$/.test(text.trim()) ? BigInt(text) : undefined),
};

export const asBoolean: Scalar<boolean> = {
  wanted: "a boolean (true/false, yes/no, on/off, 1/0)",
  parse: (text) =>
    /^(true|yes|on|1)$/i.test(text.trim()) ? true : /^(false|no|off|0)$/i.test(text.trim()) ? false : undefined,
};

export const asDuration: Scalar<number> = {
  wanted: "a Duration, such as 500, 10s, 1h30m or PT15M",
  parse(written) {
    const [, sign, text = ""] = /^([+-]?)(.*)$/s.exec(written.trim().toLowerCase())!;
    const iso = /^p(?=.)(\d+d)?(?:t(?=.)([\d.]+h)?([\d.]+m)?([\d.]+s)?)?$/.exec(text);
    const parts = iso ? iso.slice(1).join("") : /^[\d.]+$/.test(text) ? `${text}ms` : text;
    const matches = [...parts.matchAll(/(\d+(?:\.\d+)?|\.\d+) *(ns|us|ms|s|m|h|d) */gy)];
    const units = matches.map(([, , unit]) => MILLISECONDS[unit!]!);
    const isWhole = matches.length > 0 && matches.map(([match]) => match).join("") === parts;
    if (!isWhole || units.some((unit, i) => i > 0 && unit >= units[i - 1]!)) return undefined;
    return tidy(matches.reduce((sum, [, amount], i) => sum + Number(amount) * units[i]!, 0) * (sign === "-" ? -1 : 1));
  },
};

/** A timer's period. */
export const asPeriod: Scalar<number> = {
  wanted: "a Duration above zero, such as 500, 10s or 1h30m",
  parse: (text) => ((asDuration.parse(text) ?? 0) > 0 ? asDuration.parse(text) : undefined),
};

export const asDataSize: Scalar<number> = {
  wanted: "a DataSize, such as 512, 10KB or 1 GB",
  parse(text) {
    const [, amount, unit = ""] = /^(-?\d+(?:\.\d+)?) *(?:([kmgtp])i?b|b)?$/.exec(text.trim().toLowerCase()) ?? [];
    const bytes = Number(amount) * 1024 ** (unit ? "kmgtp".indexOf(unit) + 1 : 0);
    return Number.isSafeInteger(Math.round(bytes)) && (unit || Number.isInteger(bytes)) ? Math.round(bytes) : undefined;
  },
};

/** Spelt so that these declarations also compile in a project whose libraries have no `URL`. */
type Url = typeof globalThis extends { URL: new (...args: never[]) => infer Instance } ? Instance : never;

export const asUrl: Scalar<Url> = {
  wanted: "an absolute URL",
  parse(text) {
    try {
      // `localhost:8080` parses, with the host for its scheme.
      return /^[\w.-]+:\d{1,5}(\/|$)/.test(text.trim()) ? undefined : new URL(text);
    } catch {
      return undefined;
    }
  },
};

export const asDate: Scalar<Date> = {
  wanted: "a Date in ISO 8601, such as 2024-01-31 or 2024-01-31T12:00:00Z",
  parse(text) {
    const [, day, time, zone = ""] =
      /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d(?::?\d\d)?)?)?$/.exec(
        text.trim().toUpperCase(),
      ) ?? [];
    const offset = zone.length > 1 ? `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : "00"}` : zone;
    const date = new Date(time ? `${day}T${time}${offset}` : `${day}`);
    // `Date` takes 30 February for a day in March.
    return !Number.isNaN(date.getTime()) && new Date(day!).toISOString().startsWith(day!) ? date : undefined;
  },
};

/** What a text stands for in a literal union or an enum. */
export type Choice = readonly [text: string, value: string | number | boolean];

/**
 * A literal union or an enum, and after its members any other types of the union. The result is typed `never` so that
 * it fits an enum or a branded type that the module cannot name; the build has read the members from that very type.
 */
export function asOneOf(choices: readonly (string | number | Choice)[], ...others: Scalar<unknown>[]): Scalar<never> {
  const pairs = choices.map((choice): Choice => (typeof choice === "object" ? choice : [String(choice), choice]));
  const listed = pairs.length > 0 ? [`one of ${pairs.map(([text]) => text).join(", ")}`] : [];
  return {
    wanted: [...listed, ...others.map(({ wanted }) => wanted)].join(", or "),
    parse(written) {
      const text = written.trim();
      const pair = pairs.find(([name]) => name === text) ?? pairs.find(([name]) => relaxed(name) === relaxed(text));
      return (pair ? pair[1] : others.map(({ parse }) => parse(written)).find((value) => value !== undefined)) as never;
    },
  };
}

/** The form in which a switch's values are compared: without case, and with one spelling for each boolean. */
export function switchValue(text: string): string {
  return String(asBoolean.parse(text) ?? text.trim().toLowerCase());
}
