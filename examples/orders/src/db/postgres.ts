import { Component, PreDestroy, Profile, type Value } from "beanwire";
import pg from "pg";
import type { Database, Queries } from "./database.js";

@Component()
@Profile("prod")
export class Postgres implements Database {
  private readonly pool: pg.Pool;

  constructor(url: Value<"db.url">, poolSize: Value<"db.pool-size", number> = 10) {
    this.pool = new pg.Pool({ connectionString: url, max: poolSize, connectionTimeoutMillis: 5_000 });
    // Without a listener, an idle connection that breaks would end the process.
    this.pool.on("error", (error) => console.error(`an idle connection broke: ${error.message}`));
  }

  query<Row>(sql: string, parameters?: unknown[]): Promise<{ rows: Row[] }> {
    return this.pool.query<Row & pg.QueryResultRow>(sql, parameters);
  }

  async transaction(work: (queries: Queries) => Promise<void>): Promise<void> {
    const client = await this.pool.connect();
    try {
      await client.query("begin");
      await work(client);
      await client.query("commit");
      client.release();
    } catch (error) {
      // Dropping the connection rolls back, even if it is the connection that failed.
      client.release(true);
      throw error;
    }
  }

  @PreDestroy()
  close(): Promise<void> {
    return this.pool.end();
  }
}
