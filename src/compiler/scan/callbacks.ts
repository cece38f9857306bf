import ts from "./typescript.cjs";
import type { BeanDefinition, Callback, Export, Processor } from "../model/definition.js";
import { diagnostic } from "../model/diagnostic.js";
import {
  compound,
  isKeyword,
  isUnresolved,
  markerTypeOf,
  showType,
  withoutLabels,
  type TypeKey,
} from "../model/type-key.js";
import { ofKind, type Marker } from "./marker-table.js";
import type { BeanType, Members } from "./members.js";
import { unwrapPromise } from "./promises.js";
import type { Project } from "./project.js";
import { declaredType, isThenable, memberOf, parameterNeeds } from "./signatures.js";

type Callbacks = Pick<BeanDefinition, "initializers" | "listeners" | "runners" | "timers" | "processors">;

/** A marked method, as the bean's type has it. */
interface Marked<Kind extends Marker["kind"]> {
  readonly role: Marker & { kind: Kind };
  readonly callback: Callback;
  readonly signature: ts.Signature;
  readonly parameters: readonly TypeKey[];
}

const isArgs = (type: TypeKey): boolean =>
  type.kind === "declared" && /^(Readonly)?Array$/.test(type.id) && isKeyword(type.args[0]!, "string");
const isName = (type: TypeKey): boolean => isKeyword(type, "string") || markerTypeOf(type) === "BeanName";
const isEnvironment = (type: TypeKey): boolean => /Environment$/.test(markerTypeOf(type) ?? "");

/**
 * The methods that the context calls with arguments of its own. `order` is the bean's, which a method's `@Order`
 * replaces.
 */
export function callbacksOf(project: Project, members: Members, bean: BeanType, order: number): Callbacks {
  const { checker, report } = project;

  function read<Kind extends Marker["kind"]>(
    kind: Kind,
    wanted: string,
    least: number,
    ...tests: ((type: TypeKey) => boolean)[]
  ): Marked<Kind>[] {
    return members.withRole(bean, kind).flatMap(({ name, role, markers }) => {
      const symbol = project.libraries.typed(bean.type.getProperty(name));
      const [signature, ...overloads] = symbol ? checker.getTypeOfSymbol(symbol).getCallSignatures() : [];
      const needs = signature
        ? parameterNeeds(project, signature, members.bindingsFor(bean, signature.declaration))
        : [];
      if (needs.some(({ type }) => isUnresolved(type))) return [];
      const fits =
        needs.length >= least &&
        needs.every(({ type, presence, rest }, i) =>
          i < tests.length ? tests[i]!(type) && !rest : presence !== "required" || rest,
        );
      const isRepeated = ofKind(markers, kind).length > 1;
      if (!symbol || !signature || overloads.length > 0 || !fits || isRepeated) {
        const message = isRepeated
          ? `@${role.name} stands twice on ${name}`
          : `@${role.name} needs a method with ${wanted}`;
        report(
          diagnostic(
            "invalid-marker",
            role.place,
            message,
            "give it one marker and one such signature, and take dependencies in the constructor",
          ),
        );
        return [];
      }
      const parameters = needs.slice(0, tests.length).map(({ type }) => type);
      const callback = {
        ...memberOf(symbol),
        arity: parameters.length,
        awaits: isThenable(checker, signature.getReturnType()),
        order: ofKind(markers, "order")[0]?.position ?? order,
        place: role.place,
      };
      return { role: role as Marker & { kind: Kind }, callback, signature, parameters };
    });
  }

  const processors = (kind: Processor["phase"]): Processor[] =>
    read(kind, "the parameters (bean: T) or (bean: T, name: string)", 1, () => true, isName).flatMap(
      (marked) => processorOf(project, members, bean, marked) ?? [],
    );
  return {
    initializers: read("initializer", "no parameter, or one of type MutableEnvironment", 0, isEnvironment).map(
      ({ callback }) => callback,
    ),
    listeners: read("listener", "one parameter, whose type is the event's class", 1, () => true).map(
      ({ role, callback, parameters: [type] }) => ({
        ...callback,
        async: role.async,
        fromParent: role.fromParent,
        events: (type!.kind === "union" ? type!.args : [type!]).flatMap(
          (one) =>
            eventClass(
              project,
              role,
              withoutLabels(one.kind === "declared" && one.id === "Readonly" ? one.args[0]! : one),
            ) ?? [],
        ),
      }),
    ),
    runners: read("runner", "no parameter, or one of type readonly string[]", 0, isArgs).map(
      ({ callback }) => callback,
    ),
    timers: read("scheduled", "no parameters", 0).flatMap(({ role: { every, delay = null }, callback }) =>
      every ? { ...callback, every, delay } : [],
    ),
    processors: [...processors("before-init"), ...processors("after-init")],
  };
}

/** Listeners are chosen by `instanceof`, which knows neither interfaces nor type arguments. */
function eventClass({ declarations, report }: Project, { place }: Marker, type: TypeKey): Export | undefined {
  const symbol = declarations.symbolOfKey(type);
  const isClass = symbol !== undefined && (symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Variable)) !== 0;
  const hasArguments =
    type.kind === "declared" && type.args.some((arg) => !isKeyword(arg, "any") && !isKeyword(arg, "unknown"));
  if (!isClass || hasArguments) {
    const help = isClass
      ? "give the event a subclass of its own, or listen with `unknown` as the argument"
      : "make the event a class";
    return void report(
      diagnostic(
        "invalid-marker",
        place,
        `@EventListener cannot tell at run time whether an event is a ${showType(type)}`,
        help,
      ),
    );
  }
  const message = `the generated module cannot import the event class ${symbol.name}`;
  return (
    declarations.exportOf(symbol, "value") ??
    void report(diagnostic("not-exported", place, message, `write \`export class ${symbol.name}\``))
  );
}

function processorOf(
  project: Project,
  members: Members,
  bean: BeanType,
  { role, callback, signature, parameters }: Marked<Processor["phase"]>,
): Processor | undefined {
  const { declarations, supertypes, types, report } = project;
  const node = signature.declaration as ts.SignatureDeclaration;
  const written = declaredType(project, node.type, members.bindingsFor(bean, node), () => signature.getReturnType());
  const { key, async } = unwrapPromise(project, written, signature.getReturnType());
  const parts = key.kind === "union" ? key.args : [key];
  const values = parts.filter((part) => !["void", "undefined", "null", "never"].some((text) => isKeyword(part, text)));
  const result = withoutLabels(compound("union", values));

  // `<B extends Job>(bean: B): B` is for each Job, and gives back the same type.
  const given = withoutLabels(parameters[0]!);
  const own =
    given.kind === "parameter"
      ? declarations.symbolOf(given.id)?.declarations?.find((one) => one.parent === node)
      : undefined;
  const constraint = own && ts.isTypeParameterDeclaration(own) ? own.constraint : undefined;
  const type = own ? (constraint ? types.fromNode(constraint) : undefined) : given;
  const keepsType =
    own !== undefined && result.kind === "parameter" && given.kind === "parameter" && result.id === given.id;
  if ([type, result].some((one) => one && (isKeyword(one, "any") || isKeyword(one, "unknown")))) {
    return void report(
      diagnostic(
        "unresolved-type",
        role.place,
        `@${role.name} cannot work with any or unknown`,
        "use `object` for every bean, and `void` to replace none",
      ),
    );
  }
  const replacement =
    values.length === 0
      ? null
      : {
          provides: keepsType ? null : supertypes.providedBy(result).map(withoutLabels),
          optional: values.length < parts.length,
        };
  return { ...callback, async, phase: role.kind, type: !type || isKeyword(type, "object") ? null : type, replacement };
}
