import { PGlite } from "@electric-sql/pglite";
import { Bean, Configuration, Profile } from "beanwire";
import type { Database } from "./database.js";

/** PostgreSQL in this process. It has a file to itself, so that production never loads the package. */
@Configuration()
@Profile("dev")
export class PgliteConfiguration {
  @Bean({ destroy: "close" })
  async pglite(): Promise<Database & { close(): Promise<void> }> {
    return PGlite.create();
  }
}
