import fs from "node:fs";
import path from "node:path";
import { ROOT } from "./project.js";

export const readPage = (name) => fs.readFileSync(path.join(ROOT, name), "utf8");

/** The fenced blocks of some Markdown. `file` is the name in a comment on the first line. */
export function blocksOf(markdown) {
  return [...markdown.matchAll(/^```(\w*)\n([^]*?)^```$/gm)].map(([, language, text]) => ({
    language,
    text,
    file: /^(?:\/\/|#) ([\w./-]+\.\w+)\n/.exec(text)?.[1],
  }));
}

const declarations = fs
  .readdirSync(`${ROOT}/src/markers`)
  .map((name) => readPage(`src/markers/${name}`))
  .join("\n");
const exported = (kinds, text) =>
  [...text.matchAll(new RegExp(`export (?:${kinds}) (\\w+)`, "g"))].map(([, name]) => name);

/** Adds the imports that the manual leaves out: from beanwire, and from the given modules, by their text. */
export function completed(source, modules = {}) {
  const code = source.replace(/\/\/.*/g, "");
  const isFree = (name) =>
    new RegExp(`(?<![\\w."])${name}\\b`).test(code) &&
    !new RegExp(`(class|interface|type|const|function) ${name}\\b|import .*\\b${name}\\b(?! as)`).test(code);
  const lines = Object.entries({ beanwire: declarations, ...modules }).map(([specifier, text]) => {
    const names = [
      ...exported("const|class|function|async function", text).filter(isFree),
      ...exported("type|interface", text)
        .filter(isFree)
        .map((name) => `type ${name}`),
    ];
    return names.length > 0 ? `import { ${names.join(", ")} } from "${specifier}"; ` : "";
  });
  return lines.join("") + source;
}
