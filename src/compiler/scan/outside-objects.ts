// Objects that someone else makes: the values of `Externals` interfaces, and instances that `inject` fills.
import ts from "./typescript.cjs";
import { cached } from "../model/collections.js";
import type { BeanDefinition } from "../model/definition.js";
import { PLAIN } from "../model/plain.js";
import { diagnostic } from "../model/diagnostic.js";
import { isUnresolved, literalText, markerTypeOf, mayBe, withoutLabels } from "../model/type-key.js";
import { refuseInterceptions } from "./interceptions.js";
import type { Members } from "./members.js";
import type { Project } from "./project.js";
import { declaredType, isPrimitive, isThenable } from "./signatures.js";
import { placeOf, placeOfName, symbolAt } from "./syntax.js";

type Particulars = Pick<BeanDefinition, "id" | "title" | "place" | "name" | "maker" | "type" | "provides">;

/** A definition with no markers of its own. */
function plainDefinition({ packages }: Project, particulars: Particulars): BeanDefinition {
  return { ...PLAIN, ...particulars, package: packages.nameOf(particulars.place.file) };
}

/** One bean for each property of an interface that extends `Externals`. */
export function externalBeans(project: Project, declarations: readonly ts.Node[]): BeanDefinition[] {
  const { checker, packages } = project;
  const answers = new Map<ts.Symbol, boolean>();
  const isExternals = (symbol: ts.Symbol | undefined): boolean =>
    symbol !== undefined &&
    cached(answers, symbol, () => {
      answers.set(symbol, false);
      const bases = (symbol.declarations ?? [])
        .filter(ts.isInterfaceDeclaration)
        .flatMap((node) => node.heritageClauses?.[0]?.types ?? []);
      return (
        (symbol.name === "Externals" && packages.isOurs(symbol)) ||
        bases.some(({ expression }) => isExternals(symbolAt(checker, expression)))
      );
    });
  const interfaces = declarations.filter(ts.isInterfaceDeclaration);
  const marked = interfaces.filter((node) => node.heritageClauses && isExternals(symbolAt(checker, node.name)));
  // A property that several of them inherit is one bean.
  const seen = new Set<ts.Node | undefined>();
  const isNew = (declaration: ts.Node | undefined): boolean => {
    if (seen.has(declaration)) return false;
    seen.add(declaration);
    return true;
  };
  return marked.flatMap((node) => propertiesOf(project, node, isNew));
}

function propertiesOf(
  project: Project,
  node: ts.InterfaceDeclaration,
  isNew: (declaration: ts.Node | undefined) => boolean,
): BeanDefinition[] {
  const { checker, declarations, supertypes, types, report } = project;
  const symbol = symbolAt(checker, node.name)!;
  const holder = checker.getDeclaredTypeOfSymbol(symbol);
  const target = declarations.exportOf(symbol, "type");
  const markers = supertypes.providedBy(types.fromType(holder)).filter((key) => markerTypeOf(key) === "Externals");
  const [marker] = markers;
  const scope = marker?.kind === "declared" ? literalText(marker.args[0]!) : undefined;
  if (!target) {
    report(
      diagnostic(
        "not-exported",
        placeOf(node.name),
        `the generated module cannot import ${symbol.name}`,
        `write \`export interface ${symbol.name}\``,
      ),
    );
  } else if (node.typeParameters || scope === undefined || markers.length > 1) {
    const message = node.typeParameters
      ? "an Externals interface cannot be generic"
      : `${symbol.name} does not name one scope`;
    report(
      diagnostic(
        "invalid-marker",
        placeOf(node.name),
        message,
        'extend Externals or Externals<"request">, and declare no type parameters',
      ),
    );
  }

  return holder
    .getProperties()
    .filter(({ valueDeclaration }) => isNew(valueDeclaration))
    .map((property) => {
      const { name, valueDeclaration: declaration } = property;
      const type = checker.getTypeOfSymbol(property);
      const written =
        declaration && ts.isPropertySignature(declaration) && declaration.parent === node
          ? declaration.type
          : undefined;
      const key = withoutLabels(declaredType(project, written, new Map(), () => type));
      const place = placeOf(ts.getNameOfDeclaration(declaration) ?? node.name);
      if (mayBe(key, "any", "unknown")) {
        report(
          diagnostic(
            "unresolved-type",
            place,
            `the external ${name} has a type that matches nothing`,
            "declare its class or interface",
          ),
        );
      } else if (property.flags & ts.SymbolFlags.Optional || mayBe(key, "undefined", "null")) {
        report(
          diagnostic(
            "invalid-marker",
            place,
            `the external ${name} may be absent, but a bean must be a value`,
            "make it required",
          ),
        );
      }
      const maker = {
        kind: "external",
        class: target ?? { from: { kind: "global" }, name, members: [], localName: name },
        property: name,
      } as const;
      const provides = supertypes.providedBy(key).map(withoutLabels);
      const particulars = {
        id: `${declarations.idOf(symbol)}#${name}`,
        title: `${symbol.name}.${name}`,
        place,
        name,
        maker,
        type: key,
        provides,
      };
      return {
        ...plainDefinition(project, particulars),
        scope: scope === undefined || scope === "singleton" ? null : { value: scope, place: placeOf(node.name) },
        ...declarations.originOf(node),
        thenable: isThenable(checker, type),
        primitive: isPrimitive(type),
        doubtful: isUnresolved(key),
      };
    });
}

/**
 * A class that is no bean but has `@Inject()` members. It provides nothing, and what it needs is proved like a bean's
 * needs.
 */
export function injectable(project: Project, members: Members, node: ts.ClassLikeDeclaration): BeanDefinition[] {
  const { checker, declarations, supertypes, types, report } = project;
  const { symbol } = checker.getTypeAtLocation(node);
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  const key = types.fromType(type);
  const bean = { type, provides: supertypes.providedBy(key), lineage: supertypes.lineageOf(type) };
  const injections = members.injections(bean);
  const target = declarations.exportOf(symbol, "value");
  const title = node.name?.text ?? "the class";
  const place = placeOfName(node);
  refuseInterceptions(project, members, bean, title);
  if (!target) {
    report(
      diagnostic(
        "not-exported",
        place,
        `${title} has @Inject() members, but the generated module cannot import it`,
        "export it from the top level of its file",
      ),
    );
  } else if (node.typeParameters || injections.some((one) => one.kind === "method" && one.member.async)) {
    const message = `inject() cannot fill ${title}, which is generic or has an async @Inject() method`;
    report(diagnostic("invalid-marker", place, message, "make it a bean, or give it plain members"));
  } else {
    const id = declarations.idOf(symbol);
    return [
      {
        ...plainDefinition(project, {
          id,
          title,
          place,
          name: `injected ${title}`,
          maker: { kind: "injected", class: target },
          type: key,
          provides: [],
        }),
        injections,
      },
    ];
  }
  return [];
}
