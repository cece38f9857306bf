import { Component, ConfigurationProperties, EachBean, EachProperty, Initializer } from "beanwire";
import type { BeanName, DataSize, Duration, MutableEnvironment } from "beanwire";

export class Owner {
  name!: string;
  age = 40;
}

@ConfigurationProperties("shop")
export class ShopProperties {
  host?: string;
  url!: URL;
  opened!: Date;
  timeout!: Duration;
  upload!: DataSize;
  serial!: bigint;
  level!: "low" | "high";
  open!: boolean;
  hosts!: string[];
  tags!: Set<string>;
  limits!: Map<string, number>;
  labels!: Record<string, string>;
  owner!: Owner;
  proxy?: { port: number };
}

@EachProperty("tenants")
export class Tenant {
  size!: number;
}

@Component()
@EachBean<Tenant>()
export class Pool {
  constructor(
    readonly name: BeanName,
    readonly tenant: Tenant,
  ) {}
}

@Component()
export class Remote {
  motto = "first";

  @Initializer()
  async load(environment: MutableEnvironment) {
    await environment.addFirst("remote", () => ({ motto: this.motto }));
  }
}
