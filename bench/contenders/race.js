// Runs built programs against each other under one probe.
import { expectGraph } from "../support/checksum.js";
import { JUDGED, duration, judged, median, megabytes, peaks, ratios, short, table, times } from "../support/figures.js";
import { interleave, probe } from "../support/processes.js";

/** @typedef {import("./building.js").Program & { runs: { ms: number, peak: number, load?: number }[] }} Entrant */

/**
 * Each run is a new process, whose beans are checked against the graph.
 * @param {import("./building.js").Program[]} programs @param {string} name The probe.
 * @param {import("./contender.js").Service[]} services @param {number} rounds
 * @returns {Entrant[]}
 */
export function race(programs, name, services, rounds) {
  const singletons = services.filter(({ isScoped }) => !isScoped).length;
  const runs = interleave(programs, rounds, ({ title, entry }) => {
    const { answer, peak } = probe(name, entry, String(singletons));
    expectGraph(title, answer.checksum, services);
    return { ...answer, peak };
  });
  return programs.map((program, index) => ({ ...program, runs: runs[index] }));
}

/** @param {Entrant} entrant */
export const medianTime = ({ runs }) => median(times(runs));

/** @param {Entrant[]} entrants */
export const fastestPeer = (entrants) =>
  entrants.filter(({ contender }) => contender.package).sort((a, b) => medianTime(a) - medianTime(b))[0];

/** @param {Entrant} entrant @param {Entrant} baseline */
export const timeRatios = (entrant, baseline) => ratios(times(entrant.runs), times(baseline.runs));

/** Sets each beside the first. @param {Entrant[]} entrants @param {import("../support/figures.js").Target} [target] For beanwire. */
export function standings(entrants, target) {
  const [baseline] = entrants;
  const hasLoad = baseline.runs[0].load !== undefined;
  const rows = entrants.map((entrant) => {
    const { title, runs, contender } = entrant;
    const memory = `${megabytes(median(peaks(runs)))}, ${short(median(ratios(peaks(runs), peaks(baseline.runs))))} ×`;
    const load = hasLoad ? [duration(median(runs.map((one) => one.load)))] : [];
    const cells =
      entrant === baseline
        ? ["1 ×", "", "", ""]
        : judged(timeRatios(entrant, baseline), contender.generatedBy && target);
    return [title, duration(medianTime(entrant)), ...load, memory, ...cells];
  });
  return table(["Wiring", "Median", ...(hasLoad ? ["Of that, load"] : []), "Peak memory", ...JUDGED], rows);
}
