import type { BeanDefinition } from "../model/definition.js";
import { diagnostic } from "../model/diagnostic.js";
import { canonical, type TypeKey } from "../model/type-key.js";
import { conditionsOf, definiteType } from "./conditions.js";
import { ofKind, type Marker } from "./marker-table.js";
import type { Project } from "./project.js";

type Traits = Pick<
  BeanDefinition,
  | "conditions"
  | "dependsOn"
  | "replaces"
  | "eachOf"
  | "primary"
  | "fallback"
  | "labels"
  | "order"
  | "scope"
  | "lazy"
  | "inherited"
>;

/** What the markers say that a class and a `@Bean` method can both have. */
export function traitsOf(project: Project, markers: readonly Marker[], ownTypes: () => TypeKey[]): Traits {
  const [each] = single(project, ofKind(markers, "each-bean"), ({ type }) => type && canonical(type));
  const [primary] = single(project, ofKind(markers, "primary"), ({ rank }) => rank);
  const [order] = single(project, ofKind(markers, "order"), ({ position }) => position);
  const scope = single(project, ofKind(markers, "scope"), (marker) => marker.scope?.value)[0]?.scope;
  return {
    scope: scope && scope.value !== "singleton" ? scope : null,
    lazy: ofKind(markers, "lazy").length > 0,
    inherited: null,
    conditions: conditionsOf(project, markers, ownTypes),
    dependsOn: ofKind(markers, "depends-on").flatMap(({ names }) => names),
    replaces: ofKind(markers, "replaces").flatMap((marker) => definiteType(project, marker, marker.type)),
    eachOf: (each && definiteType(project, each, each.type)[0]) ?? null,
    primary: primary?.rank ?? null,
    fallback: ofKind(markers, "fallback").length > 0,
    labels: ofKind(markers, "qualifier").flatMap(({ names }) => names.map(({ value }) => value)),
    order: order?.position ?? 0,
  };
}

/** Markers of which a bean can have one. Repeating one is harmless, and common with `compose`; disagreeing is not. */
export function single<M extends Marker>(
  project: Project,
  markers: readonly M[],
  valueOf: (marker: M) => unknown,
): readonly M[] {
  const other = markers.find((marker) => valueOf(marker) !== valueOf(markers[0]!));
  if (other) {
    const message = `@${other.name} contradicts the @${markers[0]!.name} before it`;
    project.report(diagnostic("invalid-marker", other.place, message, "keep one of them"));
  }
  return markers;
}
