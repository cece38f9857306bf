import ts from "./typescript.cjs";
import { append } from "../model/collections.js";
import type { Interception, Need } from "../model/definition.js";
import { diagnostic } from "../model/diagnostic.js";
import { definiteType } from "./conditions.js";
import { ofKind, type Marker } from "./marker-table.js";
import type { BeanType, Members } from "./members.js";
import type { Project } from "./project.js";
import { isThenable } from "./signatures.js";
import { hasModifier } from "./syntax.js";

type Around = Marker & { kind: "around" };

const HOOKS: readonly Marker["kind"][] = ["inject", "post-construct", "pre-destroy", "bean"];

/** The methods of a class bean that `@Around` covers. Those of the class stand outside those of a method. */
export function interceptionsOf(
  project: Project,
  members: Members,
  bean: BeanType,
  markers: readonly Marker[],
): Interception[] {
  const byMethod = new Map<string, Around[]>();
  const ofClass = ofKind(markers, "around");
  const hooks = new Set(
    ofClass.length > 0 ? HOOKS.flatMap((kind) => members.withRole(bean, kind)).map(({ name }) => name) : [],
  );
  for (const { name, flags, valueDeclaration: node } of ofClass.length > 0 ? bean.type.getProperties() : []) {
    const isOwn =
      node !== undefined &&
      !project.libraries.isForeign(node) &&
      !hasModifier(node, ts.ModifierFlags.NonPublicAccessibilityModifier);
    if (isOwn && flags & ts.SymbolFlags.Method && !hooks.has(name) && !/^(#|__@)/.test(name))
      byMethod.set(name, [...ofClass]);
  }
  for (const { name, role, markers: own } of members.withRole(bean, "around")) {
    const node = bean.type.getProperty(name)?.valueDeclaration;
    if (node && ts.isMethodDeclaration(node) && !hasModifier(node, ts.ModifierFlags.Private)) {
      for (const marker of ofKind(own, "around")) append(byMethod, name, marker);
    } else {
      const help = "put it on a method that is public or protected; a field that holds a function is no method";
      project.report(diagnostic("invalid-marker", role.place, `@Around cannot override ${name}`, help));
    }
  }
  return [...byMethod].map(([method, arounds]) => ({
    method,
    interceptors: arounds.flatMap((marker) => interceptorOf(project, bean, method, marker)),
  }));
}

function interceptorOf(project: Project, bean: BeanType, method: string, marker: Around): Need[] {
  const { checker, declarations, report } = project;
  const returnsPromise = (owner: ts.Type, name: string): boolean[] => {
    const symbol = owner.getProperty(name);
    return symbol
      ? checker
          .getTypeOfSymbol(symbol)
          .getCallSignatures()
          .map((one) => isThenable(checker, one.getReturnType()))
      : [];
  };
  return definiteType(project, marker, marker.type).map(({ value, place }) => {
    const symbol = declarations.symbolOfKey(value);
    const answers = symbol ? returnsPromise(checker.getDeclaredTypeOfSymbol(symbol), "intercept") : [];
    if (answers.length === 0) {
      report(
        diagnostic(
          "invalid-marker",
          place,
          "@Around needs an Interceptor as its type argument",
          "name a bean that has an `intercept` method",
        ),
      );
    } else if (!answers.includes(false) && returnsPromise(bean.type, method).includes(false)) {
      const help = "make the method async, or have `intercept` return what `proceed` does without awaiting it";
      report(
        diagnostic(
          "invalid-marker",
          place,
          `${symbol!.name} is async, so it would turn what ${method}() returns into a promise`,
          help,
        ),
      );
    }
    return { name: "", type: marker.type!, presence: "required", rest: false, place };
  });
}

/** Only a class that the module itself constructs can be given a subclass. */
export function refuseInterceptions(
  { report }: Project,
  members: Members,
  bean: BeanType,
  title: string,
  markers: readonly Marker[] = [],
): void {
  for (const role of [...ofKind(markers, "around"), ...members.withRole(bean, "around").map((member) => member.role)]) {
    const message = `@Around cannot apply to ${title}, which the generated module does not construct`;
    report(diagnostic("invalid-marker", role.place, message, "make the class a @Component"));
  }
}
