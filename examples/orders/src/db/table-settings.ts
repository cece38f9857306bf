import { Component, DependsOn, Initializer, type MutableEnvironment } from "beanwire";
import type { Database } from "./database.js";

/** Makes the rows of `settings` properties, before the other beans are made. Any other source beats them. */
@Component()
@DependsOn("migrations")
export class TableSettings {
  constructor(private readonly db: Database) {}

  @Initializer()
  load(environment: MutableEnvironment): Promise<void> {
    return environment.addLast("the table settings", async () => {
      const { rows } = await this.db.query<{ key: string; value: string }>("select key, value from settings");
      return Object.fromEntries(rows.map(({ key, value }) => [key, value]));
    });
  }
}
