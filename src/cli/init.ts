import fs from "node:fs";
import path from "node:path";
import { EXIT } from "./flags.js";
import { print, refuseCall } from "./printing.js";
import { survey, textOf, type PackageFile, type Survey } from "./survey.js";

const SCRIPTS = { wire: "beanwire generate", "wire:check": "beanwire check" };
const VITE_CONFIGS = ["vitest", "vite"].flatMap((tool) =>
  ["ts", "mts", "js", "mjs", "cts", "cjs"].map((ending) => `${tool}.config.${ending}`),
);

function template(name: string, blanks: Readonly<Record<string, string>> = {}): string {
  const text = fs.readFileSync(new URL(`../../../templates/init/${name}.txt`, import.meta.url), "utf8");
  return text.replace(/\{\{(\w+)\}\}/g, (_, blank: string) => blanks[blank]!);
}

function readPackage(folder: string): PackageFile | undefined {
  const text = textOf(path.join(folder, "package.json")) ?? '{\n  "private": true,\n  "type": "module"\n}\n';
  try {
    const json: unknown = JSON.parse(text.replace(/^\ufeff/, ""));
    return typeof json === "object" && json && !Array.isArray(json)
      ? { text, json: json as PackageFile["json"] }
      : undefined;
  } catch {
    return undefined;
  }
}

/** Writes a working start. A file or a script that is there stays as it is. */
export function init(folder: string): number {
  const packageFile = readPackage(folder);
  if (!packageFile)
    return refuseCall("package.json is not a JSON object, so nothing was written; mend it and run init again");
  const hasNodeTypes = JSON.stringify(packageFile.json).includes('"@types/node"');
  const tsconfig = template("tsconfig.json", { types: hasNodeTypes ? '"node"' : "" });
  const project = survey(folder, packageFile, tsconfig);
  const exists = (name: string): boolean =>
    fs.lstatSync(path.join(folder, name), { throwIfNoEntry: false }) !== undefined;
  const isOurs = (name: string): boolean =>
    !exists(name) || !!textOf(path.join(folder, name))?.includes("beans.greeter");
  const { sources, needsDocTags, ending } = project;
  const main = ["main", "start"].map((name) => `${sources}${name}.ts`).find(isOurs) ?? `${sources}main.ts`;
  const greeter = [`${sources}greeter.ts`, `${sources}beanwire-greeter.ts`].find(
    (name) => !exists(name) || textOf(path.join(folder, name))?.includes('"greeting"'),
  );

  const files = new Map([["tsconfig.json", tsconfig]]);
  if (!exists(`${sources}wiring.gen.ts`) && greeter) {
    files.set(greeter, template(needsDocTags ? "greeter-tags.ts" : "greeter.ts"));
    files.set(main, template("main.ts", { ending, options: hasNodeTypes ? "{ args: process.argv.slice(2) }" : "" }));
    if (!["yml", "json", "properties"].some((one) => exists(`application.${one}`)))
      files.set("application.yaml", template("application.yaml"));
  }
  const needsPlugin = project.has("vitest") && !needsDocTags;
  const viteConfig = VITE_CONFIGS.find(exists);
  if (needsPlugin && !viteConfig)
    files.set(`vitest.config.${project.isModule ? "ts" : "mts"}`, template("vitest.config.ts"));

  try {
    for (const [name, text] of files) {
      print(exists(name) ? `Kept ${name}\n` : `Wrote ${name}\n`);
      if (exists(name)) continue;
      fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      fs.writeFileSync(path.join(folder, name), text, { flag: "wx" });
    }
    addScripts(folder, packageFile);
  } catch (error) {
    return refuseCall(`init could not finish: ${(error as Error).message}`);
  }
  const lacksPlugin = needsPlugin && viteConfig && !textOf(path.join(folder, viteConfig))?.includes("beanwire");
  if (lacksPlugin)
    print(
      `\nVitest needs the plugin in ${viteConfig}:\n  import beanwire from "beanwire/vite";\n  plugins: [beanwire()]\n`,
    );
  if (project.lacksModuleType)
    print(
      '\nThe tsconfig has verbatimModuleSyntax, so tsc needs "type": "module" in package.json:\n  npm pkg set type=module\n',
    );
  print(
    `\nNext:\n${nextSteps(project, packageFile, exists(main) ? main : undefined)
      .map((step) => `  ${step}\n`)
      .join("")}`,
  );
  return EXIT.fine;
}

function addScripts(folder: string, { text, json }: PackageFile): void {
  const added = Object.entries(SCRIPTS).filter(([name]) => json.scripts?.[name] === undefined);
  if (added.length === 0) return;
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const changed = JSON.stringify({ ...json, scripts: { ...json.scripts, ...Object.fromEntries(added) } }, null, indent);
  fs.writeFileSync(
    path.join(folder, "package.json"),
    `${changed}\n`.replaceAll("\n", text.includes("\r\n") ? "\r\n" : "\n"),
  );
  print(`Added to the scripts of package.json: ${added.map(([name]) => name).join(", ")}\n`);
}

function nextSteps(
  { manager, has, built, sources, needsDocTags }: Survey,
  { json }: PackageFile,
  main: string | undefined,
): string[] {
  const exec = { npm: "npx", pnpm: "pnpm exec", yarn: "yarn", bun: "bunx" }[manager];
  const isOurScript = (json.scripts?.["wire"] ?? SCRIPTS.wire) === SCRIPTS.wire;
  const generate = isOurScript ? `${manager} run wire` : `${exec} ${SCRIPTS.wire}`;
  if (main === undefined) return [generate];
  if (has("tsx")) return [generate, `${exec} tsx ${main}`];
  if (built === undefined)
    return [generate, needsDocTags ? `node ${main}` : `then run ${main} as you run the rest of the project`];
  const install = has("typescript") ? [] : [`${manager} ${manager === "npm" ? "install" : "add"} -D typescript`];
  return [...install, generate, `${exec} tsc`, `node ${built}${main.slice(sources.length, -3)}.js`];
}
