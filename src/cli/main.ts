import { Command, CommanderError } from "commander";
import * as commands from "./commands.js";
import { EXIT, VERSION, withProjectFlags, withSelectionFlags, type Flags } from "./flags.js";
import { init } from "./init.js";
import { describeCrash, FORMATS } from "./printing.js";

const EXAMPLES: Record<string, readonly (readonly [string, string])[]> = {
  init: [["init", "set up this project"]],
  generate: [
    ["generate", "write src/wiring.gen.ts"],
    ["generate --watch", "and again after each change"],
    ["generate --profile prod", "keep only the beans of one selection"],
  ],
  check: [["check --strict --format github", "in CI: annotate, and fail on warnings too"]],
  explain: [["explain signup", "what a bean gets, and why"]],
  graph: [["graph --out graph.html", "a page to explore the beans in"]],
  config: [
    ["config --profile prod", "each key with its value and origin"],
    ["config --schema app.schema.json", "for completion in application.yaml"],
  ],
  library: [['library --exclude-from-auto "src/opt/**"', "write a manifest, with some beans only for @Import"]],
};

const EXIT_CODES =
  "\nExit codes: 0 fine; 1 faults in the project, or stale wiring; 2 a wrong call or unreadable settings.";

function examples(rows: (typeof EXAMPLES)[string]): string {
  const width = Math.max(...rows.map(([call]) => call.length));
  return `\nExamples:\n${rows.map(([call, meaning]) => `  beanwire ${call.padEnd(width)}   ${meaning}`).join("\n")}`;
}

/** Runs the command line and gives the exit code. */
export async function main(args: readonly string[]): Promise<number> {
  let exitCode: number = EXIT.fine;
  const program = new Command("beanwire")
    .description("Wires a TypeScript application at build time.")
    .version(VERSION)
    .addHelpText("after", examples(Object.values(EXAMPLES).flat()))
    .addHelpText("afterAll", EXIT_CODES)
    .exitOverride();
  const add = (
    name: string,
    description: string,
    action: (flags: Flags, args: string[]) => number | Promise<number>,
  ): Command => {
    const command = program.command(name).description(description).addHelpText("after", examples(EXAMPLES[name]!));
    return command.action(async () => void (exitCode = await action(command.opts<Flags>(), command.args)));
  };
  const selecting = (command: Command, formats: readonly string[]): Command =>
    withSelectionFlags(withProjectFlags(command, formats));
  const NO_CACHE = ["--no-cache", "neither read nor write node_modules/.cache/beanwire"] as const;

  add("init", "write a working start, and add the scripts; overwrites nothing", () => init(process.cwd()));
  selecting(add("generate", "prove the wiring and write the module", commands.generate), FORMATS)
    .option("-w, --watch", "generate again after each change")
    .option(...NO_CACHE);
  selecting(
    add("check", "prove the wiring and fail if the module or the manifest is stale", commands.check),
    FORMATS,
  ).option(...NO_CACHE);
  selecting(
    add("explain", "tell when a bean is active, what it gets and who needs it", (flags, [bean]) =>
      commands.explain(bean!, flags),
    ),
    ["pretty", "json"],
  ).argument("<bean>", "its name, its class, or a type that it provides");
  selecting(add("graph", "draw the beans", commands.graph), commands.GRAPH_FORMATS).option(
    "-o, --out <file>",
    "write to a file, whose ending can stand for --format",
  );
  selecting(add("config", "list the properties, with secrets masked", commands.config), ["pretty", "json"]).option(
    "--schema [file]",
    "give a JSON Schema for the config files instead",
  );
  withProjectFlags(
    add("library", "write the manifest of a package that brings beans", commands.library),
    FORMATS,
  ).option(
    "--exclude-from-auto <glob>",
    "keep the beans of these files for @Import only; repeat it for more",
    (glob: string, earlier: string[] = []) => [...earlier, glob],
  );

  // A reader such as `head` may stop early; the exit code still counts.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
  try {
    await program.parseAsync(args, { from: "user" });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.fine : EXIT.wrongCall;
    process.stderr.write(describeCrash(error));
    return EXIT.faults;
  }
}
