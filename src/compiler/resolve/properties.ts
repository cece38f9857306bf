// Reports what is wrong with the properties that beans read, one diagnostic for each cause.
import { idOf, parseKey, showKey, variableOf } from "../../properties/keys.js";
import { nearest } from "../../properties/nearest.js";
import { namesVariable } from "../../properties/placeholders.js";
import { describeFault, type Fault } from "../../properties/reading.js";
import { cached, groupBy, unique } from "../model/collections.js";
import { diagnostic, related, type Diagnostic, type Place } from "../model/diagnostic.js";
import { ALWAYS, type Binding } from "../model/graph.js";
import type { Bean } from "./activity.js";
import type { Proof } from "./proof.js";
import { findFaults, type Finding } from "./property-faults.js";
import type { Witness } from "./selections.js";
import { listed } from "./wording.js";

/** That a bean reads a key. */
export interface Use {
  readonly bean: Bean;
  readonly binding: Binding;
  readonly place: Place;
}

type Found = Finding & { readonly bean?: Bean };

export function reportProperties(proof: Proof, uses: readonly Use[]): void {
  const { files, logic, switches, verdicts } = proof;
  const known = new Map<string, Finding[]>();
  const ofBeans = uses
    .filter(({ bean }) => !bean.doubtful)
    .flatMap(({ bean, binding, place }) => {
      const { key, shape, absent } = binding;
      const slot = { path: parseKey(key), shape, isRequired: absent === "fault", when: ALWAYS, place: undefined };
      return cached(known, JSON.stringify(binding), () => findFaults(slot, files, logic)).map((finding): Found => {
        const { fault } = finding;
        // An override of a switch also replaces what its readers get.
        const isAsFound =
          fault.kind === "missing"
            ? switches.has(fault.path, null)
            : fault.kind === "value"
              ? switches.has(fault.path, fault.value.text)
              : ALWAYS;
        return { fault, bean, place: finding.place ?? place, when: logic.all([finding.when, bean.active, isAsFound]) };
      });
    });
  const all: Found[] = [
    ...ofBeans,
    ...[...switches.faults, ...cyclesIn(proof)].map((found) => ({ ...found, place: undefined })),
  ];
  const real = all.filter(({ fault }) => !files.doubtful || !isAbsence(fault));
  for (const group of groupBy(real, ({ fault }) => causeOf(fault)).values()) {
    verdicts.report(
      group.map(({ when }) => ({ when, beans: [] })),
      (witness) =>
        describe(
          proof,
          group.filter(({ when }) => witness.holds(when)),
          witness,
        ),
    );
  }
}

/** Any key can be read through the `Environment`, so no key may be part of a cycle or past a limit. */
function cyclesIn({ files }: Proof): Pick<Finding, "fault" | "when">[] {
  return files.layers.flatMap((layer) =>
    layer.source.entries
      .filter(({ text }) => text.includes("${"))
      .flatMap((entry) => {
        const wins = files.suppliersOfKey(showKey(entry.path)).layers.find((one) => one.layer === layer)?.wins;
        const branches =
          wins === undefined ? [] : files.explore(wins, (reading) => reading.expand(entry, entry.path), true);
        return branches.flatMap(({ reading, when }) =>
          reading.faults.filter((fault) => !isAbsence(fault)).map((fault) => ({ fault, when })),
        );
      }),
  );
}

function isAbsence(fault: Fault): boolean {
  return fault.kind === "missing" || (fault.kind === "placeholder" && fault.error.absent !== undefined);
}

function causeOf(fault: Fault): string {
  if (fault.kind === "missing") return idOf(fault.path);
  if (fault.kind === "placeholder") {
    const { absent, cycle, message } = fault.error;
    if (absent !== undefined) return idOf(parseKey(absent));
    if (!cycle) return message;
    return cycle
      .map(({ origin, path }) => origin + idOf(path))
      .sort()
      .join();
  }
  return JSON.stringify([fault.entry.origin, idOf(fault.path), fault.kind === "value" ? fault.wanted : fault.problem]);
}

function describe({ files, selections, settings }: Proof, group: readonly Found[], witness: Witness): Diagnostic {
  const { fault, place, bean } = group[0]!;
  const readers = [
    ...new Map(
      group.flatMap((one) => (one.bean ? [[one.bean, related("needed by", one.place!, one.bean.title)] as const] : [])),
    ).values(),
  ];
  const details = { when: witness.when, related: listed(readers) };
  const where = (fault.kind === "missing" ? undefined : files.placeOf(fault.entry)) ?? place!;
  if (!isAbsence(fault)) {
    const help =
      fault.kind === "placeholder"
        ? "give one of these keys a plain value; write \\${ for the text ${"
        : "correct the value, or the type that it is read as";
    return diagnostic("invalid-property", where, describeFault(fault) + witness.phrase, help, details);
  }

  const key = fault.kind === "placeholder" ? fault.error.absent! : showKey(fault.path);
  const path = parseKey(key);
  const having = files.layers
    .flatMap(({ view }) => view.at(key).entry ?? [])
    .map((entry) => related(key, files.placeOf(entry)!, "is set here, but not for this selection"));
  const near = having.length > 0 || namesVariable(key) ? undefined : nearest(key, unique(files.keys()));
  const advice = [
    near === undefined ? `set ${key} in a config file` : `the files have ${near}: correct that, or set ${key}`,
    `or if it comes at start, as from ${variableOf(path, settings.envPrefix ?? "")} or an initializer, add it to givenAtStart in beanwire.config.ts`,
  ];
  const through = fault.kind === "placeholder" ? `, which ${showKey(fault.path)} refers to,` : "";
  const help = selections.withCure(witness, bean ? [bean.active] : [], advice.join(",\n"));
  return diagnostic("missing-property", where, `${key}${through} is in no config file${witness.phrase}`, help, {
    ...details,
    related: [...details.related, ...listed(having)],
  });
}
