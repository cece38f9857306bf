// Times the start of a loaded program whose beans say how long their own making took. Argument: its entry.
import { pathToFileURL } from "node:url";

const { createContext } = await import(pathToFileURL(process.argv[2]).href);

const began = performance.now();
const app = await createContext();
const ms = performance.now() - began;

const waits = Object.values(app.beans).flatMap((bean) => bean.waited ?? []);
await app.close();
console.log(JSON.stringify({ ms, waits }));
