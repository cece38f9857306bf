import { Component } from "beanwire";

export interface Dao<Row> {
  readonly table: string;
  readonly rows: Row[];
}

@Component()
export class DaoFactory {
  create<T extends Dao<unknown>>(table: string): T {
    return { table, rows: [] as unknown[] } as T;
  }
}
