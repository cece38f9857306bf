import ts from "./typescript.cjs";
import type { Condition, Located } from "../model/definition.js";
import { diagnostic, type Place } from "../model/diagnostic.js";
import { contains, isKeyword, isUnresolved, withoutLabels, type TypeKey } from "../model/type-key.js";
import type { Marker } from "./marker-table.js";
import type { Project } from "./project.js";
import { isThenable } from "./signatures.js";
import { hasModifier, implementedTypes } from "./syntax.js";

/** A marker's type argument, unless it names nothing that beans could provide. */
export function definiteType(
  { report }: Project,
  { name, place }: Marker,
  type: TypeKey | undefined,
): Located<TypeKey>[] {
  if (!type || isUnresolved(type)) return [];
  const isOpen =
    ["any", "unknown", "never"].some((text) => isKeyword(type, text)) ||
    contains(type, ({ kind }) => kind === "parameter");
  if (!isOpen) return [{ value: withoutLabels(type), place }];
  report(diagnostic("unresolved-type", place, `@${name} needs a definite type`, "name a class or an interface"));
  return [];
}

/** `ownTypes` are what `@ConditionalOnMissingBean()` looks for when it names no type. */
export function conditionsOf(project: Project, markers: readonly Marker[], ownTypes: () => TypeKey[]): Condition[] {
  return markers.flatMap((marker): Condition[] => {
    if (marker.kind === "condition") return marker.condition ? [marker.condition] : [];
    if (marker.kind === "predicate")
      return marker.symbol ? predicateOf(project, marker.symbol, marker.expected, marker.place) : [];
    if (marker.kind !== "on-beans") return [];
    const isDefault = marker.test === "missing-bean" && (!marker.type || isKeyword(marker.type, "never"));
    const types = isDefault ? ownTypes() : definiteType(project, marker, marker.type).map(({ value }) => value);
    return [{ kind: marker.test, types, place: marker.place }];
  });
}

function predicateOf(
  { checker, declarations, report }: Project,
  symbol: ts.Symbol,
  expected: boolean,
  place: Place,
): Condition[] {
  const target = declarations.exportOf(symbol, "value");
  const [signature] = checker.getTypeOfSymbol(symbol).getCallSignatures();
  if (!signature || isThenable(checker, signature.getReturnType())) {
    const help = "answer at once; an @Initializer can await something and add a property for a condition to read";
    report(
      diagnostic(
        "invalid-marker",
        place,
        `@Conditional needs a function that returns a boolean, and ${symbol.name} is not one`,
        help,
      ),
    );
  } else if (!target) {
    report(
      diagnostic(
        "not-exported",
        place,
        `the generated module cannot import the condition ${symbol.name}`,
        "export it from the top level of its file",
      ),
    );
  } else {
    return [{ kind: "predicate", function: target, expected }];
  }
  return [];
}

/**
 * A class's own type with what it `implements`. Where it implements nothing, its base class stands for its interface.
 */
export function declaredInterfaces(
  project: Project,
  type: TypeKey,
  lineage: readonly ts.ClassLikeDeclaration[],
  provides: readonly TypeKey[],
): TypeKey[] {
  const { checker, declarations, types } = project;
  const ids = new Set<string>();
  for (const node of [...lineage].reverse()) {
    // Two classes that extend `EventEmitter` are not thereby alternatives.
    if (project.libraries.isForeign(node) && !hasModifier(node, ts.ModifierFlags.Abstract)) break;
    const written = implementedTypes(node);
    if (node === lineage.at(-1) || written.length === 0)
      ids.add(declarations.idOf(checker.getTypeAtLocation(node).symbol));
    for (const key of written.map((one) => types.fromNode(one))) if (key.kind === "declared") ids.add(key.id);
    if (written.length > 0) break;
  }
  return [type, ...provides.filter((key) => key !== provides[0] && key.kind === "declared" && ids.has(key.id))];
}
