import fs, { type FileHandle } from "node:fs/promises";
import { dirname } from "node:path";
import { ConditionalOnProperty, PostConstruct, PreDestroy, Repository, type Value } from "beanwire";
import type { Order, OrderStore } from "./order.js";

/** Appends each order to a file as a line of JSON, and reads them all back at start. */
@Repository()
@ConditionalOnProperty("db.kind", { havingValue: "file" })
export class FileOrderStore implements OrderStore {
  private readonly orders = new Map<string, Order>();
  private file!: FileHandle;

  constructor(private readonly path: Value<"db.path">) {}

  @PostConstruct()
  async open(): Promise<void> {
    await fs.mkdir(dirname(this.path), { recursive: true });
    this.file = await fs.open(this.path, "a+");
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
