import type { Value } from "beanwire";

export type Counts = [word: string, count: number][];
export type Format = (counts: Counts) => string;

/** @Bean @ConditionalOnProperty("format", { havingValue: "text", matchIfMissing: true }) */
export function text(): Format {
  return (counts) => counts.map(([word, count]) => `${count} ${word}`).join("\n");
}

/** @Bean @ConditionalOnProperty("format", { havingValue: "json" }) */
export function json(): Format {
  return (counts) => JSON.stringify(Object.fromEntries(counts));
}

/** @Service */
export class Counter {
  readonly #format: Format;
  readonly #top: number;

  constructor(format: Format, top: Value<"top", number> = 10) {
    this.#format = format;
    this.#top = top;
  }

  report(input: string): string {
    const counts = new Map<string, number>();
    for (const word of input.toLowerCase().match(/\p{L}+/gu) ?? []) counts.set(word, (counts.get(word) ?? 0) + 1);
    return this.#format([...counts].sort(([, a], [, b]) => b - a).slice(0, this.#top));
  }
}
