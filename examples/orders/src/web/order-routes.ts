import { Controller, type Provider } from "beanwire";
import type { FastifyInstance } from "fastify";
import type { OrderService } from "../orders/order-service.js";
import type { OrderRequest, OrderStore } from "../orders/order.js";
import type { RequestLog } from "./request-log.js";
import type { Routes } from "./server.js";

const line = {
  type: "object",
  required: ["product", "quantity"],
  additionalProperties: false,
  properties: { product: { type: "string" }, quantity: { type: "integer", minimum: 1 } },
};

const body = {
  type: "object",
  required: ["email", "lines"],
  properties: { email: { type: "string", format: "email" }, lines: { type: "array", minItems: 1, items: line } },
};

@Controller()
export class OrderRoutes implements Routes {
  constructor(
    private readonly orders: OrderService,
    private readonly store: OrderStore,
    private readonly log: Provider<RequestLog>,
  ) {}

  register(server: FastifyInstance): void {
    server.post<{ Body: OrderRequest }>("/orders", { schema: { body } }, async (request, reply) => {
      const order = await this.orders.place(request.body);
      this.log().note(`placed ${order.id}`);
      return reply.code(201).send(order);
    });
    server.get<{ Params: { id: string } }>("/orders/:id", async (request, reply) => {
      const order = await this.store.find(request.params.id);
      return order ?? reply.code(404).send({ message: "no such order" });
    });
  }
}
