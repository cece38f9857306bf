import { Component, PostConstruct } from "beanwire";

export const steps: string[] = [];

async function work(name: string) {
  steps.push(`${name} begins`);
  await new Promise((resolve) => setTimeout(resolve, 1));
  steps.push(`${name} ends`);
}

@Component()
export class Left {
  @PostConstruct()
  start() {
    return work("left");
  }
}

@Component()
export class Right {
  @PostConstruct()
  start() {
    return work("right");
  }
}

@Component()
export class Both {
  constructor(
    readonly left: Left,
    readonly right: Right,
  ) {
    steps.push("both");
  }
}
