import { createContext } from "./wiring.gen.js";

const app = await createContext({ args: process.argv.slice(2) });
app.closeOnSignals();
