import { once } from "node:events";
import { createContext } from "./wiring.gen.js";

const stopped = Promise.race([once(process, "SIGINT"), once(process, "SIGTERM")]);
await using app = await createContext({ profiles: process.argv.slice(2) });
const url = await app.beans.server.listen({ host: "127.0.0.1", port: Number(process.env["PORT"] ?? 3000) });
console.log(`listening on ${url} with the profiles ${app.environment.profiles.join(", ")}`);

await stopped;
console.log("shutting down");
