// Times the start of async beans that do not need each other, beside the slowest of them.
import { beanwirePlugin, bundle } from "../support/bundling.js";
import { JUDGED, atMost, duration, judged, median, ratios, table, times } from "../support/figures.js";
import { interleave, probe } from "../support/processes.js";

const WAITS = Array.from({ length: 20 }, (_, index) => 12 + index * 2);

const CONNECTIONS = `import { Bean, Configuration } from "beanwire";

export interface Connection {
  waited: number;
}

async function connect(ms: number): Promise<Connection> {
  const began = performance.now();
  await new Promise((resolve) => setTimeout(resolve, ms));
  return { waited: performance.now() - began };
}

@Configuration()
export class Connections {
${WAITS.map((ms, index) => `  @Bean() connection${index}(): Promise<Connection> { return connect(${ms}); }`).join("\n")}
}
`;

/** @param {import("../support/workspace.js").Workspace} workspace @param {boolean} concurrent */
async function build(workspace, concurrent) {
  const folder = workspace.project(`concurrent-${concurrent}`, {
    "beanwire.config.ts": `import { defineConfig } from "beanwire";\n\nexport default defineConfig({ concurrent: ${concurrent} });\n`,
    "src/connections.ts": CONNECTIONS,
    "src/main.ts": 'export { createContext } from "./wiring.gen.js";\n',
  });
  return (await bundle(folder, { plugins: [await beanwirePlugin()] })).entry;
}

/** @param {string} entry */
function measure(entry) {
  const { ms, waits } = probe("concurrent.js", entry).answer;
  if (waits.length !== WAITS.length) throw new Error(`${entry} made ${waits.length} of ${WAITS.length} beans`);
  return { ms, slowest: Math.max(...waits) };
}

/** @param {import("../main.js").Options} options */
export async function run({ workspace, rounds = 3 }) {
  const entries = [await build(workspace, true), await build(workspace, false)];
  const [together, inTurn] = interleave(entries, rounds, measure);
  const row = (setting, runs, target) => {
    const slowest = runs.map((one) => one.slowest);
    return [
      setting,
      duration(median(times(runs))),
      duration(median(slowest)),
      ...judged(ratios(times(runs), slowest), target),
    ];
  };
  const rows = [row("`concurrent: true`", together, atMost(1.5)), row("`concurrent: false`", inTurn)];
  return `${WAITS.length} async beans that wait from ${WAITS[0]} to ${WAITS.at(-1)} ms.

${table(["Setting", "Start", "Slowest bean", ...JUDGED], rows)}`;
}
