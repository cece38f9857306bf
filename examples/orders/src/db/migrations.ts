import { Component, PostConstruct } from "beanwire";
import type { Database } from "./database.js";

/** Only ever add to the end. */
const MIGRATIONS = [
  "create table settings (key text primary key, value text not null)",
  "insert into settings values ('orders.max-quantity', '12')",
  "create table orders (id text primary key, body jsonb not null)",
];

@Component()
export class Migrations {
  constructor(private readonly db: Database) {}

  @PostConstruct()
  apply(): Promise<void> {
    return this.db.transaction(async (db) => {
      // Instances that start together take turns.
      await db.query("select pg_advisory_xact_lock(1)");
      await db.query("create table if not exists migrations (number integer primary key)");
      const { rows: done } = await db.query("select number from migrations");
      for (const [number, sql] of [...MIGRATIONS.entries()].slice(done.length)) {
        await db.query(sql);
        await db.query("insert into migrations values ($1)", [number]);
      }
    });
  }
}
