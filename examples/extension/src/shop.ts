import { Service } from "beanwire";
import type { Dao } from "./daos.js";

export interface User {
  email: string;
}

export interface Order {
  cents: number;
}

export interface UserDao extends Dao<User> {
  readonly table: "User";
}

export interface OrderDao extends Dao<Order> {
  readonly table: "Order";
}

@Service()
export class Shop {
  constructor(
    readonly users: UserDao,
    readonly orders: Dao<Order>,
  ) {}
}
