import { Component, Order, type Value } from "beanwire";
import type { Catalog } from "../catalog/catalog.js";
import type { OrderRequest } from "./order.js";

/** Any bean that implements this is asked about each order. */
export interface OrderCheck {
  objections(request: OrderRequest): string[];
}

@Component()
@Order(-1)
export class KnownProducts implements OrderCheck {
  constructor(private readonly catalog: Catalog) {}

  objections({ lines }: OrderRequest): string[] {
    const unknown = lines.filter(({ product }) => this.catalog.priceOf(product) === undefined);
    return unknown.map(({ product }) => `we do not sell ${product}`);
  }
}

@Component()
export class QuantityLimit implements OrderCheck {
  constructor(private readonly most: Value<"orders.max-quantity", number> = 20) {}

  objections({ lines }: OrderRequest): string[] {
    return lines
      .filter(({ quantity }) => quantity > this.most)
      .map(({ product }) => `at most ${this.most} of ${product}`);
  }
}
