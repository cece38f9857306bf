// What generated modules call. They are committed, so nothing here may be removed or change its meaning.
export { Concurrency } from "./concurrency.js";
export { Dispatcher } from "./dispatcher.js";
export { openEnvironment, openEnvironmentSync } from "./environment.js";
export { intercepted } from "./interception.js";
export { Lifecycle } from "./lifecycle.js";
export { OnDemand, type OwnMaking } from "./on-demand.js";
export type { StartOptions } from "./options.js";
export { Parent } from "./parent.js";
export type { Handle } from "./registry.js";
export { failedSync, startedSync } from "./sync.js";
export type { ContextOptions, OpenScope, WiredContext } from "./types.js";
export { externalsOf, listOf, mapOf, proved, recordOf, replacing, setOf } from "./values.js";
