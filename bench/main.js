// Reads the flags, and runs the chosen parts in turn.
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { Workspace } from "./support/workspace.js";

/**
 * @typedef {object} Options
 * @property {Workspace} workspace
 * @property {number | undefined} rounds Each part has a default of its own.
 * @property {number} beans
 * @property {number[]} sizes
 * @property {number} edits
 * @property {string | undefined} chart
 */

const PARTS = ["start", "scope", "size", "generator", "watch", "conditions", "concurrent"];
const USAGE = `Usage: npm run bench -- [part...] [flags]

Parts: ${PARTS.join(", ")}. With none named, all run.

  --rounds <n>      how often each thing is measured; each part has a default of its own
  --beans <n>       the size for start, watch, conditions and the realistic shape (1000)
  --sizes <n,n>     the sizes for generator (1000,10000)
  --edits <n>       how many edits watch makes (200)
  --chart <file>    has start draw its figures as SVG
  --keep <folder>   writes the projects there, and leaves them
`;

/** @param {string} flag @param {string} text @param {number} least */
function count(flag, text, least) {
  if (!/^\d+$/.test(text) || Number(text) < least) throw new Error(`--${flag} takes a whole number from ${least} up`);
  return Number(text);
}

/** npm runs a script in the package's folder, but a path is meant from where npm was called. @param {string} [file] */
const fromCaller = (file) => file && path.resolve(process.env.INIT_CWD ?? ".", file);

function readCall() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      rounds: { type: "string" },
      beans: { type: "string", default: "1000" },
      sizes: { type: "string", default: "1000,10000" },
      edits: { type: "string", default: "200" },
      chart: { type: "string" },
      keep: { type: "string" },
      help: { type: "boolean" },
    },
  });
  const unknown = positionals.find((name) => !PARTS.includes(name));
  if (unknown) throw new Error(`there is no part named "${unknown}"`);
  return {
    help: values.help,
    parts: positionals.length > 0 ? positionals : PARTS,
    keep: fromCaller(values.keep),
    chart: fromCaller(values.chart),
    rounds: values.rounds === undefined ? undefined : count("rounds", values.rounds, 1),
    beans: count("beans", values.beans, 50),
    sizes: values.sizes.split(",").map((size) => count("sizes", size, 50)),
    edits: count("edits", values.edits, 2),
  };
}

/** @param {ReturnType<typeof readCall>} call */
async function runParts({ parts, keep, ...options }) {
  const workspace = new Workspace(keep);
  process.on("exit", () => workspace.close()).on("SIGINT", () => process.exit(130));
  console.log(`Node ${process.versions.node} on ${os.availableParallelism()} ${os.arch()} cores.`);
  console.log("A figure is the median of the rounds, and its spread is the lowest and the highest of them.");
  for (const name of parts) {
    const began = performance.now();
    const { run } = await import(`./parts/${name}.js`);
    console.log(`\n## ${name}\n\n${await run({ ...options, workspace })}`);
    console.error(`\n(${name} took ${Math.round((performance.now() - began) / 1000)} s)`);
  }
}

let call;
try {
  call = readCall();
} catch (error) {
  console.error(`error: ${error.message}\n\n${USAGE}`);
  process.exit(2);
}
if (call.help) console.log(USAGE);
else await runParts(call);
