import { Repository } from "beanwire";

@Repository()
export class Catalog {
  private readonly cents = new Map([
    ["espresso", 1200],
    ["filter", 950],
    ["grinder", 8900],
  ]);

  priceOf(product: string): number | undefined {
    return this.cents.get(product);
  }
}
