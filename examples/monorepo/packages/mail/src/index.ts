import { Component, ConditionalOnMissingBean, Service, type Value } from "beanwire";

export interface Transport {
  deliver(message: string): void;
}

/** Makes way for any other `Transport`. */
@Component()
@ConditionalOnMissingBean()
export class ConsoleTransport implements Transport {
  deliver(message: string): void {
    console.log(message);
  }
}

@Service()
export class Mail {
  constructor(
    private readonly transport: Transport,
    private readonly from: Value<"mail.from">,
  ) {}

  send(to: string, text: string): void {
    this.transport.deliver(`from ${this.from} to ${to}: ${text}`);
  }
}
