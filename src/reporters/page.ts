import { createHash } from "node:crypto";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type { GraphResult } from "../compiler/index.js";

const template = (name: string): string =>
  fs.readFileSync(new URL(`../../../templates/graph/${name}`, import.meta.url), "utf8").replaceAll("\r\n", "\n");

/** One page that needs no network. Its policy lets only its own script run. */
export function page({ graphs, diagnostics }: GraphResult): string {
  const folder = path.dirname(createRequire(import.meta.url).resolve("@dagrejs/dagre"));
  const read = (name: string): string => fs.readFileSync(path.join(folder, name), "utf8").replaceAll("\r\n", "\n");
  const layout = `${read("dagre.min.js.LEGAL.txt")}\n${read("dagre.min.js").replace(/^\/\/# sourceMappingURL.*/m, "")}`;
  const parts = ["selection.js", "drawing.js", "panels.js", "main.js"].map((name) =>
    template(name).replace(/^import .*\n|^export /gm, ""),
  );
  const script = [layout, ...parts].join("\n");
  const blanks: Record<string, string> = {
    style: template("page.css"),
    data: JSON.stringify({ graphs, diagnostics }).replaceAll("<", "\\u003c"),
    script,
    digest: createHash("sha256").update(script).digest("base64"),
  };
  // One pass, so that a user's text is never taken for a blank.
  return template("page.html.txt").replace(/\{\{(\w+)\}\}/g, (_, blank: string) => blanks[blank]!);
}
