import type { Environment, MutableEnvironment } from "../../markers/index.js";
import type { Store, Supplier } from "./store.js";

/**
 * What one initializer is given. `finish` ends its right to change things, and waits for changes that it did not await.
 */
export function mutableEnvironment(
  environment: Environment,
  store: Store,
): { mutable: MutableEnvironment; finish: () => Promise<void> } {
  const unsettled = new Set<Promise<void>>();
  let queue = Promise.resolve();
  let isOpen = true;

  function refuseIfLate(): void {
    if (!isOpen) throw new Error("the environment can be changed only while its initializer runs");
  }

  function add(end: "first" | "last", name: string, source: Supplier): Promise<void> {
    const wasOpen = isOpen;
    const done = queue.then(() => (wasOpen ? store.add(end, name, source) : refuseIfLate()));
    const settle = (): void => void unsettled.delete(done);
    unsettled.add(done);
    queue = done.then(settle, settle);
    // A promise of its own, so that a failure which nobody handles is not swallowed by the queue.
    const result = done.then(() => {});
    done.catch(() => void (!isOpen && wasOpen && result.catch(() => {})));
    return result;
  }

  const changes: Omit<MutableEnvironment, keyof Environment> = {
    addProfile: (name) => (refuseIfLate(), store.addProfile(name)),
    addFirst: (name, source) => add("first", name, source),
    addLast: (name, source) => add("last", name, source),
  };
  return {
    mutable: Object.assign(Object.create(environment) as Environment, changes),
    async finish() {
      isOpen = false;
      await Promise.all(unsettled);
    },
  };
}
