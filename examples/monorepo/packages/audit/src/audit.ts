import { AfterInit, Component } from "beanwire";

/** Notes each bean that is made. It is there only for an application that says `@EnableAudit()`. */
@Component()
export class Audit {
  readonly made: string[] = [];

  @AfterInit()
  note(_bean: object, name: string): void {
    this.made.push(name);
  }
}
