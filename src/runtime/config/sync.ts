import type { MutableEnvironment } from "../../markers/index.js";
import { isPromise } from "../closers.js";
import { refuseFiles } from "../environment.js";
import type { StartOptions } from "../options.js";
import { Config } from "./config.js";
import { Store, type Added, type Baked, type Supplier } from "./store.js";

/** As `loadConfig`, under the setting `sync`. */
export function loadConfigSync(options: StartOptions, baked: Baked): Config {
  const store = new Store(options, baked);
  store.settle();
  refuseFiles(store.snapshot.view);
  return new Config(store, baked);
}

/** Runs one initializer, whose changes hold at once. */
export function initializeSync<T>(
  config: Config,
  bean: T,
  call: (bean: T, environment: MutableEnvironment) => unknown,
): void {
  const { store, environment } = config;
  let isOpen = true;
  const change = (action: () => void): Promise<void> => {
    if (!isOpen) throw new Error("the environment can be changed only while its initializer runs");
    return (action(), Promise.resolve());
  };
  const adder = (end: Added["end"]) => (name: string, supplier: Supplier) =>
    change(() => {
      const values = typeof supplier === "function" ? supplier() : supplier;
      if (isPromise(values)) throw new TypeError(`the source "${name}" is async, and the module is sync`);
      store.put(end, name, supplier, values);
      store.settle();
    });
  const changes = {
    addProfile: (name: string) => void change(() => store.addProfile(name)),
    addFirst: adder("first"),
    addLast: adder("last"),
  };
  config.beginInitializer();
  try {
    call(bean, Object.assign(Object.create(environment) as MutableEnvironment, changes));
  } finally {
    isOpen = false;
  }
  refuseFiles(store.snapshot.view);
  config.endInitializer();
}
