type Paint = (text: string) => string;

export type Colours = Readonly<Record<"error" | "warning" | "good" | "bold" | "dim", Paint>>;

/** Colour only on a terminal, and never under `NO_COLOR`. */
export function coloursFor(stream: { readonly isTTY?: boolean }, env: NodeJS.ProcessEnv): Colours {
  const isOn = stream.isTTY === true && !env["NO_COLOR"] && env["TERM"] !== "dumb";
  const paint = (code: number): Paint => (isOn ? (text) => `\x1b[${code}m${text}\x1b[0m` : (text) => text);
  return { error: paint(31), warning: paint(33), good: paint(32), bold: paint(1), dim: paint(2) };
}
