import { once } from "node:events";
import { createContext } from "./wiring.gen.js";

const stopped = Promise.race([once(process, "SIGINT"), once(process, "SIGTERM")]);
await using app = await createContext({ args: process.argv.slice(2) });
const { server, webProperties } = app.beans;
const url = await server.listen({ host: webProperties.host, port: webProperties.port });
console.log(`listening on ${url} with the profiles ${app.environment.profiles.join(", ")}`);

await stopped;
console.log("shutting down");
