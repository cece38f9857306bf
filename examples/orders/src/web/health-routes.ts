import { Controller } from "beanwire";
import type { FastifyInstance } from "fastify";
import type { Routes } from "./server.js";

@Controller()
export class HealthRoutes implements Routes {
  register(server: FastifyInstance): void {
    server.get("/health", () => ({ status: "up" }));
  }
}
