import { hasKeys, mapEntries, read } from "../../properties/binders.js";
import { idOf, kebabCase, type Path } from "../../properties/keys.js";
import type { Fault } from "../../properties/reading.js";
import type { View } from "../../properties/tree.js";
import type { Place } from "../model/diagnostic.js";
import type { Formula } from "../model/graph.js";
import { fieldsOf, type Shape } from "../model/shape.js";
import { UNKNOWN, type Files } from "./files.js";
import type { Logic } from "./logic.js";
import { binderOf, shapeToCheck } from "./shape-binders.js";

export interface Finding {
  readonly fault: Fault;
  readonly when: Formula;
  /** The parameter or field that takes the key. */
  readonly place: Place | undefined;
}

export interface Slot {
  readonly path: Path;
  readonly shape: Shape;
  readonly isRequired: boolean;
  readonly when: Formula;
  readonly place: Place | undefined;
}

/**
 * What binding a key would find wrong, in every selection. Objects and maps merge key by key, so each of their keys is
 * looked at by itself. A scalar or a list comes whole from one file, and goes through the binder that the start uses.
 */
export function findFaults(root: Slot, files: Files, logic: Logic): Finding[] {
  const findings: Finding[] = [];
  const pending = [root];
  for (const { path, shape, isRequired, when, place } of pending) {
    const binder = binderOf(shape);
    const at = (view: View): View => path.reduce((outer, segment) => outer.child(segment), view);
    const { layers, none } = files.suppliersOf((view) => hasKeys(binder, at(view)));
    const isText = shape.kind === "scalar" && shape.type === "string";
    const isMap = shape.kind === "map" || shape.kind === "record";

    if (shape.kind === "object") {
      const isBound = isRequired ? when : logic.unless(when, none);
      for (const field of fieldsOf(shape)) {
        pending.push({
          path: [...path, kebabCase(field.name)],
          shape: shapeToCheck(field),
          isRequired: field.presence === "required",
          when: isBound,
          place: field.place,
        });
      }
      continue;
    }
    if (isRequired && !files.isGiven(path, "of" in shape))
      findings.push({ fault: { kind: "missing", path }, when: logic.and(when, none), place });

    const entries = new Map<string, { path: Path; when: Formula[] }>();
    for (const { layer, wins } of isMap ? files.layers.map((one) => ({ layer: one, wins: one.when })) : layers) {
      const view = at(layer.view);
      const keyed = isMap ? [...mapEntries(view, binderOf(shape.of)).values()] : [];
      for (const below of keyed)
        entries.set(idOf(below.path), {
          path: below.path,
          when: [wins, ...(entries.get(idOf(below.path))?.when ?? [])],
        });
      if (keyed.length > 0 || !hasKeys(binder, view)) continue;
      for (const branch of files.explore(logic.and(when, wins), (reading) => read(binder, view, reading), isText)) {
        const known = branch.reading.faults.filter(
          (fault) => fault.kind !== "value" || !fault.value.text.includes(UNKNOWN),
        );
        findings.push(...known.map((fault) => ({ fault, when: branch.when, place })));
      }
    }
    if (!isMap) continue;
    for (const entry of entries.values()) {
      const isThere = logic.and(when, logic.any(entry.when));
      pending.push({ path: entry.path, shape: shape.of, isRequired: true, when: isThere, place });
    }
  }
  return findings;
}
