import type { ts } from "ts-morph";
import type { BeanDefinition, Callback } from "../model/definition.js";
import { diagnostic } from "../model/diagnostic.js";
import { ofKind } from "./marker-table.js";
import type { BeanType, Members } from "./members.js";
import type { Project } from "./project.js";
import { memberOf } from "./signatures.js";

const FORMS = {
  initializer: {
    types: ["MutableEnvironment", "Environment"],
    least: 0,
    wanted: "no parameter, or one of type MutableEnvironment",
  },
  listener: { types: ["EnvironmentChanged"], least: 1, wanted: "one parameter, of type EnvironmentChanged" },
} as const;

/** The methods that the context calls with an argument of its own. `order` is the bean's, which a method's `@Order` replaces. */
export function callbacksOf(
  project: Project,
  members: Members,
  bean: BeanType,
  order: number,
): Pick<BeanDefinition, "initializers" | "listeners"> {
  const { checker, packages, report } = project;
  const read = (kind: keyof typeof FORMS): Callback[] =>
    members.withRole(bean, kind).flatMap(({ name, role, markers }) => {
      const { types, least, wanted } = FORMS[kind];
      const symbol = bean.type.getProperty(name);
      const [signature, ...overloads] = symbol ? checker.getTypeOfSymbol(symbol).getCallSignatures() : [];
      const fits = (parameter: ts.Symbol): boolean => {
        const type = checker.getTypeOfSymbol(parameter).getSymbol();
        return type !== undefined && packages.isOurs(type) && types.some((one) => one === type.name);
      };
      const count = signature?.parameters.length ?? -1;
      if (symbol && overloads.length === 0 && count >= least && count <= 1 && signature!.parameters.every(fits)) {
        return {
          ...memberOf(symbol),
          takesArgument: count === 1,
          order: ofKind(markers, "order")[0]?.position ?? order,
          place: role.place,
        };
      }
      report(
        diagnostic(
          "invalid-marker",
          role.place,
          `@${role.name} needs a method with ${wanted}`,
          "correct the signature, and take dependencies in the constructor",
        ),
      );
      return [];
    });
  return { initializers: read("initializer"), listeners: read("listener") };
}
