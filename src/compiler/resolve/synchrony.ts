import { IMPORT } from "../../properties/documents.js";
import { diagnostic, type Place } from "../model/diagnostic.js";
import type { Bean } from "./activity.js";
import { ownAwait } from "./lifetimes.js";
import type { Proof } from "./proof.js";

const START_EVENTS = ["ContextRefreshed", "ApplicationReady"];

/** Under the setting `sync`, reports all that a start would have to wait for. */
export function reportAsyncSteps({ files, report }: Proof, beans: readonly Bean[]): void {
  const refuse = (place: Place, what: string, help = "make it synchronous"): void =>
    report(
      diagnostic(
        "invalid-marker",
        place,
        `the module is sync, but ${what}`,
        `${help}, or turn the setting \`sync\` off`,
      ),
    );
  for (const bean of beans.filter(({ inherited }) => !inherited)) {
    const { title, place, initializers, runners, processors, listeners } = bean;
    const reason = ownAwait(bean);
    if (reason) refuse(place, `${title} is not: ${reason}`);
    const ofStart = listeners.filter(
      ({ async, events }) => !async && events.some(({ name }) => START_EVENTS.includes(name)),
    );
    for (const { name, place: at, awaits } of [...initializers, ...runners, ...processors, ...ofStart])
      if (awaits) refuse(at, `${title}.${name}() is async`);
  }
  for (const entry of files.layers.flatMap(
    ({ view }) => view.at(IMPORT).entry ?? view.at(IMPORT).child("0").entry ?? [],
  ))
    refuse(files.placeOf(entry)!, `${IMPORT} would have a file read at start`, "list it in configFiles");
}
