import { randomUUID } from "node:crypto";
import { Bean, Configuration, Profile } from "beanwire";

export type Clock = () => Date;
export type NewId = () => string;

@Configuration()
export class SystemConfiguration {
  @Bean()
  clock(): Clock {
    return () => new Date();
  }

  @Bean()
  @Profile("prod")
  randomIds(): NewId {
    return randomUUID;
  }

  /** Short ids are easier to type into curl. */
  @Bean()
  @Profile("dev")
  countingIds(): NewId {
    let last = 0;
    return () => String(++last);
  }
}
