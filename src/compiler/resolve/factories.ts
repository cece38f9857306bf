import { isAssisted, isPrototype, PROTOTYPE, type Need } from "../model/definition.js";
import { diagnostic, related } from "../model/diagnostic.js";
import type { Supply } from "../model/graph.js";
import { argsOf, canonical, markerTypeOf, showType, type TypeKey } from "../model/type-key.js";
import type { Bean } from "./activity.js";
import type { Edge } from "./edges.js";
import type { Proof } from "./proof.js";
import { NOTHING } from "./supplies.js";

/** The `T` of `Assisted<T>`. */
function innerType({ type }: Need): TypeKey {
  return argsOf([type, ...argsOf(type)].find((part) => markerTypeOf(part) === "Assisted")!)[0]!;
}

export function assistedSupply({ report }: Proof, bean: Bean, need: Need): Supply {
  const index = bean.parameters.filter(isAssisted).indexOf(need);
  if (index < 0 || need.rest) {
    const help = "make it a plain parameter of the constructor or the @Bean method";
    report(diagnostic("invalid-marker", need.place, "Assisted cannot stand here", help));
  } else if (!isPrototype(bean)) {
    const message = `${bean.title} has an Assisted parameter, so each call of its Factory must make a new one`;
    report(diagnostic("invalid-marker", need.place, message, `mark it @Scope("${PROTOTYPE}")`));
  }
  return index < 0 ? NOTHING : { kind: "assisted", index };
}

/** Each use of a bean must fill its `Assisted` parameters. */
export function reportFactories({ report, misfits }: Proof, edges: readonly Edge[]): void {
  for (const { from, to, given, place } of edges) {
    const wanted = to.parameters.filter(isAssisted);
    if ((!given && wanted.length === 0) || to.doubtful) continue;
    const refuse = (message: string, help: string): void =>
      report(diagnostic("invalid-marker", place, message, help, { related: [related(to.title, to.place, "is here")] }));
    const args = given ?? [];
    const fits = (need: Need, i: number): boolean => {
      const [argument, type] = [args[i] && canonical(args[i]), canonical(innerType(need))];
      if (argument === undefined) return need.presence !== "required";
      const mayBeAbsent = need.presence !== "required" || need.type.kind === "union";
      return (mayBeAbsent && args[i]!.kind === "union") || !misfits.some(([a, b]) => a === argument && b === type);
    };
    if (!isPrototype(to)) {
      if (wanted.length === 0)
        refuse(`a Factory makes a new ${to.title} at each call`, `mark it @Scope("${PROTOTYPE}"), or take a Provider`);
    } else if (args.length > wanted.length || !wanted.every(fits)) {
      const list = (types: readonly TypeKey[]): string => `[${types.map(showType).join(", ")}]`;
      const needed = list(wanted.map(innerType));
      refuse(
        `${to.title} takes ${needed} as Assisted, and ${from.title} gives it ${given ? list(given) : "nothing"}`,
        `ask for Factory<${showType(to.type)}, ${needed}>`,
      );
    }
  }
}
