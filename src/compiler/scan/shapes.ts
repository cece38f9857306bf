import ts from "./typescript.cjs";
import type { BeanDefinition } from "../model/definition.js";
import { diagnostic, type Place } from "../model/diagnostic.js";
import type { Field, ObjectShape, Shape } from "../model/shape.js";
import { argsOf, isKeyword, isUnresolved, markerTypeOf, showType, type TypeKey } from "../model/type-key.js";
import { aliasDeclaration } from "./alias-kinds.js";
import { hasDefault, isBound, writtenIn } from "./bound-fields.js";
import { isStandardLibrary } from "./program.js";
import type { Project } from "./project.js";
import { choiceOf, scalarOf } from "./scalar-shapes.js";
import { hasModifier, placeOf } from "./syntax.js";

const { TypeFlags: Flags } = ts;
const MAX_DEPTH = 32;
const ABSENT = Flags.Undefined | Flags.Null;
const CONTAINERS = new Map<string, "list" | "set" | "map">([
  ["Array", "list"],
  ["ReadonlyArray", "list"],
  ["Set", "set"],
  ["ReadonlySet", "set"],
  ["Map", "map"],
  ["ReadonlyMap", "map"],
]);
const SUPPORTED =
  "use string, number, bigint, boolean, a literal union, an enum, Duration, DataSize, URL, Date, " +
  "or arrays, sets, records, maps, classes and interfaces of these";

/** Where a type stands. The checker knows `Duration` only as a number, so `key` brings what is written there. */
interface Spot {
  readonly key: TypeKey | undefined;
  readonly place: Place;
  readonly outer: readonly ts.Type[];
  /** The object type that the field is in, as written. */
  readonly holder?: TypeKey | undefined;
}

/** The fields of a `@ConfigurationProperties` or `@EachProperty` class. */
export function classShape(project: Project, type: ts.Type, place: Place): Pick<ObjectShape, "fields" | "parameters"> {
  return membersOf(project, type, { key: undefined, place, outer: [type], holder: project.types.fromType(type) });
}

/** For each `Value<"key", T>` that a bean asks for, the shape of `T`, by the JSON of its key. `null` if it has none. */
export function valueShapes(project: Project, beans: readonly BeanDefinition[]): Record<string, Shape | null> {
  const wanted = new Map<string, Spot>();
  const search = (key: TypeKey, place: Place): void => {
    const [, inner] = markerTypeOf(key) === "Value" ? argsOf(key) : [];
    if (inner && inner.kind !== "parameter") wanted.set(JSON.stringify(inner), { key: inner, place, outer: [] });
    else for (const arg of argsOf(key)) search(arg, place);
  };
  for (const { parameters, injections } of beans) {
    for (const { type, place } of [
      ...parameters,
      ...injections.flatMap((one) => (one.kind === "field" ? one.need : one.needs)),
    ])
      search(type, place);
  }
  const nodes = new Map(
    wanted.size > 0 ? [...project.types.writtenArguments].map(([node, key]) => [JSON.stringify(key), node]) : [],
  );
  const shapes = [...wanted].flatMap(([id, spot]): [string, Shape | null][] => {
    const node = nodes.get(id);
    const type = node
      ? project.checker.getTypeFromTypeNode(node)
      : isKeyword(spot.key!, "string")
        ? project.checker.getStringType()
        : undefined;
    return type && !isUnresolved(spot.key!) ? [[id, shapeOf(project, type, spot) ?? null]] : [];
  });
  return Object.fromEntries(shapes);
}

function shapeOf(project: Project, whole: ts.Type, spot: Spot): Shape | undefined {
  const { checker } = project;
  const members = (whole.isUnion() ? whole.types : [whole]).filter(({ flags }) => !(flags & ABSENT));
  const keys = writtenParts(project, spot.key);
  const [type] = members;
  const scalar = type && members.length === 1 ? scalarOf(type, keys) : undefined;
  // A branded primitive is read as a union of one, whose binder fits any type.
  if (scalar)
    return type!.isIntersection()
      ? { kind: "choice", choices: [], others: [scalar] }
      : { kind: "scalar", type: scalar };
  if (!type || members.length > 1 || type.flags & Flags.Literal)
    return choiceOf(members, keys) ?? refuse(project, whole, spot);
  if (spot.outer.includes(type) || spot.outer.length > MAX_DEPTH)
    return refuse(project, type, spot, "it holds itself", "give the nesting an end");
  if (
    !(type.flags & (Flags.Object | Flags.Intersection)) ||
    type.getCallSignatures().length > 0 ||
    checker.isTupleType(type)
  )
    return refuse(project, type, spot);

  const inner = { ...spot, key: keys[0] && argsOf(keys[0]).at(-1), outer: [...spot.outer, type] };
  const declaration = type.getSymbol()?.declarations?.[0];
  const isBuiltIn =
    declaration !== undefined && isStandardLibrary(declaration) && ts.isInterfaceDeclaration(declaration);
  const container = isBuiltIn ? CONTAINERS.get(type.symbol.name) : undefined;
  if (container) {
    const [first, second] = checker.getTypeArguments(type as ts.TypeReference);
    if (container === "map" && !(first!.flags & Flags.String))
      return refuse(project, type, spot, "the keys of a map must be of type string");
    const of = shapeOf(project, container === "map" ? second! : first!, inner);
    return of && { kind: container, of };
  }
  const index =
    checker.getIndexInfoOfType(type, ts.IndexKind.String) ?? checker.getIndexInfoOfType(type, ts.IndexKind.Number);
  if (index && type.getProperties().length === 0) {
    const written = index.declaration && project.types.fromNode(index.declaration.type);
    const of = shapeOf(project, index.type, { ...inner, key: written ?? inner.key });
    return of && { kind: "record", of };
  }
  if (isBuiltIn || checker.getIndexInfosOfType(type).length > 0) return refuse(project, type, spot);
  return objectShape(project, type, { ...inner, holder: keys[0] });
}

/** What a key is made of, past unions and users' aliases. */
function writtenParts(project: Project, key: TypeKey | undefined, depth = 0): TypeKey[] {
  if (!key || depth > MAX_DEPTH || isKeyword(key, "undefined") || isKeyword(key, "null")) return [];
  if (key.kind === "union") return key.args.flatMap((member) => writtenParts(project, member, depth + 1));
  if (key.kind !== "declared" || markerTypeOf(key) !== undefined) return [key];
  if (key.id === "Readonly") return writtenParts(project, key.args[0], depth + 1);
  const symbol = key.args.length === 0 ? project.declarations.symbolOf(key.id) : undefined;
  const alias = symbol && aliasDeclaration(symbol);
  return alias ? writtenParts(project, project.types.fromNode(alias.type), depth + 1) : [key];
}

function objectShape(project: Project, type: ts.Type, spot: Spot): Shape | undefined {
  const symbol = type.getSymbol();
  if (!symbol || !(symbol.flags & ts.SymbolFlags.Class))
    return { kind: "object", class: null, ...membersOf(project, type, spot) };
  const target = project.declarations.exportOf(symbol, "value");
  const declaration = symbol.declarations!.find(ts.isClassLike)!;
  if (hasModifier(declaration, ts.ModifierFlags.Abstract))
    return refuse(project, type, spot, "it is abstract", "name a class that can be made");
  if (target) return { kind: "object", class: target, ...membersOf(project, type, spot) };
  const message = `properties are bound to ${symbol.name}, but the generated module cannot import it`;
  return void project.report(diagnostic("not-exported", spot.place, message, `write \`export class ${symbol.name}\``));
}

function membersOf(project: Project, type: ts.Type, spot: Spot): Pick<ObjectShape, "fields" | "parameters"> {
  const { checker } = project;
  const isClass = ((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class) !== 0;
  const [signature, ...overloads] = isClass ? checker.getTypeOfSymbol(type.symbol).getConstructSignatures() : [];
  const isClosed =
    signature?.declaration && hasModifier(signature.declaration, ts.ModifierFlags.NonPublicAccessibilityModifier);
  if (isClosed || overloads.length > 0)
    refuse(project, type, spot, "it needs one public constructor", "give it one, or none");
  const parameters = signature?.parameters ?? [];
  const names = new Set(parameters.map(({ name }) => name));
  const fields = type
    .getProperties()
    .map((property) => project.libraries.typed(property))
    .filter((property) => !names.has(property.name) && (!isClass || isBound(project, property)));
  const read = (symbols: readonly ts.Symbol[]): Field[] =>
    symbols.flatMap((symbol) => fieldOf(project, symbol, spot) ?? []);
  return { fields: read(fields), parameters: read(parameters) };
}

function fieldOf(project: Project, symbol: ts.Symbol, outer: Spot): Field | undefined {
  const declared = symbol.declarations?.find((one) => !ts.isGetAccessor(one));
  const node = (declared && ts.isSetAccessor(declared) ? declared.parameters[0] : declared) as
    Partial<ts.PropertyDeclaration> | undefined;
  const isOwn = declared !== undefined && !declared.getSourceFile().isDeclarationFile;
  const place = isOwn ? placeOf(ts.getNameOfDeclaration(declared) ?? declared) : outer.place;
  const written =
    node?.type ??
    (node?.initializer && ts.isAsExpression(node.initializer) && !ts.isConstTypeReference(node.initializer.type)
      ? node.initializer.type
      : undefined);
  const key = written ? writtenIn(project, written, outer.holder) : declared ? undefined : outer.key;
  if (key && isUnresolved(key)) return undefined;
  if (key && markerTypeOf(key) !== undefined && !["Duration", "DataSize"].includes(markerTypeOf(key)!)) {
    const message = `${symbol.name} is bound to a key, so it cannot ask for ${showType(key)}`;
    return void project.report(diagnostic("invalid-marker", place, message, "make it a field with @Inject()"));
  }
  // `readonly port = 80` has the type `80`, but is meant as a number with a default.
  const isInferred = !node?.type && node?.initializer !== undefined && !ts.isAsExpression(node.initializer);
  const exact = project.checker.getTypeOfSymbol(symbol);
  const type = isInferred && !exact.isUnion() ? project.checker.getBaseTypeOfLiteralType(exact) : exact;
  const shape = shapeOf(project, type, { ...outer, key, place });
  const allows = (flags: ts.TypeFlags): boolean => type.isUnion() && type.types.some((member) => member.flags & flags);
  const isOptional =
    (symbol.flags & ts.SymbolFlags.Optional) !== 0 ||
    allows(Flags.Undefined) ||
    (declared && (ts.isSetAccessor(declared) || (ts.isParameter(declared) && declared.questionToken)));
  const presence =
    declared && (hasDefault(declared) || project.libraries.defaults.has(declared))
      ? "default"
      : isOptional
        ? "optional"
        : allows(Flags.Null)
          ? "nullable"
          : "required";
  return shape && { name: symbol.name, shape, presence, place };
}

function refuse(
  { checker, report }: Project,
  type: ts.Type,
  { place }: Spot,
  why?: string,
  help = SUPPORTED,
): undefined {
  const code = type.flags & (Flags.Any | Flags.Unknown) ? "unresolved-type" : "invalid-marker";
  return void report(
    diagnostic(
      code,
      place,
      `a property cannot be converted to ${checker.typeToString(type)}${why ? `: ${why}` : ""}`,
      help,
    ),
  );
}
