// Times the load and the start of one graph under each container.
import path from "node:path";
import { docTags, erased, experimentalDecorators, standardDecorators } from "../contenders/beanwire.js";
import { Builder } from "../contenders/building.js";
import { handWritten } from "../contenders/hand-written.js";
import { PEERS } from "../contenders/peers.js";
import { fastestPeer, medianTime, race, standings, timeRatios } from "../contenders/race.js";
import { graph } from "../projects/graph.js";
import { barChart } from "../support/chart.js";
import { JUDGED, atMost, below, duration, judged, median, short, table, whole } from "../support/figures.js";
import { writeFiles } from "../support/workspace.js";

/** @param {string} file @param {number} beans @param {import("../contenders/race.js").Entrant[]} entrants */
function draw(file, beans, entrants) {
  const bars = entrants.map((entrant) => ({
    label: entrant.title,
    value: medianTime(entrant),
    text: `${duration(medianTime(entrant))} (${short(median(timeRatios(entrant, entrants[0])))} ×)`,
    isOurs: entrant.contender.generatedBy !== undefined,
  }));
  bars.sort((a, b) => a.value - b.value);
  const title = `Load and start of ${whole(beans)} beans, bundled (shorter is better)`;
  writeFiles(path.dirname(file), { [path.basename(file)]: barChart(title, bars) });
}

/** @param {import("../main.js").Options} options */
export async function run({ workspace, beans, chart, rounds }) {
  const services = graph(beans);
  const builder = new Builder(workspace, "start", services);
  const bundles = await builder.bundled([handWritten, erased, docTags, ...PEERS]);
  const outputs = builder.compiled([handWritten, standardDecorators, experimentalDecorators]);
  const bundled = race(bundles, "start.js", services, rounds ?? 11);
  const compiled = race(outputs, "start.js", services, rounds ?? 5);
  if (chart) draw(chart, beans, bundled);
  const peer = fastestPeer(bundled);
  const leads = bundled
    .filter(({ contender }) => contender.generatedBy)
    .map((ours) => [`${ours.title}, over ${peer.title}`, ...judged(timeRatios(ours, peer), below(1))]);
  return `From the import of the program until its ${whole(beans)} beans are made, in a new process. Node's own start is left out.

Bundled by esbuild, which emits no type metadata, so the peers that use decorators are spared that work:

${standings(bundled, atMost(1.25))}

${table(["Against the fastest peer", ...JUDGED], leads)}

As \`tsc\` emits it, with no bundler:

${standings(compiled)}`;
}
