// Opens and closes a scope for each request. The frameworks are known by shape, so none of them is a dependency.
export { expressScope } from "./express.js";
export { fastifyScope } from "./fastify.js";
export { httpScope } from "./node.js";
