import { Bean, Configuration, ConfigurationProperties, type DataSize, type Duration } from "beanwire";
import { fastifyScope } from "beanwire/http";
import Fastify, { type FastifyInstance } from "fastify";
import type { Context } from "../wiring.gen.js";

/** Any bean that implements this is served. */
export interface Routes {
  register(server: FastifyInstance): void;
}

@ConfigurationProperties("web")
export class WebProperties {
  readonly host: string = "127.0.0.1";
  readonly port!: number;
  readonly bodyLimit!: DataSize;
  readonly requestTimeout: Duration = 30_000;
}

@Configuration()
export class WebConfiguration {
  @Bean({ destroy: "close" })
  server({ bodyLimit, requestTimeout }: WebProperties, routes: readonly Routes[], context: Context): FastifyInstance {
    const server = Fastify({ bodyLimit, requestTimeout });
    fastifyScope(context, server, (request) => context.openScope("request", { request }));
    for (const some of routes) some.register(server);
    return server;
  }
}
