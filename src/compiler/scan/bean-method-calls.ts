import ts from "./typescript.cjs";
import { diagnostic } from "../model/diagnostic.js";
import type { MarkedMember } from "./members.js";
import type { Project } from "./project.js";
import { placeOf, symbolAt, walk } from "./syntax.js";

/**
 * Reports each use of a `@Bean` method from a configuration's own making: its constructor, its fields, its `@Bean`
 * methods and the members that these use. Nothing intercepts such a call, so it would make a second instance.
 */
export function reportBeanMethodCalls(
  project: Project,
  lineage: readonly ts.ClassLikeDeclaration[],
  own: readonly MarkedMember[],
  all: ReadonlySet<string>,
): void {
  const { checker, markers, report } = project;
  const members = lineage.flatMap((node) => [...node.members]);
  const names = new Set(members.map(({ name }) => name?.getText()));
  const beanNames = new Set(own.map(({ name }) => name));
  const isBeanMethod = (node: ts.Node): boolean =>
    members.includes(node as ts.ClassElement)
      ? beanNames.has((node as ts.ClassElement).name?.getText() ?? "")
      : markers.on(node).markers.some(({ kind }) => kind === "bean");
  const reached = new Set(
    members.filter(
      (member) => isBeanMethod(member) || ts.isConstructorDeclaration(member) || ts.isPropertyDeclaration(member),
    ),
  );

  for (const member of reached) {
    walk(member, (node) => {
      const name = usedName(node);
      if (!name || !(names.has(name.text) || all.has(name.text))) return;
      // An override may build on the method that it overrides.
      const isSuper = ts.isPropertyAccessExpression(node) && node.expression.kind === ts.SyntaxKind.SuperKeyword;
      if (isSuper && member.name?.getText() === name.text) return;
      const used = symbolAt(checker, name)?.valueDeclaration;
      if (used && ts.isMethodDeclaration(used) && isBeanMethod(used)) {
        const type = checker.getSignatureFromDeclaration(used)!.getReturnType();
        const parameter = `${name.text}: ${checker.typeToString(checker.getAwaitedType(type) ?? type)}`;
        const message = `${name.text}() is a @Bean method, so calling it here would make a second instance`;
        report(
          diagnostic(
            "bean-method-call",
            placeOf(node),
            message,
            `take the bean as a parameter of the @Bean method that needs it: \`${parameter}\``,
          ),
        );
      } else if (used && members.includes(used as ts.ClassElement)) {
        reached.add(used as ts.ClassElement);
      }
    });
  }
}

/** The same for `@Bean` functions, called from each other or from `@Bean` methods. */
export function reportBeanFunctionCalls(
  { checker, report }: Project,
  functions: readonly ts.NamedDeclaration[],
  methods: readonly ts.Node[],
): void {
  if (functions.length === 0) return;
  const all = new Set<ts.Node | undefined>(functions);
  for (const maker of [...functions, ...methods]) {
    walk(maker, (node) => {
      if (!ts.isCallExpression(node) || !all.has(symbolAt(checker, node.expression)?.valueDeclaration)) return;
      const message = `${node.expression.getText()}() is a @Bean function, so calling it here would make a second instance`;
      report(diagnostic("bean-method-call", placeOf(node.expression), message, "take the bean as a parameter"));
    });
  }
}

function usedName(node: ts.Node): ts.MemberName | ts.StringLiteralLike | undefined {
  if (ts.isPropertyAccessExpression(node)) return node.name;
  return ts.isElementAccessExpression(node) && ts.isStringLiteralLike(node.argumentExpression)
    ? node.argumentExpression
    : undefined;
}
