import { Around, Service, type EventPublisher } from "beanwire";
import type { Catalog } from "../catalog/catalog.js";
import type { Payments } from "../payments/payments.js";
import type { SlowCalls } from "../slow-calls.js";
import type { Clock, NewId } from "../system.js";
import type { OrderCheck } from "./checks.js";
import { OrderPlaced, OrderRefused, type Order, type OrderRequest, type OrderStore } from "./order.js";

@Service()
export class OrderService {
  constructor(
    private readonly checks: readonly OrderCheck[],
    private readonly catalog: Catalog,
    private readonly payments: Payments,
    private readonly store: OrderStore,
    private readonly events: EventPublisher,
    private readonly clock: Clock,
    private readonly newId: NewId,
  ) {}

  @Around<SlowCalls>()
  async place({ email, lines }: OrderRequest): Promise<Order> {
    const objections = this.checks.flatMap((check) => check.objections({ email, lines }));
    if (objections.length > 0) throw new OrderRefused(objections.join("; "));

    const totalCents = lines.reduce((sum, line) => sum + line.quantity * (this.catalog.priceOf(line.product) ?? 0), 0);
    const payment = await this.payments.charge(totalCents);
    const order = { id: this.newId(), placedAt: this.clock().toISOString(), email, lines, totalCents, payment };
    await this.store.save(order);
    await this.events.publish(new OrderPlaced(order));
    return order;
  }
}
