export interface OrderRequest {
  readonly email: string;
  readonly lines: readonly { readonly product: string; readonly quantity: number }[];
}

export interface Order extends OrderRequest {
  readonly id: string;
  readonly placedAt: string;
  readonly totalCents: number;
  readonly payment: string;
}

export interface OrderStore {
  save(order: Order): Promise<void>;
  find(id: string): Promise<Order | undefined>;
}

export class OrderPlaced {
  constructor(readonly order: Order) {}
}

export class OrderRefused extends Error {
  readonly statusCode = 422;
}
