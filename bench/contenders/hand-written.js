// The baseline: `new` calls, and a scope that is a plain object.
import { importsOfClasses, lines, list, requestOf } from "./contender.js";

/** @param {import("./contender.js").Service} service */
const making = ({ id, needs }) => `const api${id} = new Service${id}(${needs.map((need) => `api${need}`).join(", ")});`;

/** @param {import("./contender.js").Service[]} scoped */
const scopeOf = (scoped) => `function openScope() {
${lines(scoped, making)}
return { ${list(scoped, ({ id }) => `api${id}`)}, async close() {} };
}`;

/** @type {import("./contender.js").Contender} */
export const handWritten = {
  name: "hand-written",
  title: "hand-written",
  dialect: {},
  main: (singletons, scoped) => `${importsOfClasses([...singletons, ...scoped])}

export function start() {
${lines(singletons, making)}
const beans = [${list(singletons, ({ id }) => `api${id}`)}];
${scoped.length > 0 ? scopeOf(scoped) : ""}
return {
get: (id: number) => beans[id],
${requestOf(
  scoped,
  `const scope = openScope();
const got = [${list(scoped, ({ id }) => `scope.api${id}`)}];
await scope.close();
return got;`,
)}
};
}
`,
};
