import type { BeanDefinition } from "./definition.js";

/** A definition with no markers. */
export const PLAIN: Omit<
  BeanDefinition,
  "id" | "title" | "place" | "package" | "name" | "maker" | "type" | "provides"
> = {
  folders: null,
  typeParameters: [],
  thenable: false,
  primitive: false,
  library: false,
  instanceOf: null,
  scope: null,
  lazy: false,
  inherited: null,
  parameters: [],
  injections: [],
  interceptions: [],
  dependsOn: [],
  onStart: [],
  onClose: [],
  disposal: "none",
  initializers: [],
  listeners: [],
  runners: [],
  timers: [],
  processors: [],
  conditions: [],
  owner: null,
  importers: [],
  eachOf: null,
  replaces: [],
  primary: null,
  fallback: false,
  labels: [],
  order: 0,
  doubtful: false,
};
