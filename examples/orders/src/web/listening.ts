import { Component, EventListener, Runner, type ContextClosed, type Environment } from "beanwire";
import type { FastifyInstance } from "fastify";
import type { WebProperties } from "./server.js";

/** Opens the port only once every bean is made. */
@Component()
export class Listening {
  constructor(
    private readonly server: FastifyInstance,
    private readonly web: WebProperties,
    private readonly environment: Environment,
  ) {}

  @Runner()
  async listen(): Promise<void> {
    const url = await this.server.listen({ host: this.web.host, port: this.web.port });
    console.log(`listening on ${url} with the profiles ${this.environment.profiles.join(", ")}`);
  }

  /** The requests in flight finish while all beans, listeners included, are still open. */
  @EventListener()
  async drain(_event: ContextClosed): Promise<void> {
    console.log("shutting down");
    await this.server.close();
  }
}
