// Answers for a project in which nothing has changed, without loading the TypeScript compiler.
import { randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { digestOf, stillHolds, type Trace } from "./disk.js";
import { packageFolder, resolvePath } from "./paths.js";
import type { Result } from "./results.js";
import type { Options } from "./settings.js";

interface Entry {
  readonly key: string;
  readonly trace: readonly (readonly [string, string])[];
  readonly result: Result;
}

/** Two installs from git can differ under one version number, so the compiler's own code stands for its version. */
function ownDigest(): string {
  const root = fileURLToPath(new URL("../../..", import.meta.url));
  const files = ["dist/esm", "templates"].flatMap((folder) =>
    fs
      .readdirSync(`${root}/${folder}`, { recursive: true, encoding: "utf8" })
      .filter((name) => /\.(c?js|txt)$/.test(name))
      .sort()
      .map((name) => `${folder}/${name}`),
  );
  return digestOf(Buffer.concat(["package.json", ...files].map((file) => fs.readFileSync(`${root}/${file}`))));
}

let version: string | undefined;

/** The last good result of one command with one set of options. A cache that is damaged or unwritable is ignored. */
export class Cache {
  private readonly key: string;
  private readonly file: string;

  constructor(
    command: string,
    { cwd = ".", config, project, contexts, profiles, properties, strict = false }: Options,
  ) {
    const call = JSON.stringify([command, resolvePath(cwd), config, project, contexts, profiles, properties, strict]);
    const name = Buffer.from(digestOf(call), "base64").toString("hex");
    this.key = `${(version ??= ownDigest())} ${process.version} ${name}`;
    this.file = `${packageFolder(resolvePath(cwd, project ?? "."))}/node_modules/.cache/beanwire/${name}.json`;
  }

  read(): Result | undefined {
    try {
      const [digest, text = ""] = fs.readFileSync(this.file, "utf8").split("\n");
      const { key, trace, result } = JSON.parse(text) as Entry;
      return digest === digestOf(text) && key === this.key && stillHolds(trace) ? result : undefined;
    } catch {
      return undefined;
    }
  }

  /** Keeps what the next run would say, for which the files are up to date. */
  write(trace: Trace, { status, diagnostics, outputs }: Result): void {
    const modules = path.join(this.file, "../../..");
    if ((status !== "fresh" && status !== "written") || !fs.existsSync(modules)) return;
    const result: Result = {
      status: "fresh",
      diagnostics: diagnostics.filter(({ code }) => code !== "not-formatted"),
      outputs: outputs.map((one) => ({ ...one, isWritten: false })),
    };
    const text = JSON.stringify({ key: this.key, trace: [...trace], result } satisfies Entry);
    const draft = `${this.file}.${randomUUID()}`;
    try {
      fs.mkdirSync(path.dirname(this.file), { recursive: true });
      fs.writeFileSync(draft, `${digestOf(text)}\n${text}`);
      fs.renameSync(draft, this.file);
    } catch {
      fs.rm(draft, () => {});
    }
  }
}
