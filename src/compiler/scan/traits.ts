import type { BeanDefinition } from "../model/definition.js";
import { diagnostic } from "../model/diagnostic.js";
import { contains, isKeyword, isUnresolved, withoutLabels } from "../model/type-key.js";
import { ofKind, type Marker } from "./marker-table.js";
import type { Project } from "./project.js";

type Traits = Pick<
  BeanDefinition,
  "conditions" | "dependsOn" | "replaces" | "primary" | "fallback" | "labels" | "order"
>;

/** What the markers say that a class and a `@Bean` method can both have. */
export function traitsOf(project: Project, markers: readonly Marker[]): Traits {
  const [primary] = single(project, ofKind(markers, "primary"), ({ rank }) => rank);
  const [order] = single(project, ofKind(markers, "order"), ({ position }) => position);
  return {
    conditions: ofKind(markers, "condition").map(({ condition }) => condition),
    dependsOn: ofKind(markers, "depends-on").flatMap(({ names }) => names),
    replaces: ofKind(markers, "replaces").flatMap(({ type, place }) => {
      if (!type || isUnresolved(type)) return [];
      const isOpen =
        isKeyword(type, "any") || isKeyword(type, "unknown") || contains(type, ({ kind }) => kind === "parameter");
      if (!isOpen) return [{ value: withoutLabels(type), place }];
      project.report(
        diagnostic("unresolved-type", place, "@Replaces needs a definite type", "name a class or an interface"),
      );
      return [];
    }),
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
