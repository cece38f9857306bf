import fs from "node:fs";
import { InvalidArgumentError, Option, type Command } from "commander";
import type { Options } from "../compiler/index.js";
import { nearest } from "../properties/nearest.js";

export const EXIT = { fine: 0, faults: 1, wrongCall: 2 } as const;

export const { version: VERSION } = JSON.parse(
  fs.readFileSync(new URL("../../../package.json", import.meta.url), "utf8"),
) as { version: string };

export interface Flags {
  readonly config?: string;
  readonly project?: string;
  readonly context?: string[];
  readonly profile?: string[];
  readonly set?: Record<string, string>;
  readonly strict?: boolean;
  readonly format?: string;
  readonly cache?: boolean;
  readonly watch?: boolean;
  readonly excludeFromAuto?: string[];
  readonly out?: string;
  readonly schema?: string | true;
}

export function optionsOf({ config, project, context, profile, set, strict, cache }: Flags): Options {
  return { config, project, contexts: context, profiles: profile, properties: set, strict, cache };
}

function addProperty(pair: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, key, value] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
  if (key === undefined) throw new InvalidArgumentError("Write it as key=value.");
  return { ...earlier, [key]: value! };
}

const addNames = (value: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...value.split(",").map((name) => name.trim()),
];

export function withProjectFlags(command: Command, formats: readonly string[]): Command {
  const choose = (value: string): string => {
    if (formats.includes(value)) return value;
    const near = nearest(value, formats);
    throw new InvalidArgumentError(near ? `Did you mean ${near}?` : `The formats are ${formats.join(", ")}.`);
  };
  return command
    .option("-c, --config <file>", "the settings file (default: beanwire.config.ts, if there is one)")
    .option("-p, --project <path>", "the tsconfig, or its folder")
    .option("--strict", "fail on warnings too")
    .addOption(new Option("--format <format>", `${formats.join(", ")} (default: ${formats[0]})`).argParser(choose));
}

export function withSelectionFlags(command: Command): Command {
  return command
    .option("--context <name>", "work on only this entry of `contexts`; repeat it for more", addNames)
    .option("--profile <name>", "pin a selection of profiles; repeat it, or use commas", addNames)
    .option("--set <key=value>", "pin a property; repeat it for more", addProperty);
}
