import type { BeanDefinition, Need } from "../model/definition.js";
import type { Binding, CollectionShape } from "../model/graph.js";
import { isKey } from "../model/names.js";
import {
  canonical,
  compound,
  contains,
  isKeyword,
  literalText,
  markerTypeOf,
  mayBe,
  showType,
  withoutLabels,
  type TypeKey,
} from "../model/type-key.js";

/** What a parameter, a field or a setter asks for. */
export type Request =
  | BeanRequest
  | CollectionRequest
  | { readonly kind: "optional"; readonly of: Request; readonly absent: "undefined" | "null" }
  | { readonly kind: "provider"; readonly of: Request; readonly async: boolean }
  | { readonly kind: "factory"; readonly of: Request; readonly async: boolean; readonly given: readonly TypeKey[] }
  | ValueRequest
  | { readonly kind: "bean-name" | "environment" | "context" | "wired-context" | "assisted" }
  | { readonly kind: "invalid"; readonly message: string; readonly help: string };

export interface BeanRequest {
  readonly kind: "bean";
  readonly type: TypeKey;
  readonly label: string | undefined;
  /** For a collection: only a bean that is declared as that very type fits, and no subclass or `any[]`. */
  readonly isVery?: boolean;
  /** A type argument has a label, which `type` has lost. */
  readonly hidesLabel?: boolean;
  /** A factory asks for it. */
  readonly isProduct?: boolean;
}

export interface ValueRequest extends Pick<Binding, "key" | "absent"> {
  readonly kind: "value";
  readonly type: TypeKey;
}

export interface CollectionRequest {
  readonly kind: "collection";
  readonly shape: CollectionShape;
  /** A bean of the collection's very type, which wins over collecting. */
  readonly whole: BeanRequest;
  readonly element: BeanRequest;
  /** What each bean is wrapped in, outermost first. */
  readonly wrappers: readonly Wrapper[];
  /** A `Map`, a `Set` or a list of plain data is more often a bean of its own, so it is never silently made empty. */
  readonly mayBeEmpty: boolean;
}

type Wrapper = "BeanEntry" | "Provider" | "AsyncProvider";

const SHAPES = new Map<string, CollectionShape>([
  ["Array", "array"],
  ["ReadonlyArray", "array"],
  ["Set", "set"],
  ["ReadonlySet", "set"],
  ["Map", "map"],
  ["ReadonlyMap", "map"],
  ["Record", "record"],
]);

export function needsOf({ parameters, injections, interceptions }: BeanDefinition): Need[] {
  return [
    ...parameters,
    ...interceptions.flatMap(({ interceptors }) => interceptors),
    ...injections.flatMap((injection) => (injection.kind === "field" ? injection.need : injection.needs)),
  ];
}

export function requestOf({ type, presence }: Need): Request {
  const request = read(type, undefined);
  return presence === "required" ? request : optional(request.kind === "optional" ? request.of : request, "undefined");
}

/** Whether a property is there is known only at start, so it is the binding that is optional. */
function optional(of: Request, absent: "undefined" | "null"): Request {
  if (of.kind === "value") return { ...of, absent };
  if (of.kind === "assisted") return of;
  return { kind: "optional", of, absent };
}

export function valuesAskedBy(bean: BeanDefinition): ValueRequest[] {
  const inside = (request: Request): ValueRequest[] =>
    request.kind === "value" ? [request] : "of" in request ? inside(request.of) : [];
  return needsOf(bean).map(requestOf).flatMap(inside);
}

export function isVeryCollection(declared: TypeKey, wanted: TypeKey): boolean {
  const element = (key: TypeKey): string =>
    key.kind === "declared" && SHAPES.has(key.id) ? canonical(key.args.at(-1)!) : "";
  return element(declared) === element(wanted);
}

/** The requests for beans inside a request. */
export function beanRequestsIn(request: Request): { request: BeanRequest; collects: boolean }[] {
  if (request.kind === "bean") return [{ request, collects: false }];
  if (request.kind === "collection")
    return [request.whole, request.element].map((part) => ({ request: part, collects: true }));
  return "of" in request ? beanRequestsIn(request.of) : [];
}

/** Primitives and collections of them, which match only through `Named`. */
export function isPlainData(type: TypeKey): boolean {
  if (type.kind === "keyword" || markerTypeOf(type) === "Duration" || markerTypeOf(type) === "DataSize") return true;
  if (type.kind === "union") return type.args.every(isPlainData);
  return type.kind === "declared" && SHAPES.has(type.id) && isPlainData(type.args.at(-1)!);
}

/** It has no label, and its type does not say which bean is meant. */
export function lacksName({ type, label }: BeanRequest): boolean {
  return label === undefined && (isPlainData(type) || type.kind === "anonymous");
}

function read(type: TypeKey, label: string | undefined): Request {
  if (type.kind === "union") {
    const rest = type.args.filter((member) => !isKeyword(member, "undefined") && !isKeyword(member, "null"));
    const absent = mayBe(type, "undefined") ? "undefined" : "null";
    if (rest.length < type.args.length) return optional(read(compound("union", rest), label), absent);
    if (rest.some((member) => ["Named", "Value"].includes(markerTypeOf(member) ?? ""))) {
      return {
        kind: "invalid",
        message: `${showType(type)} has a marker on only a part of a union`,
        help: "put the whole union inside the marker",
      };
    }
  }
  if (type.kind !== "declared")
    return { kind: "bean", type: withoutLabels(type), label: label ?? labelOfIntersection(type) };
  const [first, second] = type.args;
  switch (markerTypeOf(type) ?? "") {
    case "Named": {
      const inner = literalText(second!);
      if (inner !== undefined && (label === undefined || label === inner)) return read(first!, inner);
      return {
        kind: "invalid",
        message: `${showType(type)} does not give one name`,
        help: 'give Named one string literal, as in Named<Db, "main">',
      };
    }
    case "Provider":
    case "AsyncProvider":
      return { kind: "provider", of: read(first!, label), async: type.name === "AsyncProvider" };
    case "Factory":
      return factory(type, first!, second!, label);
    case "Assisted":
      return { kind: "assisted" };
    case "Context":
      return { kind: "wired-context" };
    case "BeanName":
      return { kind: "bean-name" };
    case "Value":
      return value(type, first!, second!);
    case "Environment":
      return { kind: "environment" };
    case "ApplicationContext":
    case "EventPublisher":
      return { kind: "context" };
    case "MutableEnvironment":
      return {
        kind: "invalid",
        message: "only an @Initializer() method is given a MutableEnvironment",
        help: "ask for Environment",
      };
    case "BeanEntry":
      return {
        kind: "invalid",
        message: "BeanEntry is only for the elements of a collection",
        help: `ask for ${showType(type)}[]`,
      };
  }
  if (type.id === "Readonly" && first?.kind === "declared" && SHAPES.has(first.id)) return read(first, label);
  const holds = (marker: string): boolean =>
    type.args.some((arg) => contains(arg, (part) => markerTypeOf(part) === marker));
  if (holds("Value") || (type.evaluated && holds("Named"))) {
    return {
      kind: "invalid",
      message: `${showType(type)} would lose the marker inside it`,
      help: 'put the marker on the outside, as in Value<"hosts", string[]>',
    };
  }
  const whole: BeanRequest = { kind: "bean", type: withoutLabels(type), label };
  const shape = SHAPES.get(type.id);
  return shape && (!second || isKeyword(first!, "string"))
    ? collection(shape, whole, second ?? first!)
    : { ...whole, hidesLabel: holds("Named") };
}

function value(marker: TypeKey, written: TypeKey, type: TypeKey): Request {
  const key = literalText(written);
  if (key === undefined || !isKey(key)) {
    const help =
      'give Value a key as one string literal, with no ${…} and no default, as in `port: Value<"mail.port", number> = 25`';
    return { kind: "invalid", message: `${showType(marker)} does not give one key`, help };
  }
  const allows = (text: string): boolean => type.kind === "union" && mayBe(type, text);
  return { kind: "value", key, type, absent: allows("undefined") ? "undefined" : allows("null") ? "null" : "fault" };
}

function factory(marker: TypeKey, product: TypeKey, args: TypeKey, label: string | undefined): Request {
  const async = product.kind === "declared" && product.id === "Promise";
  const of = read(async ? product.args[0]! : product, label);
  if (of.kind === "bean" && args.kind === "anonymous" && args.parts[0]!.startsWith("[") && args.opaque === undefined)
    return { kind: "factory", of: { ...of, isProduct: true }, async, given: args.args };
  const help = "name one bean and list the arguments, none of them optional, as in Factory<Report, [string, Date]>";
  return { kind: "invalid", message: `${showType(marker)} does not say what is made from what`, help };
}

function labelOfIntersection(type: TypeKey): string | undefined {
  const named = type.kind === "intersection" ? type.args.find((member) => markerTypeOf(member) === "Named") : undefined;
  return named?.kind === "declared" ? literalText(named.args[1]!) : undefined;
}

function collection(shape: CollectionShape, whole: BeanRequest, written: TypeKey): Request {
  const wrappers: Wrapper[] = [];
  let { label } = whole;
  let element = written;
  for (; element.kind === "declared"; element = element.args[0]!) {
    const marker = markerTypeOf(element);
    if (marker === "BeanEntry" || marker === "Provider" || marker === "AsyncProvider") wrappers.push(marker);
    else if (marker !== "Named") break;
    else if ((label = literalText(element.args[1]!)) === undefined) return read(element, undefined);
  }
  const isMutable = whole.type.kind === "declared" && (whole.type.id === "Map" || whole.type.id === "Set");
  const mayBeEmpty = !isMutable && !isPlainData(element);
  return {
    kind: "collection",
    shape,
    whole: { ...whole, label },
    element: { kind: "bean", type: withoutLabels(element), label },
    wrappers,
    mayBeEmpty,
  };
}
