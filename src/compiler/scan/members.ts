import ts from "./typescript.cjs";
import { cached } from "../model/collections.js";
import type { Injection, Method } from "../model/definition.js";
import { diagnostic } from "../model/diagnostic.js";
import type { Bindings, TypeKey } from "../model/type-key.js";
import { placedMarkers } from "./marked-classes.js";
import { MARKERS, type Marker } from "./marker-table.js";
import type { Project } from "./project.js";
import { hookOf, memberOf, methodOf, needOf, parameterNeeds } from "./signatures.js";
import { hasModifier, plainName } from "./syntax.js";

/** A member with one of the markers that say what it is. `markers` are all that it has. */
export interface MarkedMember {
  readonly node: ts.ClassElement;
  readonly name: string;
  readonly isStatic: boolean;
  readonly role: Marker;
  readonly markers: readonly Marker[];
}

/** A bean's type, in both the checker's terms and ours. */
export interface BeanType {
  readonly type: ts.Type;
  readonly provides: readonly TypeKey[];
  readonly lineage: readonly ts.ClassLikeDeclaration[];
}

/** Reads the member markers of a bean's type and its bases. */
export class Members {
  /** The classes that some bean's type is or extends. */
  readonly reached = new Set<ts.ClassLikeDeclaration>();
  private readonly byClass = new Map<ts.ClassLikeDeclaration, MarkedMember[]>();

  constructor(private readonly project: Project) {}

  /** Those of one class that generated code can use. The others are reported. */
  declaredIn(node: ts.ClassLikeDeclaration): MarkedMember[] {
    return cached(this.byClass, node, () =>
      node.members.flatMap((declared) => {
        const member = this.project.libraries.typedNode(declared);
        const markers = placedMarkers(this.project, member);
        const roles = markers.filter(({ name }) => MARKERS[name]![0].endsWith("member"));
        const isStatic = hasModifier(member, ts.ModifierFlags.Static);
        const name = plainName(member);
        return roles
          .filter((role) => this.isUsable(member, name, role))
          .map((role) => ({ node: member, name, isStatic, role, markers }));
      }),
    );
  }

  /** Those with one role, base first. A member that is marked again further down counts once, by its last markers. */
  withRole({ lineage }: Pick<BeanType, "lineage">, kind: Marker["kind"]): MarkedMember[] {
    const marked = lineage.flatMap((node) => this.declaredIn(node)).filter(({ role }) => role.kind === kind);
    return [...new Map(marked.map((member) => [`${member.isStatic} ${member.name}`, member])).values()];
  }

  /** The type arguments that a bean gives to the class that declares a member. */
  bindingsFor({ provides }: BeanType, member: ts.Node | undefined): Bindings {
    const { checker, declarations, libraries, types } = this.project;
    if (!member || !ts.isClassLike(member.parent) || provides.every((key) => !("args" in key) || key.args.length === 0))
      return new Map();
    const symbol = checker.getTypeAtLocation(member.parent).symbol;
    const id = declarations.idOf(checker.getTypeAtLocation(libraries.real(member).parent).symbol);
    const key = provides.find((provided) => provided.kind === "declared" && provided.id === id);
    return key?.kind === "declared" ? types.bindings(symbol, key.args) : new Map();
  }

  injections(bean: BeanType): Injection[] {
    const { checker } = this.project;
    return this.withRole(bean, "inject").flatMap(({ name, role }): Injection[] => {
      const symbol = this.project.libraries.typed(bean.type.getProperty(name));
      // The effective declaration: a subclass may have narrowed the type.
      const node = symbol?.declarations?.find((one) => !ts.isGetAccessor(one));
      if (!symbol || !node) return [];
      const bindings = this.bindingsFor(bean, node);
      const typeOf = (): ts.Type => checker.getTypeOfSymbol(symbol);
      const slot = ts.isSetAccessor(node)
        ? node.parameters[0]
        : ts.isPropertyDeclaration(node) || ts.isParameter(node)
          ? node
          : undefined;
      if (slot && hasModifier(slot, ts.ModifierFlags.Readonly)) {
        return this.refuse(
          role,
          `cannot set ${name}, which is readonly`,
          "remove `readonly`, or take the bean as a constructor parameter",
        );
      }
      if (slot)
        return [
          { kind: "field", member: memberOf(symbol), need: { ...needOf(this.project, slot, bindings, typeOf), name } },
        ];
      const [signature, ...overloads] = typeOf().getCallSignatures();
      if (!signature || overloads.length > 0 || signature.typeParameters) {
        return this.refuse(
          role,
          `cannot call ${name}, which is overloaded or generic`,
          "mark a method that has one plain signature",
        );
      }
      return [
        {
          kind: "method",
          member: methodOf(checker, symbol, signature),
          needs: parameterNeeds(this.project, signature, bindings),
        },
      ];
    });
  }

  /** Start hooks run base first, and close hooks base last. Within a class both run as written. */
  hooks(bean: BeanType, kind: "post-construct" | "pre-destroy"): Method[] {
    const lineage = kind === "post-construct" ? bean.lineage : [...bean.lineage].reverse();
    return this.withRole({ lineage }, kind).flatMap(({ name, role }) => {
      const symbol = this.project.libraries.typed(bean.type.getProperty(name));
      const hook = symbol && hookOf(this.project.checker, symbol);
      return (
        hook ??
        this.refuse(
          role,
          `needs a method that takes no arguments, and ${name} is not one`,
          "take dependencies in the constructor",
        )
      );
    });
  }

  private isUsable(member: ts.ClassElement, name: string, role: Marker): boolean {
    const refuse = (problem: string, help: string): false => {
      this.refuse(role, problem, help);
      return false;
    };
    if (member.name && ts.isPrivateIdentifier(member.name)) {
      return refuse(
        `cannot reach ${member.name.text}, which is #private`,
        "make it a `private` member, which generated code can reach",
      );
    }
    if (name === "")
      return refuse(
        "needs a member with a plain name",
        "remove the marker or name the member; dispose symbols are called without a marker",
      );
    if (role.kind === "bean")
      return (
        ts.isMethodDeclaration(member) || refuse("belongs on a method", `make ${name} a method that returns the bean`)
      );
    if (hasModifier(member, ts.ModifierFlags.Static))
      return refuse(`cannot be on ${name}, which is static`, "remove `static`");
    return !ts.isGetAccessor(member) || refuse("cannot be on a getter", "move it to a field, a setter or a method");
  }

  private refuse({ name, place }: Marker, problem: string, help: string): never[] {
    this.project.report(diagnostic("invalid-marker", place, `@${name} ${problem}`, help));
    return [];
  }
}
