// What the contenders have in common.

/** @typedef {import("../projects/graph.js").Service} Service */

/**
 * One way to wire the services. Its `src/main.ts` exports `start()`, which makes every singleton and gives `get(id)`.
 * If some services are scoped, it also gives `request()`, which opens a scope, gets them, closes it and returns them.
 * @typedef {object} Contender
 * @property {string} name Names its project.
 * @property {string} title
 * @property {import("../projects/services.js").Dialect} dialect
 * @property {(singletons: Service[], scoped: Service[]) => string} main
 * @property {object} [compilerOptions]
 * @property {string} [package] The peer's package.
 * @property {"plugin" | "command"} [generatedBy] What writes beanwire's module.
 */

export const LEGACY_DECORATORS = { experimentalDecorators: true };

/** @param {Service[]} services @param {(service: Service) => string} line */
export const lines = (services, line) => services.map(line).join("\n");

/** @param {Service[]} services @param {(service: Service) => string} item */
export const list = (services, item) => services.map(item).join(", ");

/** @param {Service[]} services */
export const importsOfClasses = (services) =>
  lines(services, ({ id }) => `import { Service${id} } from "./service${id}.js";`);

/** The member `request`, if there are scoped services. @param {Service[]} scoped @param {string} body */
export const requestOf = (scoped, body) => (scoped.length > 0 ? `async request() {\n${body}\n},` : "");
