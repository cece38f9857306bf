export * from "./config.js";
export type * from "./context.js";
export * from "./decorators.js";
export type * from "./requests.js";
export * from "./events.js";
