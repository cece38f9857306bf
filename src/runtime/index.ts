// What generated modules call. They are committed, so nothing here may be removed or change its meaning.
export type { ApplicationContext } from "../markers/index.js";
export { Dispatcher } from "./dispatcher.js";
export { intercepted } from "./interception.js";
export { Lifecycle } from "./lifecycle.js";
export { openEnvironment } from "./environment.js";
export type { StartOptions } from "./options.js";
export { externalsOf, listOf, mapOf, proved, recordOf, replacing, setOf } from "./values.js";
