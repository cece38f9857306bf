// Times `generate` and `check` beside `tsc --noEmit` on the same project.
import fs from "node:fs";
import path from "node:path";
import { diffLines } from "diff";
import { graph } from "../projects/graph.js";
import { realisticFiles } from "../projects/realistic.js";
import { fileOf, serviceFiles, sourceOf } from "../projects/services.js";
import { JUDGED, atMost, duration, judged, median, megabytes } from "../support/figures.js";
import { peaks, ratios, table, times, verdict, whole } from "../support/figures.js";
import { beanwire, firstGenerate, saying, tsc } from "../support/processes.js";
import { MODULE, writeFiles } from "../support/workspace.js";

const MOST_LINES = 8;

/** @typedef {{ title: string, beans: number, folder: string, rounds: ReturnType<typeof measure>[] }} Project */

/** @param {{ folder: string, beans: number }} project */
const measure = ({ folder, beans }) => ({
  first: firstGenerate(folder, beans),
  cached: saying(beanwire(folder, "generate"), "is up to date"),
  tsc: tsc(folder, "--noEmit"),
  check: saying(beanwire(folder, "check", "--no-cache"), "is up to date"),
});

/** Lines added plus lines removed, for a bean whose name sorts among the others. @param {Project} project */
function linesForOneBean({ folder, beans }) {
  const module = path.join(folder, MODULE);
  const before = fs.readFileSync(module, "utf8");
  const added = { id: beans * 5, needs: graph(beans >> 1).at(-1).needs };
  const source = sourceOf(added).replace(/return input.*/, "return input;");
  writeFiles(folder, { [fileOf(added)]: source });
  saying(beanwire(folder, "generate", "--no-cache"), `${beans + 1} beans`);
  const changes = diffLines(before, fs.readFileSync(module, "utf8")).filter((one) => one.added || one.removed);
  fs.rmSync(path.join(folder, fileOf(added)));
  fs.writeFileSync(module, before);
  return changes.reduce((sum, { count }) => sum + count, 0);
}

/** @param {Project} project @param {keyof Project["rounds"][0]} kind */
const runsOf = ({ rounds }, kind) => rounds.map((round) => round[kind]);

/** @param {Project} project */
function rowsOf(project) {
  const row = (what, kind, samplesOf, show, limit) => {
    const [own, baseline] = [samplesOf(runsOf(project, kind)), samplesOf(runsOf(project, "tsc"))];
    const cells = judged(ratios(own, baseline), atMost(limit));
    return [project.title, what, show(median(own)), `tsc, ${show(median(baseline))}`, ...cells];
  };
  const lines = linesForOneBean(project);
  return [
    row("first `generate`", "first", times, duration, 1.1),
    row("its peak memory", "first", peaks, megabytes, 1.5),
    row("`check --no-cache`", "check", times, duration, 0.85),
    row("`generate`, nothing changed", "cached", times, duration, 0.2),
    [
      project.title,
      "lines changed by a new bean",
      "",
      "",
      `${lines}`,
      "",
      `≤ ${MOST_LINES}`,
      verdict(lines <= MOST_LINES),
    ],
  ];
}

/** Ten times the beans may take twelve times the time. @param {Project} small @param {Project} large */
function growthRow(small, large) {
  const [less, more] = [small, large].map((project) => times(runsOf(project, "first")));
  const limit = Number((12 ** Math.log10(large.beans / small.beans)).toFixed(1));
  const against = `${small.title}, ${duration(median(less))}`;
  return [
    large.title,
    "first `generate`",
    duration(median(more)),
    against,
    ...judged(ratios(more, less), atMost(limit)),
  ];
}

/** @param {import("../main.js").Options} options */
export function run({ workspace, sizes, beans, rounds }) {
  const plain = [...new Set(sizes)]
    .sort((a, b) => a - b)
    .map((size) => {
      const folder = workspace.project(`generator-${size}`, serviceFiles(graph(size)));
      return {
        title: `${whole(size)} beans`,
        beans: size,
        folder,
        rounds: [],
        wanted: rounds ?? (size > 2000 ? 1 : 3),
      };
    });
  const folder = workspace.project("generator-realistic", realisticFiles(beans));
  const projects = [...plain, { title: `${whole(beans)}, realistic`, beans, folder, rounds: [], wanted: rounds ?? 2 }];
  for (let round = 0; projects.some(({ wanted }) => round < wanted); round++) {
    for (const project of projects) if (round < project.wanted) project.rounds.push(measure(project));
  }
  const rows = [...projects.flatMap(rowsOf), ...plain.slice(1).map((large, index) => growthRow(plain[index], large))];
  return `Each command is a new process. \`tsc --noEmit\` checks the project with its generated module.

${table(["Project", "Measure", "Median", "Against", ...JUDGED], rows)}`;
}
