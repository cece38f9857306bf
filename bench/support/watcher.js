// Drives one `beanwire generate --watch`.
import { spawn } from "node:child_process";
import { once } from "node:events";
import readline from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { BEANWIRE, probeFile } from "./processes.js";

const PATIENCE_MS = 120_000;
/** Longer than the watcher waits before it looks at a change, such as its own writing of the module. */
const SETTLE_MS = 30;

export class Watcher {
  /** @param {string} cwd */
  constructor(cwd) {
    const args = ["--expose-gc", "--require", probeFile("heap.cjs"), BEANWIRE, "generate", "--watch"];
    this.child = spawn(process.execPath, args, { cwd, stdio: ["ignore", "pipe", "pipe", "ipc"] });
    this.lines = readline.createInterface({ input: this.child.stdout });
    this.errors = "";
    this.child.stderr.on("data", (data) => (this.errors += data));
    this.ended = once(this.child, "exit");
  }

  /** @param {import("node:events").EventEmitter} source @param {string} event */
  async next(source, event) {
    const [value] = await once(source, event, { signal: AbortSignal.timeout(PATIENCE_MS) }).catch(() => {
      throw new Error(`the watcher did not answer:\n${this.errors}`);
    });
    return value;
  }

  /** Waits for the next report, which must have these words. @param {string} words */
  async says(words) {
    const line = await this.next(this.lines, "line");
    if (!line.includes(words)) throw new Error(`expected "${words}" from the watcher, but got: ${line}`);
  }

  async idle() {
    await sleep(SETTLE_MS);
    this.child.send("idle");
    await this.next(this.child, "message");
  }

  /** In bytes, after a full collection. @returns {Promise<number>} */
  heap() {
    this.child.send("collect");
    return this.next(this.child, "message");
  }

  async close() {
    if (this.child.connected) this.child.disconnect();
    await this.ended;
  }
}
