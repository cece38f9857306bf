import ts from "./typescript.cjs";
import { diagnostic } from "../model/diagnostic.js";
import type { ManifestMember } from "../model/library.js";
import { headOf } from "../model/type-key.js";
import { hasDefault } from "./bound-fields.js";
import { memberName } from "./libraries.js";
import type { ManifestText } from "./manifest-text.js";
import { ofKind } from "./marker-table.js";
import type { Project } from "./project.js";
import { declaredType, mayBePromise, needOf } from "./signatures.js";
import { hasModifier, implementedTypes, placeOf } from "./syntax.js";

/** Without the fields that say nothing. */
export function lean<T extends object>(fields: T): T {
  const says = (value: unknown): boolean => !!value && !(Array.isArray(value) && value.length === 0);
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => says(value))) as T;
}

/** `undefined` if the declaration file says all that there is to say. */
export function manifestMember(
  project: Project,
  text: ManifestText,
  member: ts.ClassElement,
  isBound: boolean,
): ManifestMember | undefined {
  const { markers } = project.markers.on(member);
  const holder = member.parent as ts.ClassLikeDeclaration;
  const name = memberName(member);
  const isPrivate = hasModifier(member, ts.ModifierFlags.Private) && name !== "constructor";
  const isField = ts.isPropertyDeclaration(member);
  if (markers.length > 0 && ts.findAncestor(holder, ts.isFunctionLike)) {
    const message = `the declaration file of a mixin cannot carry @${markers[0]!.name}`;
    project.report(
      diagnostic("invalid-marker", markers[0]!.place, message, "move the member to a class of the top level"),
    );
  }
  const counts =
    markers.length > 0 || name === "constructor" || (isField && (!isPrivate || (isBound && !member.initializer)));
  if (!counts || name === "" || ts.isGetAccessor(member)) return undefined;
  const said = lean({
    markers: markers.map((marker) => text.marker(marker)),
    private: isPrivate ? signatureOf(project, text, member) : undefined,
    typeParameters: isPrivate ? holder.typeParameters?.map((one) => one.name.text) : undefined,
    initialized: hasDefault(member),
    defaults: ts.isFunctionLike(member)
      ? member.parameters.flatMap(({ initializer }, i) => (initializer ? i : []))
      : [],
  });
  return Object.keys(said).length > 0
    ? { name, static: hasModifier(member, ts.ModifierFlags.Static), ...said }
    : undefined;
}

function signatureOf(project: Project, text: ManifestText, member: ts.ClassElement): string {
  const { checker, markers, report } = project;
  const place = placeOf(member.name!);
  const typeOf = (node: ts.ParameterDeclaration | ts.PropertyDeclaration): string => {
    const { type, presence } = needOf(project, node, new Map(), () => checker.getTypeAtLocation(node));
    return `${presence === "optional" ? "?" : ""}: ${text.type(type, place)}`;
  };
  const roles = markers.on(member).markers;
  const isSlot = roles.length === 0 || ofKind(roles, "inject").length > 0;
  if (ts.isSetAccessor(member)) return typeOf(member.parameters[0]!);
  if (ts.isPropertyDeclaration(member) && isSlot) return typeOf(member);

  const signature = checker.getTypeAtLocation(member).getCallSignatures()[0];
  const node = signature?.declaration;
  if (!signature || !node || ts.isJSDocSignature(node) || signature.typeParameters) {
    const message = `a manifest cannot carry the signature of ${memberName(member)}, which is private`;
    report(diagnostic("invalid-marker", place, message, "make it protected"));
    return ": never";
  }
  const parameters = node.parameters.map(
    (one, i) =>
      `${one.dotDotDotToken ? "..." : ""}${ts.isIdentifier(one.name) ? one.name.text : `_${i}`}${typeOf(one)}`,
  );
  const returned = signature.getReturnType();
  const isAwaited = mayBePromise(checker, returned);
  const result = roles.some(({ kind }) => ["bean", "before-init", "after-init"].includes(kind))
    ? text.type(
        declaredType(project, node.type, new Map(), () => returned),
        place,
      )
    : isAwaited
      ? "Promise<void>"
      : "void";
  return `(${parameters.join(", ")}): ${result}`;
}

/** Reports what the declaration files would silently lose of a bean's class. */
export function reportLosses(
  { checker, program, markers, report, types }: Project,
  lineage: readonly ts.ClassLikeDeclaration[],
): void {
  const isDeclared = (node: ts.Node): boolean =>
    ts.isClassDeclaration(node) && !ts.findAncestor(node, ts.isFunctionLike);
  const kept = new Set(
    lineage
      .filter(isDeclared)
      .flatMap(implementedTypes)
      .map((node) => headOf(types.fromNode(node))),
  );
  for (const node of lineage.filter((one) => !isDeclared(one)).flatMap(implementedTypes)) {
    if (kept.has(headOf(types.fromNode(node)))) continue;
    const message = `the declaration file loses \`implements ${checker.typeToString(checker.getTypeFromTypeNode(node))}\` of a mixin or a class expression`;
    report(
      diagnostic(
        "invalid-marker",
        placeOf(node),
        message,
        "repeat it on the bean's class, or as the @Bean's return type",
      ),
    );
  }
  if (!program.getCompilerOptions().stripInternal) return;
  for (const node of lineage.flatMap((one) => [one, ...one.members])) {
    const isNeeded = ts.isConstructorDeclaration(node) || markers.on(node).markers.length > 0;
    const comments = node.getSourceFile().text.slice(node.pos, node.getStart());
    if (isNeeded && comments.includes("@internal"))
      report(
        diagnostic(
          "invalid-marker",
          placeOf(node),
          "stripInternal takes this out of the declaration file, where an application needs it",
          "remove @internal",
        ),
      );
  }
}
