import { DependsOn, Repository } from "beanwire";
import type { Database } from "../db/database.js";
import type { Order, OrderStore } from "./order.js";

@Repository()
@DependsOn("migrations")
export class SqlOrderStore implements OrderStore {
  constructor(private readonly db: Database) {}

  async save(order: Order): Promise<void> {
    await this.db.query("insert into orders values ($1, $2)", [order.id, order]);
  }

  async find(id: string): Promise<Order | undefined> {
    const { rows } = await this.db.query<{ body: Order }>("select body from orders where id = $1", [id]);
    return rows[0]?.body;
  }
}
