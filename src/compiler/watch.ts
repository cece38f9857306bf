import fs from "node:fs";
import type { Result } from "./results.js";
import type { Session } from "./session.js";

/** An editor's save is often several events. */
const SETTLE_MS = 15;
/** For the folders that the system has refused to watch. */
const POLL_MS = 1000;

export interface Watcher {
  close(): Promise<void>;
}

/** Generates now and after each change that matters, which the writing of the module is not. */
export function watch(
  session: Session,
  onResult: (result: Result) => void,
  onError: (error: unknown) => void,
): Watcher {
  const watchers = new Map<string, fs.FSWatcher>();
  let timer: NodeJS.Timeout | undefined;
  let isClosed = false;
  let running = update();

  function schedule(delay: number): void {
    clearTimeout(timer);
    if (!isClosed) timer = setTimeout(() => void (running = update()), delay);
  }

  function drop(folder: string): void {
    watchers.get(folder)?.close();
    watchers.delete(folder);
  }

  function follow(): void {
    const wanted = new Set(isClosed ? [] : session.inputs().folders);
    for (const folder of watchers.keys()) if (!wanted.has(folder)) drop(folder);
    for (const folder of [...wanted].filter((one) => !watchers.has(one))) {
      try {
        const watcher = fs.watch(folder, (event, name) => {
          // A folder that is removed and made again needs a new watcher.
          if (event === "rename" && folder.endsWith(`/${name}`)) drop(folder);
          schedule(SETTLE_MS);
        });
        watcher.on("error", () => {
          drop(folder);
          schedule(POLL_MS);
        });
        watchers.set(folder, watcher);
        // It may have changed since it was read.
        schedule(SETTLE_MS);
      } catch {
        schedule(POLL_MS);
      }
    }
  }

  async function update(): Promise<void> {
    try {
      const result = await session.update();
      if (result && !isClosed) onResult(result);
    } catch (error) {
      onError(error);
    }
    follow();
  }

  return {
    async close() {
      isClosed = true;
      clearTimeout(timer);
      await running;
      follow();
    },
  };
}
