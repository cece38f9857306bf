// Turns samples into figures, and figures into Markdown.

/** @param {number[]} samples */
export function median(samples) {
  const sorted = samples.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Each sample over the baseline's sample of the same round. @param {number[]} samples @param {number[]} baseline */
export const ratios = (samples, baseline) =>
  samples.slice(0, baseline.length).map((sample, round) => sample / baseline[round]);

/** @param {{ ms: number }[]} runs */
export const times = (runs) => runs.map(({ ms }) => ms);

/** @param {{ peak: number }[]} runs */
export const peaks = (runs) => runs.map(({ peak }) => peak);

/** @param {number} value */
export const whole = (value) => Math.round(value).toLocaleString("en-US");

/** @param {number} value */
export const short = (value) => (value >= 100 ? whole(value) : value.toFixed(value >= 10 ? 1 : 2));

/** @param {number} ms */
export function duration(ms) {
  if (ms >= 1000) return `${short(ms / 1000)} s`;
  if (ms >= 1) return `${short(ms)} ms`;
  return ms >= 0.001 ? `${short(ms * 1e3)} µs` : `${short(ms * 1e6)} ns`;
}

/** @param {number} bytes */
export const megabytes = (bytes) => `${short(bytes / 1e6)} MB`;

/** @param {boolean} isMet */
export const verdict = (isMet) => (isMet ? "met" : "**missed**");

/** @typedef {{ text: string, holds(figure: number): boolean }} Target */

/** @param {number} limit @returns {Target} */
export const atMost = (limit) => ({ text: `≤ ${limit} ×`, holds: (figure) => figure <= limit });

/** @param {number} limit @returns {Target} */
export const atLeast = (limit) => ({ text: `≥ ${limit} ×`, holds: (figure) => figure >= limit });

/** @param {number} limit @returns {Target} */
export const below = (limit) => ({ text: `< ${limit} ×`, holds: (figure) => figure < limit });

export const JUDGED = ["Figure", "Spread", "Target", "Result"];

/** The cells under `JUDGED`. @param {number[]} samples Ratios. @param {Target} [target] */
export function judged(samples, target) {
  const figure = median(samples);
  const spread = samples.length > 1 ? `${short(Math.min(...samples))}–${short(Math.max(...samples))}` : "one round";
  return [`${short(figure)} ×`, spread, target?.text ?? "", target ? verdict(target.holds(figure)) : ""];
}

/** @param {string[]} head @param {string[][]} rows */
export function table(head, rows) {
  const widths = head.map((title, column) => Math.max(3, title.length, ...rows.map((row) => row[column].length)));
  const line = (cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  return [head, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n");
}
