import { append, compareText, groupBy, unique } from "../model/collections.js";
import type { Processor } from "../model/definition.js";
import { diagnostic, related, type Place } from "../model/diagnostic.js";
import { ALWAYS, NEVER, type Processing } from "../model/graph.js";
import { showType, type TypeKey } from "../model/type-key.js";
import type { Bean } from "./activity.js";
import type { Edge, Edges } from "./edges.js";
import { neededBy } from "./needs.js";
import type { Proof } from "./proof.js";
import { outlives } from "./scopes.js";
import { isSameType } from "./type-index.js";

interface Step extends Processing {
  readonly owner: Bean;
}

/** By bean, the `@BeforeInit` and `@AfterInit` calls that it gets, in order. Each makes it depend on the processor. */
export function processingOf(proof: Proof, beans: readonly Bean[], edges: Edges): Map<Bean, Processing[]> {
  const { candidates, logic, solver, report } = proof;
  const all = beans.flatMap((owner) => owner.processors.map((processor) => ({ owner, processor })));
  const inOrder = (a: Pick<Step, "owner" | "processor">, b: Pick<Step, "owner" | "processor">): number =>
    a.processor.order - b.processor.order || compareText(a.owner.name, b.owner.name);
  const steps = new Map<Bean, Step[]>();

  // Those for every bean come last, since what they leave out depends on the edges that the others add.
  for (const { owner, processor } of all.sort(
    (a, b) => Number(!a.processor.type) - Number(!b.processor.type) || inOrder(a, b),
  )) {
    if (owner.family) {
      report(
        diagnostic(
          "invalid-marker",
          processor.place,
          `${owner.title} is made for each entry, so it cannot process other beans`,
          "move the method to a plain bean",
        ),
      );
      continue;
    }
    const types = processor.type?.kind === "union" ? processor.type.args : processor.type && [processor.type];
    const provided = types
      ? unique(types.flatMap((type) => candidates.providersOf(type)))
      : beans.filter(({ primitive, provides }) => !primitive && provides.length > 0);
    const targets = provided.filter(
      ({ inherited, maker, scope }) => !inherited && !(scope && maker.kind === "external"),
    );
    reportDoubts(proof, processor, targets);
    const own = processor.type
      ? undefined
      : neededBy(
          proof,
          owner,
          groupBy(edges.all, ({ from }) => from),
        );
    for (const target of targets) {
      const applies = logic.unless(owner.active, own?.get(target) ?? NEVER);
      if (target === owner || (!processor.type && outlives(proof.settings.scopes, target, owner))) continue;
      const when = logic.and(target.active, applies);
      if (!edges.add(target, owner, when, processor.place, "is processed by", owner.type, processor.async)) continue;
      if (target.thenable && processor.async && processor.replacement) {
        const message = `${target.title} has a \`then\` method, so the promise of ${processor.name}() would not deliver it`;
        report(
          diagnostic(
            "invalid-marker",
            processor.place,
            message,
            "make the method synchronous, or have it return nothing",
          ),
        );
      }
      const narrows = !gives(processor, target.type);
      append(steps, target, {
        owner,
        bean: owner.id,
        processor,
        when: solver.isCertain(applies, target.active) ? ALWAYS : applies,
        narrows,
      });
    }
  }

  const incoming = groupBy(steps.size > 0 ? edges.all : [], ({ to }) => to);
  for (const [target, some] of steps) {
    some.sort(
      (a, b) =>
        Number(a.processor.phase === "after-init") - Number(b.processor.phase === "after-init") || inOrder(a, b),
    );
    reportLosses(proof, target, some, incoming.get(target) ?? []);
  }
  return new Map(
    [...steps].map(([target, some]) => [
      target,
      some.map(({ bean, processor, when, narrows }) => ({ bean, processor, when, narrows })),
    ]),
  );
}

function reportDoubts({ report }: Proof, processor: Processor, targets: readonly Bean[]): void {
  const { type, name, place, replacement } = processor;
  if (type && targets.length === 0) {
    const help = "name a type that beans declare; as a type argument, `any` matches all";
    report(
      diagnostic("unused-marker", place, `${name}() is never called, because no bean provides ${showType(type)}`, help),
    );
  } else if (type && type.kind !== "union" && !gives(processor, type)) {
    const message = `${name}() returns ${showType(replacement!.provides![0]!)}, which replaces each ${showType(type)} though it is none`;
    report(diagnostic("near-miss", place, message, "return nothing to keep the bean"));
  }
}

/** Whether the bean is still of this type after the processor. */
function gives({ replacement }: Processor, type: TypeKey): boolean {
  return replacement?.provides?.some((provided) => isSameType(type, provided)) ?? true;
}

/** A replacement has only the method's return type, so whatever needs more of the bean is an error. */
function reportLosses({ report }: Proof, target: Bean, steps: readonly Step[], consumers: readonly Edge[]): void {
  const { onStart, onClose, listeners, runners, timers } = target;
  const hasHooks = [onStart, onClose, listeners, runners, timers].some(({ length }) => length > 0);
  const isCalled = [target.initializers, ...(target.lazy ? [listeners, runners, timers] : [])].some(
    ({ length }) => length > 0,
  );
  for (const [i, { owner, processor, narrows }] of steps.entries()) {
    if (!narrows) continue;
    const shown = showType(processor.replacement!.provides![0]!);
    const refuse = (who: string, place: Place, type: TypeKey): void => {
      const message = `${who} needs ${target.title} as ${showType(type)}, but ${owner.title}.${processor.name}() may replace it with a ${shown}`;
      const help = `ask for no more than ${shown}, or have the method keep the type, as in <B extends ${shown}>(bean: B): B`;
      report(
        diagnostic("missing-bean", place, message, help, {
          related: [related(`${owner.title}.${processor.name}()`, processor.place, `returns ${shown}`)],
        }),
      );
    };
    for (const { from, place, type } of consumers) if (type && !gives(processor, type)) refuse(from.title, place, type);
    for (const later of steps.slice(i + 1)) {
      if (later.processor.type && !gives(processor, later.processor.type))
        refuse(later.owner.title, later.processor.place, later.processor.type);
    }
    if (isCalled || (hasHooks && processor.phase === "before-init")) refuse("the context", target.place, target.type);
  }
}
