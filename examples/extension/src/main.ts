import { createContext } from "./wiring.gen.js";

const { shop, tables } = (await createContext()).beans;
console.log(shop.users.table, shop.orders.table, typeof tables.create);
