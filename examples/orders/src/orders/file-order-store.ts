import fs, { type FileHandle } from "node:fs/promises";
import { PostConstruct, PreDestroy, Profile, Repository } from "beanwire";
import type { Order, OrderStore } from "./order.js";

/** Appends each order to a file as a line of JSON, and reads them all back at start. */
@Repository()
@Profile("prod")
export class FileOrderStore implements OrderStore {
  private readonly orders = new Map<string, Order>();
  private file!: FileHandle;

  @PostConstruct()
  async open(): Promise<void> {
    await fs.mkdir("data", { recursive: true });
    this.file = await fs.open("data/orders.jsonl", "a+");
    for (const line of (await this.file.readFile("utf8")).split("\n").filter(Boolean)) {
      const order = JSON.parse(line) as Order;
      this.orders.set(order.id, order);
    }
  }

  async save(order: Order): Promise<void> {
    await this.file.appendFile(`${JSON.stringify(order)}\n`);
    this.orders.set(order.id, order);
  }

  async find(id: string): Promise<Order | undefined> {
    return this.orders.get(id);
  }

  @PreDestroy()
  async close(): Promise<void> {
    await this.file.close();
  }
}
