// Tells what a proof has decided, and why. It serves `graph`, `explain` and `config`, also where there are faults.
import { quoteAll, type ProfileRules } from "../../properties/selection.js";
import type { BeanGraph, GraphBean, GraphNeed } from "../model/account.js";
import { compareText, groupBy, unique } from "../model/collections.js";
import type { Need } from "../model/definition.js";
import { NEVER, type Binding } from "../model/graph.js";
import { showType } from "../model/type-key.js";
import type { Bean } from "./activity.js";
import { depthOf } from "./candidates.js";
import { ConditionTable } from "./condition-table.js";
import type { Edge } from "./edges.js";
import type { Proof } from "./proof.js";
import type { Use } from "./properties.js";
import { beanRequestsIn, isPlainData, needsOf, requestOf } from "./requests.js";
import { showCondition, showConditions } from "./wording.js";

/** Past this, the rest of a long list of candidates would only repeat one reason. */
const MAX_PASSED_OVER = 20;

export interface Account {
  readonly graph: Omit<BeanGraph, "context">;
  /** The properties that beans read. */
  readonly bindings: readonly (Binding & { readonly bean: string })[];
}

export function accountOf(proof: Proof, rules: ProfileRules, edges: readonly Edge[], uses: readonly Use[]): Account {
  const table = new ConditionTable(proof);
  const outgoing = groupBy(edges, ({ from }) => from);
  const keys = new Map(uses.map(({ place, binding }) => [place, binding.key]));
  const beans = proof.beans
    .toSorted((a, b) => compareText(a.name, b.name) || compareText(a.id, b.id))
    .map((bean): GraphBean => {
      const { id, name, title, place, scope, lazy } = bean;
      const byNeed = groupBy(outgoing.get(bean) ?? [], (edge) => edge.need ?? edge);
      const gets = (some: readonly Edge[]): GraphNeed["gets"] =>
        some.map(({ to, when, deferred }) => ({ bean: to.id, when: table.when(when, bean.active), deferred }));
      const asked = (bean.inherited ? [] : needsOf(bean)).map((need): GraphNeed => ({
        name: need.name || "@Around",
        type: showType(need.type),
        file: need.place.file,
        line: need.place.line,
        ...(keys.has(need.place) && { property: keys.get(need.place)! }),
        gets: gets(byNeed.get(need) ?? []),
        passedOver: passedOver(proof, bean, need, byNeed.get(need) ?? []),
      }));
      const implied = (outgoing.get(bean) ?? [])
        .filter(({ need }) => !need)
        .map((edge): GraphNeed => ({
          name: edge.reason.slice(0, -edge.to.title.length - 1),
          type: edge.to.title,
          file: edge.place.file,
          line: edge.place.line,
          gets: gets([edge]),
          passedOver: [],
        }));
      return {
        id,
        name,
        title,
        provides: bean.provides.map(showType),
        file: place.file,
        line: place.line,
        package: bean.package,
        scope: scope?.value ?? "singleton",
        lazy,
        inherited: bean.inherited !== null,
        markers: markersOf(bean),
        active: table.when(bean.active),
        needs: [...asked, ...implied],
      };
    });
  const switches = [...proof.switches.all()].map(({ key, named, held }) => {
    const defaults = held.map(({ value, when }) => ({ value: table.shown(key, value), when: table.when(when).id }));
    const values = [...named.keys(), ...(named.has("true") ? ["false"] : []), ...defaults.map(({ value }) => value)];
    return { key, values: unique(values).sort(compareText), defaults };
  });
  const { known, oneOf = [], groups = {} } = rules;
  return {
    graph: {
      profiles: { known, default: rules.default, oneOf, groups },
      switches: switches.sort((a, b) => compareText(a.key, b.key)),
      conditions: table.nodes,
      beans,
    },
    bindings: uses.map(({ bean, binding }) => ({ ...binding, bean: bean.name })),
  };
}

function markersOf({ conditions, primary, fallback, labels, replaces, order }: Bean): string[] {
  return [
    ...conditions.map(showCondition),
    ...(primary === null ? [] : [`@Primary(${primary || ""})`]),
    ...(fallback ? ["@Fallback()"] : []),
    ...replaces.map(({ value }) => `@Replaces<${showType(value)}>()`),
    ...(labels.length > 0 ? [`@Qualifier(${quoteAll(labels)})`] : []),
    ...(order === 0 ? [] : [`@Order(${order})`]),
  ];
}

function passedOver(proof: Proof, asker: Bean, need: Need, edges: readonly Edge[]): GraphNeed["passedOver"] {
  const { byId, candidates, logic, solver } = proof;
  const found = asker.active === NEVER ? undefined : beanRequestsIn(requestOf(need)).at(-1);
  if (!found || (isPlainData(found.request.type) && found.request.label === undefined)) return [];
  const { type, label } = found.request;
  const reasonFor = (bean: Bean): string | undefined => {
    const taken = logic.any(edges.filter(({ to }) => to === bean).map(({ when }) => when));
    const lost = logic.unless(logic.and(asker.active, bean.active), taken);
    if (bean === asker) return "is never a candidate for itself";
    if (!solver.isPossible(lost)) {
      if (taken !== NEVER) return undefined;
      const replacer = bean.replacers.map((id) => byId.get(id)!).find(({ eligible }) => eligible !== NEVER);
      if (replacer && solver.isPossible(logic.and(asker.active, bean.eligible)))
        return `is replaced by ${replacer.title}`;
      return `is off: ${showConditions(bean) || "with what declares it"}`;
    }
    const answers = label === undefined || bean.labels.includes(label) || (!found.collects && bean.name === label);
    if (!answers) return `is not named or labelled "${label}"`;
    const winner = edges.find(({ when }) => solver.isPossible(logic.and(when, lost)))?.to;
    if (!winner) return "ties with another, and nothing chooses";
    if (found.collects) return "is left out of the collection";
    if (depthOf(winner) < depthOf(bean)) return `loses to ${winner.title}, whose context is nearer`;
    if (winner.primary !== bean.primary)
      return `loses to ${winner.title}, which ${bean.primary === null ? "is @Primary" : "has a higher @Primary rank"}`;
    return bean.fallback && !winner.fallback
      ? `is a @Fallback, and loses to ${winner.title}`
      : `loses to ${winner.title}, which is named as the parameter is`;
  };
  const others = candidates.providersOf(type).slice(0, edges.length + MAX_PASSED_OVER);
  return (found.collects && edges.length > MAX_PASSED_OVER ? [] : others).flatMap((bean) => {
    const reason = reasonFor(bean);
    return reason === undefined ? [] : { bean: bean.id, reason };
  });
}
