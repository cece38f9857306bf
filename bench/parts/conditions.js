// Times `generate` on beans under many profiles and switches, beside the same beans with no conditions.
import { graph } from "../projects/graph.js";
import { classOf, fileOf, serviceFiles, sourceOf } from "../projects/services.js";
import { JUDGED, atMost, duration, judged, median, megabytes } from "../support/figures.js";
import { peaks, ratios, table, times, whole } from "../support/figures.js";
import { firstGenerate, interleave } from "../support/processes.js";

/** The markers of the two classes of a pair. Pairs go by profile and by switch in turn. @param {number} pair @param {number} each */
function conditionsOf(pair, each) {
  const n = pair >> 1;
  if (pair % 2 === 1)
    return ["true", "false"].map((value) => `@ConditionalOnProperty("features.f${n}", { havingValue: "${value}" })`);
  const expression = `p${n} & !p${(n + 1) % each}`;
  return [`@Profile("${expression}")`, `@Profile("!(${expression})")`];
}

/** Every fourth service has two classes. @param {number} beans @param {number} pairs @param {(pair: number) => string[]} markersOf */
function filesOf(beans, pairs, markersOf) {
  const services = graph(beans - pairs);
  const files = serviceFiles(services);
  for (let pair = 0; pair < pairs; pair++) {
    const service = services[pair * 4];
    const [first, second] = markersOf(pair).map((marker) => ({
      imports: `import { Component, ${/\w+/.exec(marker)?.[0] ?? ""} } from "beanwire";`,
      marker: () => `@Component() ${marker}`,
    }));
    files[fileOf(service)] = `${sourceOf(service, first)}\n${classOf(service, second, `Other${service.id}`)}`;
  }
  return files;
}

/** @param {import("../main.js").Options} options */
export function run({ workspace, beans, rounds = 3 }) {
  const each = Math.floor(beans / 10);
  const switches = Array.from({ length: each }, (_, n) => `  f${n}: ${n % 2 === 0}\n`).join("");
  const folders = [
    workspace.project(
      "conditions-none",
      filesOf(beans, each * 2, () => ["@Primary()", ""]),
    ),
    workspace.project("conditions-many", {
      ...filesOf(beans, each * 2, (pair) => conditionsOf(pair, each)),
      "application.yaml": `features:\n${switches}`,
    }),
  ];
  const [none, many] = interleave(folders, rounds, (folder) => firstGenerate(folder, beans));
  const row = (what, samplesOf, show, target) => [
    what,
    show(median(samplesOf(many))),
    show(median(samplesOf(none))),
    ...judged(ratios(samplesOf(many), samplesOf(none)), target),
  ];
  const rows = [row("first `generate`", times, duration, atMost(1.5)), row("its peak memory", peaks, megabytes)];
  return `${whole(beans)} beans, of which ${each * 4} are pairs that ${each} profiles and ${each} switches choose between.
With no conditions, \`@Primary\` chooses.

${table(["Measure", "Conditions", "None", ...JUDGED], rows)}`;
}
