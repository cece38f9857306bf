// The plain shape: one short service a file, which takes the others by interface.

/** @typedef {import("./graph.js").Service} Service */

/**
 * How one container has a class marked.
 * @typedef {object} Dialect
 * @property {string} [imports]
 * @property {(service: Service) => string} [marker] Stands before the class.
 * @property {(service: Service) => string} [member] Stands first in the class.
 * @property {(need: number) => string} [parameter] Stands before a parameter.
 */

/** @type {Dialect} */
export const DECORATORS = {
  imports: 'import { Component } from "beanwire";',
  marker: () => "@Component()",
};

/** @param {Service} service */
export const fileOf = ({ id }) => `src/service${id}.ts`;

/** @param {Service} service */
export const importsOfNeeds = ({ needs }) =>
  needs.map((need) => `import type { Api${need} } from "./service${need}.js";`).join("\n");

/** @param {Service} service @param {Dialect} dialect @param {string} [name] */
export function classOf(service, { marker, member, parameter }, name = `Service${service.id}`) {
  const { id, needs } = service;
  const parameters = needs.map((need) => `${parameter?.(need) ?? ""}private readonly api${need}: Api${need}`);
  return `${marker?.(service) ?? ""}
export class ${name} implements Api${id} {${member ? `\n  ${member(service)}` : ""}
  constructor(${parameters.join(", ")}) {}

  run${id}(input: number): number {
    return input${needs.map((need) => ` + this.api${need}.run${need}(input)`).join("")};
  }
}
`;
}

/** @param {Service} service @param {Dialect} [dialect] */
export const sourceOf = (service, dialect = DECORATORS) => `${dialect.imports ?? ""}
${importsOfNeeds(service)}

export interface Api${service.id} {
  run${service.id}(input: number): number;
}

${classOf(service, dialect)}`;

/** @param {Service[]} services @param {Dialect} [dialect] @returns {Record<string, string>} */
export const serviceFiles = (services, dialect) =>
  Object.fromEntries(services.map((service) => [fileOf(service), sourceOf(service, dialect)]));
