// Times edits under `generate --watch`, from the save to the report, beside `tsc --noEmit`.
import { graph } from "../projects/graph.js";
import { fileOf, serviceFiles, sourceOf } from "../projects/services.js";
import { JUDGED, atMost, duration, judged, median, megabytes, ratios, table, whole } from "../support/figures.js";
import { tsc } from "../support/processes.js";
import { Watcher } from "../support/watcher.js";
import { writeFiles } from "../support/workspace.js";

/** The heap is first read after these, when the engine has compiled most of what it will. */
const WARM_UP_PAIRS = 5;
/** What counts as no growth. */
const HEAP_NOISE = 1.05;

/**
 * Gives a function that makes two edits in the next file: one to a method's body, and one that takes a parameter
 * from the constructor or puts it back.
 * @param {string} folder @param {import("../projects/graph.js").Service[]} services @param {Watcher} watcher
 */
function editor(folder, services, watcher) {
  const editable = services.filter(({ needs }) => needs.length > 0);
  const current = new Map();
  let turn = 0;
  async function save(service, words) {
    await watcher.idle();
    const source = sourceOf(service).replace("return input", `return ${turn} + input`);
    const began = performance.now();
    writeFiles(folder, { [fileOf(service)]: source });
    await watcher.says(words);
    return performance.now() - began;
  }
  return async () => {
    const original = editable[(++turn * 37) % editable.length];
    const before = current.get(original) ?? original;
    const after = before === original ? { ...original, needs: original.needs.slice(1) } : original;
    current.set(original, after);
    return { same: await save(before, "is up to date"), changed: await save(after, "Wrote") };
  };
}

/** @param {import("../main.js").Options} options */
export async function run({ workspace, beans, edits, rounds = 4 }) {
  const services = graph(beans);
  const folder = workspace.project("watch", serviceFiles(services));
  const pairsInRound = Math.ceil(edits / 2 / rounds);
  const samples = { same: [], changed: [], tsc: [], heap: [] };
  const watcher = new Watcher(folder);
  try {
    await watcher.says(`${beans} beans`);
    const editTwice = editor(folder, services, watcher);
    for (let pair = 0; pair < WARM_UP_PAIRS; pair++) await editTwice();
    samples.heap.push(await watcher.heap());
    for (let round = 0; round < rounds; round++) {
      const pairs = [];
      while (pairs.length < pairsInRound) pairs.push(await editTwice());
      for (const kind of ["same", "changed"]) samples[kind].push(median(pairs.map((pair) => pair[kind])));
      await watcher.idle();
      samples.heap.push(await watcher.heap());
      samples.tsc.push(tsc(folder, "--noEmit").ms);
    }
  } finally {
    await watcher.close();
  }
  const row = (what, own) => [
    what,
    duration(median(own)),
    `tsc, ${duration(median(samples.tsc))}`,
    ...judged(ratios(own, samples.tsc), atMost(0.15)),
  ];
  const [first, last] = [samples.heap[0], samples.heap.at(-1)];
  const [figure, , target, result] = judged([last / first], atMost(HEAP_NOISE));
  const rows = [
    row("an edit that leaves the module the same", samples.same),
    row("an edit that changes the module", samples.changed),
    [
      `heap after ${pairsInRound * rounds * 2} edits`,
      megabytes(last),
      `before, ${megabytes(first)}`,
      figure,
      "",
      target,
      result,
    ],
  ];
  return `${whole(beans)} beans. An edit is timed from the save to the report, and a round is the median of ${pairsInRound} of a kind.

${table(["Measure", "Median", "Against", ...JUDGED], rows)}

The heap after a full collection, before the first round and after each: ${samples.heap.map(megabytes).join(", ")}.`;
}
