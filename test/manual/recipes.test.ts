import { expect, test } from "vitest";
import { dependingOn, install } from "../support/library.js";
import { blocksOf, completed, readPage } from "../support/manual.js";
import { Project } from "../support/project.js";

const recipes = readPage("docs/recipes.md")
  .split(/^### /m)
  .slice(1)
  .map((text) => [text.split("\n")[0], text]);
const compilerOptions = { types: ["node"], noUnusedLocals: false };

test.each(recipes)("%s", async (_, text) => {
  const blocks = blocksOf(text);
  const sources = Object.fromEntries(
    blocks.filter(({ language }) => language !== "text").map((one) => [one.file ?? "src/beans.ts", one.text]),
  );
  const ofMain = { "./beans.js": sources["src/beans.ts"], "./wiring.gen.js": "export function createContext" };
  const files = Object.entries(sources).map(([file, source]) => [
    file,
    file.endsWith(".ts") ? completed(source, file === "src/main.ts" ? ofMain : {}) : source,
  ]);
  const starter = files
    .filter(([file]) => file.startsWith("starter/"))
    .map(([file, source]) => [file.slice("starter/".length), source]);
  const own = files.filter(([file]) => !file.startsWith("starter/"));
  const project = new Project(Object.fromEntries(own), { compilerOptions, ...dependingOn("starter") });
  const excludeFromAuto = starter.map(([file]) => file).filter((file) => file === "src/optional.ts");
  if (starter.length > 0) await install(project, "starter", Object.fromEntries(starter), { excludeFromAuto });

  const refusal = blocks.find(({ language }) => language === "text");
  if (refusal) return expect((await project.cli("generate")).stdout).toContain(refusal.text);
  await project.build();
  const stdout = [...text.matchAll(/\/\/ → (.*\n)/g)].map(([, line]) => line).join("");
  expect(stdout).not.toBe("");
  expect(await project.node(["dist/main.js"])).toEqual({ status: 0, stdout, stderr: "" });
});
