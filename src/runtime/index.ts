// What generated modules call. They are committed, so nothing here may be removed or change its meaning.
export type { ApplicationContext } from "../markers/index.js";
export { Lifecycle } from "./lifecycle.js";
export { openEnvironment } from "./environment.js";
export type { StartOptions } from "./options.js";
export { listOf, mapOf, proved, recordOf, setOf } from "./values.js";
