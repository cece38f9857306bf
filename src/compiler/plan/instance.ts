// What follows the making of one instance: its members, its processors, its hooks, and what the context is told of it.
import { isPrototype, type Member } from "../model/definition.js";
import {
  ALWAYS,
  type Demand,
  type Processing,
  type Supply,
  type WiredBean,
  type WiredInjection,
} from "../model/graph.js";
import type { Expression, Step } from "../model/steps.js";
import {
  array,
  arrow,
  awaited,
  call,
  ENTRY_NAME,
  life,
  literal,
  member,
  name,
  object,
  OWN,
  run,
  UNDEFINED,
} from "./build.js";
import type { Layout } from "./layout.js";
import { isPerEntry } from "./slots.js";
import { argumentsOf, expressionOf, first, type Spot } from "./supplies.js";

export interface Finished {
  readonly steps: readonly Step[];
  /** The instance, or what a processor has replaced it with. */
  readonly result: Expression;
  /** The steps do more than say how it closes. */
  readonly callsBean?: boolean;
}

export const mayBeReplaced = ({ processing }: WiredBean): boolean =>
  processing.some(({ processor }) => processor.replacement !== null);

export function finish(made: Expression, spot: Spot): Finished {
  const { injections, definition } = spot.asker.bean;
  const before = process(made, "before-init", spot);
  const self = before.result;
  const after = process(self, "after-init", spot);
  const once = (key: string, step: Step, instance = self): Step =>
    spot.layout.mayShare(key)
      ? { kind: "if", test: keeper(spot, "first", instance, literal(key)), steps: [step] }
      : step;
  const closing = [
    ...definition.onClose.map((hook) =>
      keeper(spot, "onClose", self, literal(hook.name), ...(hook.hidden ? [caller(hook)] : [])),
    ),
    ...(definition.disposal === "none"
      ? []
      : [keeper(spot, definition.disposal === "symbol" ? "disposeOnClose" : "keepOpen", made)]),
  ];
  const steps = [
    ...injections.map((injection) => once(`inject ${injection.member.name}`, inject(made, injection, spot), made)),
    ...before.steps,
    ...definition.onStart.map((hook) => once(`start ${hook.name}`, run(awaited(call(member(self, hook)), hook.async)))),
    ...(isPrototype(definition) ? [] : closing.map(run)),
    ...(spot.onDemand ? [] : dispatched(self, spot).map(([key, step]) => once(key, step))),
    ...after.steps,
  ];
  return { steps, result: after.result, callsBean: steps.length > closing.length };
}

/** A call on what follows the making at hand. */
export function keeper({ onDemand }: Spot, method: string, ...args: Expression[]): Expression {
  return call(member(name(onDemand ? OWN : "life"), method), ...args);
}

/**
 * `(bean, event) => bean.method(event)`. The bean is a parameter because a variable may not be narrowed in a closure.
 */
export function caller(
  method: Member & { readonly arity?: number },
  parameter = "",
  demand: Demand | null = null,
): Expression {
  const args = method.arity ? [parameter] : [];
  const bean = demand ? awaited(call(name("bean")), demand.awaits) : name("bean");
  return { ...arrow(["bean", ...args], call(member(bean, method), ...args.map(name))), async: !!demand?.awaits };
}

export function inject(self: Expression, injection: WiredInjection, spot: Spot): Step {
  const { conditions, imports } = spot.layout;
  const target = member(self, injection.member);
  if (injection.kind === "method")
    return run(awaited(call(target, ...argumentsOf(injection.args, spot)), injection.member.async));
  const value = expressionOf(injection.supply, spot);
  if (injection.when === "defined") {
    const assign: Step = { kind: "assign", target, value: call(imports.helper("proved"), value) };
    return { kind: "if", test: { kind: "chain", operator: "!==", operands: [value, UNDEFINED] }, steps: [assign] };
  }
  const assign: Step = { kind: "assign", target, value };
  return injection.when === ALWAYS ? assign : { kind: "if", test: conditions.test(injection.when), steps: [assign] };
}

function process(given: Expression, phase: Processing["processor"]["phase"], spot: Spot): Finished {
  const { conditions, identifiers, imports } = spot.layout;
  const { bean, variable } = spot.asker;
  const beanName = isPerEntry(bean) ? name(ENTRY_NAME) : literal(bean.definition.name);
  const steps: Step[] = [];
  let result = given;
  for (const { bean: id, processor, when } of bean.processing.filter((one) => one.processor.phase === phase)) {
    const method = member(first([{ id }], false, spot), processor);
    const answer = awaited(call(method, result, ...(processor.arity > 1 ? [beanName] : [])), processor.async);
    if (!processor.replacement) {
      steps.push(when === ALWAYS ? run(answer) : { kind: "if", test: conditions.test(when), steps: [run(answer)] });
      continue;
    }
    const replaced = processor.replacement.optional ? call(imports.helper("replacing"), result, answer) : answer;
    const local = identifiers.take(`${variable} processed`);
    steps.push({
      kind: "const",
      name: local,
      value:
        when === ALWAYS ? replaced : { kind: "choice", test: conditions.test(when), then: replaced, otherwise: result },
    });
    result = name(local);
  }
  return { steps, result };
}

/** For a lazy bean, `self` is its handle, so that the first event or run makes it. */
export function dispatched(self: Expression, spot: Spot): [string, Step][] {
  const { definition, timers, demand } = spot.asker.bean;
  const tell = (method: string, ...args: Expression[]): Step =>
    run(call(member(name("dispatcher"), method), self, ...args));
  const time = (supply: Supply): Expression => arrow([], expressionOf(supply, spot));
  const calls = [
    ...definition.listeners.map((listener): [string, Step] => {
      const classes = array(listener.events.map((event) => spot.layout.imports.valueInPlace(event)));
      const flags = (["async", "fromParent"] as const).filter((flag) => listener[flag]);
      return [
        `listen ${listener.name}`,
        tell(
          "listen",
          literal(listener.order),
          classes,
          caller(listener, "event", demand),
          ...(flags.length > 0 ? [object(flags.map((flag) => [flag, literal(true)]))] : []),
        ),
      ];
    }),
    ...definition.runners.map((runner): [string, Step] => [
      `run ${runner.name}`,
      tell("run", literal(runner.order), caller(runner, "args", demand)),
    ]),
    ...timers.map(({ callback, every, delay }): [string, Step] => [
      `schedule ${callback.name}`,
      tell("schedule", caller(callback, "", demand), time(every), ...(delay ? [time(delay)] : [])),
    ]),
  ];
  return calls.length > 0 && spot.layout.overlapping.has(definition.id) ? [["", run(life("resume"))], ...calls] : calls;
}

/** A `@Bean` method can return an instance that is already a bean, which must not be filled or started twice. */
export function sharingTest(beans: readonly WiredBean[]): Layout["mayShare"] {
  const membersOf = ({ definition: { onStart, listeners, runners, timers }, injections }: WiredBean): string[] => {
    const byRole = {
      inject: injections.map((one) => one.member),
      start: onStart,
      listen: listeners,
      run: runners,
      schedule: timers,
    };
    return Object.entries(byRole).flatMap(([role, members]) => members.map((one) => `${role} ${one.name}`));
  };
  const counts = new Map<string, number>();
  for (const key of beans.flatMap(membersOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  const ofMethods = new Set(beans.filter(({ definition }) => definition.maker.kind === "method").flatMap(membersOf));
  return (key) => ofMethods.has(key) && counts.get(key)! > 1;
}
