// Runs the modules that `extensions` lists, between scan and resolve.
import { createJiti } from "jiti";
import { readText } from "./disk.js";
import type { Extension } from "./extension-api.js";
import { Workbench } from "./extension-workbench.js";
import type { ConfigFiles } from "./model/config.js";
import type { BeanDefinition } from "./model/definition.js";
import { diagnostic, wholeFile, type Place, type Report } from "./model/diagnostic.js";
import type { Settings } from "./model/settings.js";
import { resolvePath } from "./paths.js";
import type { Scan } from "./scan/index.js";

/** Gives nothing if one fails, since the faults of what it has left half done would mislead. */
export async function runExtensions(
  settings: Settings,
  scan: Scan,
  config: ConfigFiles,
  report: Report,
): Promise<readonly BeanDefinition[] | undefined> {
  const jiti = createJiti(`${settings.root}/`, { moduleCache: false, fsCache: false, interopDefault: true });
  let beans: readonly BeanDefinition[] = scan.beans;
  for (const name of settings.extensions) {
    let file: string | undefined;
    try {
      file = resolvePath(jiti.resolve(name));
      // Only so that a watcher follows it.
      readText(file);
      const extension = await jiti.import<Extension | undefined>(file, { default: true });
      if (typeof extension !== "function") throw new TypeError("its default export is not a function");
      const workbench = new Workbench({ name, file, settings, scan, config, report }, beans);
      await extension(workbench.api);
      beans = workbench.close();
    } catch (error) {
      const [reason] = (error instanceof Error ? error.message : String(error)).split("\n");
      const fault = file
        ? diagnostic(
            "extension-error",
            placeIn(file, error),
            `the extension ${name} failed: ${reason}`,
            "mend it, or take it out of `extensions`",
          )
        : diagnostic(
            "invalid-settings",
            settings.place,
            `cannot find the extension ${name}`,
            "name a package, or a path that starts with ./",
          );
      return void report(fault);
    }
  }
  return beans;
}

function placeIn(file: string, error: unknown): Place {
  const stack = error instanceof Error ? (error.stack ?? "").replaceAll("\\", "/") : "";
  const line = Number(/^:(\d+)/.exec(stack.split(file)[1] ?? "")?.[1] ?? 1);
  return { ...wholeFile(file), line };
}
