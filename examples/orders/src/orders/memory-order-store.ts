import { ConditionalOnProperty, Repository } from "beanwire";
import type { Order, OrderStore } from "./order.js";

@Repository()
@ConditionalOnProperty("db.kind", { havingValue: "memory" })
export class MemoryOrderStore implements OrderStore {
  private readonly orders = new Map<string, Order>();

  async save(order: Order): Promise<void> {
    this.orders.set(order.id, order);
  }

  async find(id: string): Promise<Order | undefined> {
    return this.orders.get(id);
  }
}
