import { Component, type Duration, type Interceptor, type Invocation, type Value } from "beanwire";

@Component()
export class SlowCalls implements Interceptor {
  constructor(private readonly limit: Value<"slow-calls.limit", Duration> = 500) {}

  async intercept(call: Invocation): Promise<unknown> {
    const start = performance.now();
    try {
      return await call.proceed();
    } finally {
      const took = Math.round(performance.now() - start);
      if (took > this.limit) console.warn(`${call.bean}.${call.method} took ${took} ms`);
    }
  }
}
