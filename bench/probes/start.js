// Times the load and the start of one program. Arguments: its entry, and its number of beans.
import { pathToFileURL } from "node:url";

const [entry, size] = process.argv.slice(2);
const url = pathToFileURL(entry).href;

const began = performance.now();
const { start } = await import(url);
const loaded = performance.now();
const { get } = await start();
const ended = performance.now();

// Loaded last, so that no program finds Node's modules loaded for it.
const { checksumOfBeans } = await import("../support/checksum.js");
const checksum = checksumOfBeans(Array.from({ length: Number(size) }, (_, id) => get(id)));
console.log(JSON.stringify({ ms: ended - began, load: loaded - began, checksum }));
