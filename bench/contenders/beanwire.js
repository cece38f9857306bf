// beanwire, with each way to write its markers.
import { LEGACY_DECORATORS, list, requestOf } from "./contender.js";

/** @typedef {import("./contender.js").Contender} Contender */

/** @param {import("./contender.js").Service} service */
const markers = ({ isScoped }) => (isScoped ? '@Component() @Scope("request")' : "@Component()");

/** @type {Contender["main"]} */
const main = (_singletons, scoped) => `import { createContext, type Beans } from "./wiring.gen.js";

export async function start() {
const app = await createContext();
return {
get: (id: number) => app.beans[("service" + id) as keyof Beans],
${requestOf(
  scoped,
  `const scope = app.openScope("request");
const got = [${list(scoped, ({ id }) => `scope.beans.service${id}`)}];
await scope.close();
return got;`,
)}
};
}
`;

/** @type {Contender} */
export const erased = {
  name: "beanwire-erased",
  title: "beanwire, markers erased",
  dialect: { imports: 'import { Component, Scope } from "beanwire";', marker: markers },
  generatedBy: "plugin",
  main,
};

/** @type {Contender} */
export const docTags = {
  name: "beanwire-doc-tags",
  title: "beanwire, doc tags",
  dialect: { marker: (service) => `/** ${markers(service)} */` },
  generatedBy: "command",
  main,
};

/** @type {Contender} */
export const standardDecorators = {
  ...erased,
  name: "beanwire-standard",
  title: "beanwire, standard decorators",
  generatedBy: "command",
};

/** @type {Contender} */
export const experimentalDecorators = {
  ...standardDecorators,
  name: "beanwire-experimental",
  title: "beanwire, experimental decorators",
  compilerOptions: LEGACY_DECORATORS,
};
