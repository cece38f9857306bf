import path from "node:path";
import { askGit, kindOf, readText } from "./disk.js";

/** Those of the files that git ignores. Where git cannot say, as in a container image, the .gitignore files do. */
export async function ignoredByGit(files: readonly string[], root: string): Promise<Set<string>> {
  const ignored = new Set<string>();
  for (const folder of new Set(files.map((file) => path.posix.dirname(file)))) {
    const names = files.filter((file) => path.posix.dirname(file) === folder).map((file) => path.posix.basename(file));
    const found = askGit(folder, names) ?? (await byIgnoreFiles(folder, names, root));
    for (const name of names) if (found.includes(name)) ignored.add(`${folder}/${name}`);
  }
  return ignored;
}

/** Reads up to the repository's top, or with no repository up to the project's. */
async function byIgnoreFiles(folder: string, names: readonly string[], root: string): Promise<string[]> {
  const { default: ignore } = await import("ignore");
  const above = [folder];
  while (path.dirname(above.at(-1)!) !== above.at(-1)) above.push(path.dirname(above.at(-1)!));
  const top = above.find((one) => kindOf(path.join(one, ".git"))) ?? root;
  const lists = above
    .slice(0, Math.max(above.indexOf(top), 0) + 1)
    .filter((one) => kindOf(path.join(one, ".gitignore")))
    .map((one) => ({ from: one, rules: ignore().add(readText(path.join(one, ".gitignore")) ?? "") }));
  return names.filter((name) => {
    const verdicts = lists.map(({ from, rules }) => rules.test(path.posix.relative(from, `${folder}/${name}`)));
    return verdicts.find(({ ignored, unignored }) => ignored || unignored)?.ignored;
  });
}
