import { EnableAudit } from "@example/audit";
import type { Mail } from "@example/mail";
import { Service } from "beanwire";

@Service()
@EnableAudit()
export class Shop {
  constructor(private readonly mail: Mail) {}

  sell(to: string): void {
    this.mail.send(to, "thank you");
  }
}
