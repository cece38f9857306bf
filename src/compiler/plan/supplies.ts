import {
  ALWAYS,
  type Argument,
  type BeanReference,
  type CollectionShape,
  type Item,
  type Supply,
} from "../model/graph.js";
import type { Expression } from "../model/steps.js";
import {
  argumentName,
  array,
  arrow,
  awaited,
  call,
  chain,
  ENTRY_BEAN,
  ENTRY_NAME,
  life,
  literal,
  member,
  name,
  object,
  OWN,
  typedCall,
  UNDEFINED,
} from "./build.js";
import type { Layout } from "./layout.js";
import type { Slot } from "./slots.js";

/** Where an expression will stand. */
export interface Spot {
  readonly layout: Layout;
  readonly asker: Slot;
  /** The beans made earlier in the same branch, which tsc knows to be there. */
  readonly known: ReadonlySet<Slot>;
  readonly inProvider: boolean;
  /** Inside a making on demand. */
  readonly onDemand?: boolean;
  /** Inside a factory, its arguments. */
  readonly given?: readonly string[];
}

const COLLECTORS: Record<CollectionShape, string> = { array: "listOf", set: "setOf", map: "mapOf", record: "recordOf" };

export function expressionOf(supply: Supply, spot: Spot): Expression {
  const { layout, asker } = spot;
  switch (supply.kind) {
    case "nothing":
      return UNDEFINED;
    case "constant":
      return literal(supply.value);
    case "environment":
      return name("environment");
    case "context":
      return member(name("life"), "context");
    case "wired-context":
      return life("wired");
    case "assisted":
      return name(argumentName(supply.index));
    case "entry-name":
      return name(ENTRY_NAME);
    case "entry-bean":
      return name(ENTRY_BEAN);
    case "property": {
      const { id, name: bean } = asker.bean.definition;
      const value = call(layout.bindings.value(bean, layout.makings.get(id)!.when, supply.binding));
      return supply.otherwise === undefined ? value : chain("??", [value, literal(supply.otherwise)]);
    }
    case "first":
      return first(supply.beans, supply.optional, spot);
    case "collection":
      return supply.items.some(({ each }) => each !== undefined)
        ? merged(supply.shape, supply.items, spot)
        : collection(supply.shape, supply.items, spot);
    case "provider":
      return {
        ...arrow([], expressionOf(supply.of, { ...spot, known: new Set(), inProvider: true })),
        async: supply.async,
      };
    case "factory": {
      const given = Array.from({ length: supply.arity }, (_, index) => argumentName(index));
      const product = expressionOf(supply.of, { ...spot, known: new Set(), inProvider: true, given });
      return { ...arrow(given, product), async: supply.async };
    }
    case "entry":
      return object([
        ["name", expressionOf(supply.name, spot)],
        ["package", literal(supply.package)],
        ["bean", expressionOf(supply.of, spot)],
      ]);
    case "either":
      return {
        kind: "choice",
        test: layout.conditions.test(supply.when),
        then: expressionOf(supply.then, spot),
        otherwise: expressionOf(supply.otherwise, spot),
      };
  }
}

export function argumentsOf(args: readonly Argument[], spot: Spot): Expression[] {
  const last = args.findLastIndex(({ supply, omissible }) => supply.kind !== "nothing" || !omissible);
  return args.slice(0, last + 1).flatMap(({ supply, spread }): Expression[] => {
    const value = expressionOf(supply, spot);
    return !spread ? [value] : value.kind === "array" ? [...value.items] : [{ kind: "spread", of: value }];
  });
}

/** A bean that is off is `undefined`, so `a ?? b` is the first that is active. */
export function first(references: readonly BeanReference[], optional: boolean, spot: Spot): Expression {
  const operands = references.map((reference, i) => operand(reference, !optional && i === references.length - 1, spot));
  // With no candidate at all, a guard has refused the start before this line.
  if (operands.length === 0)
    return optional ? UNDEFINED : typedCall(spot.layout.imports.helper("proved"), "never", UNDEFINED);
  const value = chain(
    "??",
    operands.map((one) => one.value),
  );
  return optional || operands.at(-1)!.isSure ? value : call(spot.layout.imports.helper("proved"), value);
}

function operand(
  { id, entry }: BeanReference,
  isLastResort: boolean,
  { layout, asker, known, inProvider, onDemand, given = [] }: Spot,
): { value: Expression; isSure: boolean } {
  const slot = layout.slots.get(id)!;
  const { active, definition, demand } = slot.bean;
  let value = slot.value;
  let isSure = !slot.optional || known.has(slot);
  // On a cycle, `undefined` may also mean not made yet. The condition must tell then, or an early call would get the
  // runner-up.
  if (inProvider && slot.position >= asker.position) {
    const made = life("ready", value, literal(definition.name), literal(asker.bean.definition.name));
    isSure = isLastResort || active === ALWAYS;
    value = isSure ? made : { kind: "choice", test: layout.conditions.test(active), then: made, otherwise: UNDEFINED };
  }
  if (demand) {
    const args = [...(onDemand ? [name(OWN)] : given.length > 0 ? [UNDEFINED] : []), ...given.map(name)];
    value = awaited({ kind: "call", callee: value, typeArgs: [], args, maybe: !isSure }, demand.awaits);
  }
  if (!entry) return { value, isSure };
  return {
    value: call({ ...member(value, "get"), maybe: !isSure }, entry === "own" ? name(ENTRY_NAME) : literal(entry.name)),
    isSure: false,
  };
}

const isKeyed = (shape: CollectionShape): boolean => shape === "map" || shape === "record";

function collection(shape: CollectionShape, items: readonly Item[], spot: Spot): Expression {
  const values = items.map(({ name: key, supply }) =>
    isKeyed(shape) ? array([literal(key), expressionOf(supply, spot)]) : expressionOf(supply, spot),
  );
  const isFixed = items.every(
    ({ supply }) => supply.kind !== "either" && !(supply.kind === "first" && supply.optional),
  );
  if (isFixed && shape === "array") return array(values);
  return call(spot.layout.imports.helper(COLLECTORS[shape]), array(values));
}

/** With per-entry beans in it, a collection is put in order at start. */
function merged(shape: CollectionShape, items: readonly Item[], spot: Spot): Expression {
  const { imports } = spot.layout;
  const groups = items.map(({ name: key, order, supply, each }) => {
    const element = expressionOf(supply, spot);
    if (each === undefined) return array([literal(order), array([array([literal(key), element])])]);
    const instances = first([{ id: each }], true, spot);
    const wrap = arrow([usesName(supply) ? ENTRY_NAME : "_", ENTRY_BEAN], element);
    return array([
      literal(order),
      supply.kind === "entry-bean" ? instances : call(imports.helper("eachOf"), instances, wrap),
    ]);
  });
  const entries = call(imports.helper("inOrder"), ...groups);
  const contents = isKeyed(shape) ? entries : call(imports.helper("valuesOf"), entries);
  return shape === "array" ? contents : call(imports.helper(COLLECTORS[shape]), contents);
}

function usesName(supply: Supply): boolean {
  return supply.kind === "entry" || (supply.kind === "provider" && usesName(supply.of));
}
