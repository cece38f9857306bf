import { Controller } from "beanwire";
import type { FastifyInstance } from "fastify";
import type { Database } from "../db/database.js";
import type { Routes } from "./server.js";

@Controller()
export class HealthRoutes implements Routes {
  constructor(private readonly db: Database) {}

  register(server: FastifyInstance): void {
    server.get("/health", (_request, reply) =>
      this.db.query("select 1").then(
        () => ({ status: "up" }),
        () => reply.code(503).send({ status: "down" }),
      ),
    );
  }
}
