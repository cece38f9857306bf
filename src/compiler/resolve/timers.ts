import { asDuration, asPeriod } from "../../properties/scalars.js";
import type { Located, Timer } from "../model/definition.js";
import { diagnostic, type Report } from "../model/diagnostic.js";
import type { Supply, WiredTimer } from "../model/graph.js";
import { isKey } from "../model/names.js";
import type { Bean } from "./activity.js";
import type { Use } from "./properties.js";

/** Reads the times of a `@Scheduled` method. One that is a property is added to `uses`, and proved like any other. */
export function wireTimer(bean: Bean, { every, delay, ...callback }: Timer, uses: Use[], report: Report): WiredTimer {
  function time({ value, place }: Located<string>, type: "period" | "duration"): Supply {
    const { parse, wanted } = type === "period" ? asPeriod : asDuration;
    const [, key, fallback] = /^\$\{([^:]+)(?::(.*))?\}$/.exec(value) ?? [];
    const written = key === undefined ? value : fallback;
    const milliseconds = written === undefined ? undefined : parse(written);
    if ((written !== undefined && milliseconds === undefined) || (key !== undefined && !isKey(key))) {
      const help = 'write a time such as "10s", or a property as "${sync.period}" or "${sync.period:10s}"';
      report(diagnostic("invalid-marker", place, `@Scheduled needs ${wanted}, and "${value}" is not one`, help));
    } else if (key !== undefined) {
      const binding = {
        key,
        shape: { kind: "scalar", type },
        absent: fallback === undefined ? "fault" : "undefined",
      } as const;
      uses.push({ bean, binding, place });
      return { kind: "property", binding, ...(milliseconds !== undefined && { otherwise: milliseconds }) };
    }
    return { kind: "constant", value: milliseconds ?? 0 };
  }
  return { callback, every: time(every, "period"), delay: delay && time(delay, "duration") };
}
