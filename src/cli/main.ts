import fs from "node:fs";
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import type { Result } from "../compiler/index.js";
import { coloursFor } from "./colours.js";

interface Flags {
  readonly config?: string;
  readonly project?: string;
  readonly context?: string[];
  readonly profile?: string[];
  readonly set?: Record<string, string>;
  readonly strict?: boolean;
  readonly format: "pretty" | "json";
}

const EXIT = { fine: 0, faults: 1, wrongCall: 2 } as const;

const COMMANDS = {
  generate: "prove the wiring and write the module",
  check: "prove the wiring and fail if the module is stale; writes nothing",
} as const;

const EXAMPLES = `
Examples:
  beanwire generate                  write src/wiring.gen.ts
  beanwire check --strict            in CI: also fail on warnings
  beanwire generate --profile prod   keep only the beans of one selection

Exit codes: 0 fine; 1 faults in the project, or stale wiring; 2 a wrong call or unreadable settings.`;

/** Runs the command line and gives the exit code. */
export async function main(args: readonly string[]): Promise<number> {
  const { version } = JSON.parse(fs.readFileSync(new URL("../../../package.json", import.meta.url), "utf8")) as {
    version: string;
  };
  const program = new Command("beanwire")
    .description("Wires a TypeScript application at build time.")
    .version(version)
    .addHelpText("afterAll", EXAMPLES)
    .exitOverride();
  let exitCode: number = EXIT.fine;
  for (const name of Object.keys(COMMANDS) as (keyof typeof COMMANDS)[]) {
    withFlags(program.command(name).description(COMMANDS[name])).action(async (flags: Flags) => {
      exitCode = await runCommand(name, flags);
    });
  }
  // A reader such as `head` may stop early; the exit code still counts.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
  try {
    await program.parseAsync(args, { from: "user" });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.fine : EXIT.wrongCall;
    const details =
      error instanceof Error ? (process.env["BEANWIRE_DEBUG"] ? error.stack : error.message) : String(error);
    process.stderr.write(
      `beanwire failed, and proved nothing: ${details}\nThis is a fault in beanwire. BEANWIRE_DEBUG=1 shows where.\n`,
    );
    return EXIT.faults;
  }
}

function addProperty(pair: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, key, value] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
  if (key === undefined) throw new InvalidArgumentError("Write it as key=value.");
  return { ...earlier, [key]: value! };
}

function withFlags(command: Command): Command {
  const addNames = (value: string, earlier: string[] = []): string[] => [
    ...earlier,
    ...value.split(",").map((name) => name.trim()),
  ];
  return command
    .option("-c, --config <file>", "the settings file (default: beanwire.config.ts, if there is one)")
    .option("-p, --project <path>", "the tsconfig, or its folder")
    .option("--context <name>", "work on only this entry of `contexts`; repeat it for more", addNames)
    .option("--profile <name>", "pin a selection of profiles; repeat it, or use commas", addNames)
    .option("--set <key=value>", "pin a property; repeat it for more", addProperty)
    .option("--strict", "fail on warnings too")
    .addOption(
      new Option("--format <format>", "how to print diagnostics").choices(["pretty", "json"]).default("pretty"),
    );
}

async function runCommand(name: keyof typeof COMMANDS, flags: Flags): Promise<number> {
  // Loaded here, so that --help answers at once.
  const [compiler, { json }, { pretty, summary }] = await Promise.all([
    import("../compiler/index.js"),
    import("./json.js"),
    import("./pretty.js"),
  ]);
  const { config, project, context: contexts, profile: profiles, set: properties, strict = false } = flags;
  const result = await compiler[name]({ config, project, contexts, profiles, properties, strict });
  if (flags.format === "json") process.stdout.write(json(result));
  else process.stdout.write(`${pretty(result, coloursFor(process.stdout, process.env))}${summary(result)}\n`);
  return exitCodeOf(result);
}

function exitCodeOf({ status }: Result): number {
  return status === "unusable" ? EXIT.wrongCall : status === "faulty" ? EXIT.faults : EXIT.fine;
}
