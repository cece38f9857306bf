import { Bean, Configuration } from "beanwire";
import Fastify, { type FastifyInstance } from "fastify";

/** Any bean that implements this is served. */
export interface Routes {
  register(server: FastifyInstance): void;
}

@Configuration()
export class WebConfiguration {
  @Bean({ destroy: "close" })
  server(routes: readonly Routes[]): FastifyInstance {
    const server = Fastify();
    for (const some of routes) some.register(server);
    return server;
  }
}
