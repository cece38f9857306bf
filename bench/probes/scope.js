// Times the requests of one program, once it is warm. Arguments: its entry, and its number of singletons.
import { setImmediate as nextTurn } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { checksumOfBeans } from "../support/checksum.js";

const WARM_UP_MS = 350;
const MEASURED_MS = 250;
const BATCH = 200;

const [entry, size] = process.argv.slice(2);
const { start } = await import(pathToFileURL(entry).href);
const { get, request } = await start();

/** The beans are kept, so that the engine cannot leave out their making. */
const kept = new Array(BATCH);

/** The event loop turns between batches, as it does in a server; weak references are freed only then. @param {number} ms */
async function timeOfOne(ms) {
  let [spent, requests] = [0, 0];
  while (spent < ms) {
    const began = performance.now();
    for (let index = 0; index < BATCH; index++) kept[index] = await request();
    spent += performance.now() - began;
    requests += BATCH;
    await nextTurn();
  }
  return spent / requests;
}

await timeOfOne(WARM_UP_MS);
const ms = await timeOfOne(MEASURED_MS);

if (new Set(kept.flat()).size !== kept.flat().length) throw new Error("two requests shared a scoped bean");
const singletons = Array.from({ length: Number(size) }, (_, id) => get(id));
console.log(JSON.stringify({ ms, checksum: checksumOfBeans([...singletons, ...kept.at(-1)]) }));
