export interface Payments {
  /** Gives the terms of payment, for the customer to read. */
  charge(cents: number): Promise<string>;
}
