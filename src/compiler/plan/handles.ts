import { isPrototype, needsArguments } from "../model/definition.js";
import type { Expression } from "../model/steps.js";
import { call, literal, member, mentions, name, object, OWN, typedCall } from "./build.js";
import type { Finished } from "./instance.js";
import { isPerEntry } from "./slots.js";
import type { Spot } from "./supplies.js";

/** The function that gives a bean which is made on demand. */
export function handleOf({ layout: { imports, types }, asker: { bean } }: Spot, making: () => Finished): Expression {
  const { definition } = bean;
  const { name: beanName, maker, scope, instanceOf } = definition;
  const { awaits, closesLate } = bean.demand!;
  const method = (key: string): Expression => member(name("demand"), key);
  if (maker.kind === "external")
    return typedCall(method("external"), types.of(bean), literal(beanName), literal(scope!.value));

  const assisted = types.assisted(bean);
  const flags = {
    awaits,
    closesLate: closesLate && !isPrototype(definition),
    assisted: needsArguments(definition),
  };
  const isItself = !isPerEntry(bean) && !bean.processing.some(({ narrows }) => narrows);
  const traits = object([
    ...(instanceOf && isItself ? [["type", imports.value(instanceOf)] as const] : []),
    ...Object.entries(flags).flatMap(([flag, isSet]) => (isSet ? [[flag, literal(true)] as const] : [])),
  ]);
  const body = making();
  const own = mentions(body, OWN) ? [OWN] : assisted.length > 0 ? ["_"] : [];
  const make: Expression = { kind: "arrow", async: awaits, parameters: [...own, ...assisted], ...body };
  return scope && !isPrototype(definition)
    ? call(method("scoped"), literal(beanName), literal(scope.value), traits, make)
    : call(method(isPrototype(definition) ? "prototype" : "lazy"), literal(beanName), traits, make);
}
