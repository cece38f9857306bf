// A declaration file has neither markers nor the types of private members. A library's manifest has both, and they are
// put on stand-ins in a file of their own, which is read like any source. It exists only in memory, and never runs.
import ts from "./typescript.cjs";
import type { Library, ManifestDeclaration, ManifestMember } from "../model/library.js";
import { moduleFormat } from "./import-style.js";
import { MARKERS } from "./marker-table.js";
import { parseErrors } from "./syntax.js";

/** What one line of the file stands in for. */
export interface Shadowed {
  readonly declaration: ManifestDeclaration;
  readonly member?: ManifestMember;
}

export interface ShadowFile {
  readonly library: Library;
  readonly fileName: string;
  readonly text: string;
  /** By statement. Before them come one import of the markers, and one of each entry point. */
  readonly shadowed: readonly Shadowed[];
  /** A part whose text is not one piece of syntax, and so is left out. */
  readonly malformed: Shadowed | undefined;
}

const quote = (text: string): string => JSON.stringify(text).replace(/[\u2028\u2029]/g, "");
const decorators = (markers: readonly string[] = []): string => markers.map((text) => `@${text} `).join("");

/** It has the format of the module at `out`, so that both get the same half of a dual package. */
export function shadowFileOf(library: Library, options: ts.CompilerOptions, out: string): ShadowFile {
  const { nodeInterop, commonJs } = moduleFormat(options, out);
  const ending = !nodeInterop ? ".ts" : commonJs ? ".cts" : ".mts";
  const { entries, declarations } = library.manifest;
  const parts = declarations.flatMap((declaration): Shadowed[] => [
    { declaration },
    ...(declaration.members ?? []).map((member) => ({ declaration, member })),
  ]);
  const lines = parts.map((part, i) => statementOf(part, `shadow${i}`));
  const isSound = lines.map(isOneStatement);
  const imports = [
    `import { ${[...Object.keys(MARKERS), "compose"].join(", ")} } from "beanwire";`,
    ...entries.map((entry, i) => `import * as entry${i} from ${quote(entry)};`),
  ];
  return {
    library,
    fileName: `${library.folder}/beanwire.shadows${ending}`,
    text: [...imports, ...lines.filter((_, i) => isSound[i])].join("\n"),
    shadowed: parts.filter((_, i) => isSound[i]),
    malformed: parts.find((_, i) => !isSound[i]),
  };
}

function statementOf({ declaration, member }: Shadowed, name: string): string {
  if (!member && declaration.kind === "marker") return `const ${name} = ${declaration.value};`;
  if (!member) return `${decorators(declaration.markers)}class ${name} {}`;
  const parameters = member.typeParameters?.length ? `<${member.typeParameters.join(", ")}>` : "";
  const rest =
    member.private === undefined ? ";" : /^[?:]/.test(member.private) ? `${member.private};` : `${member.private} {}`;
  const modifiers = `${decorators(member.markers)}private ${member.static ? "static " : ""}`;
  return `class ${name}${parameters} { ${modifiers}${quote(member.name)}${rest} }`;
}

function isOneStatement(text: string): boolean {
  // The second statement shows that the text leaves no comment or template open.
  const file = ts.createSourceFile("shadow.ts", `${text};`, ts.ScriptTarget.Latest);
  const [statement, end, ...more] = file.statements;
  const isSingle = statement && (!ts.isClassDeclaration(statement) || statement.members.length <= 1);
  return !!isSingle && !!end && ts.isEmptyStatement(end) && more.length === 0 && parseErrors(file).length === 0;
}
