// What generated modules call if their project uses properties. As with the runtime's own entry, it may only grow.
export { asEach, asInstance, asList, asMap, asObject, asRecord, asSet, optional } from "../../properties/binders.js";
export {
  asBigInt,
  asBoolean,
  asDataSize,
  asDate,
  asDuration,
  asNumber,
  asOneOf,
  asPeriod,
  asString,
  asUrl,
} from "../../properties/scalars.js";
export { childConfig } from "./child.js";
export { loadConfig } from "./config.js";
export { eachOf, inOrder, valuesOf } from "./entries.js";
export { initializeSync, loadConfigSync } from "./sync.js";
