import type { Interceptor } from "../markers/index.js";

type Method = (this: unknown, ...args: unknown[]) => unknown;

/**
 * A subclass whose given methods go through their interceptors, the first outermost. As the bean is an instance of it,
 * calls on `this` are intercepted too. It has the type of its base, so every signature stays as it was.
 */
export function intercepted<Base extends new (...args: never[]) => object>(
  base: Base,
  bean: string,
  methods: Readonly<Record<string, readonly Interceptor[]>>,
): Base {
  const parent = base as unknown as new (...args: unknown[]) => object;
  class Intercepted extends parent {}
  // For loggers that go by `this.constructor.name`.
  Object.defineProperty(Intercepted, "name", { value: base.name });
  for (const [method, interceptors] of Object.entries(methods)) {
    const value: Method = function (...args) {
      const original = (): unknown => (parent.prototype as Record<string, Method>)[method]!.apply(this, args);
      return interceptors.reduceRight(
        (proceed, interceptor) => () => interceptor.intercept({ bean, method, args, proceed }),
        original,
      )();
    };
    Object.defineProperty(Intercepted.prototype, method, { value, writable: true, configurable: true });
  }
  return Intercepted as unknown as Base;
}
