// Turns the tags of a declaration's doc comments into the calls that their decorators would be.
import ts from "./typescript.cjs";
import { cached } from "../model/collections.js";
import { diagnostic, type Place, type Report } from "../model/diagnostic.js";
import { docTagsIn, type DocTag } from "./doc-tags.js";
import { origins, parseErrors, placeAt, placeOf, walk } from "./syntax.js";

export interface Tagged {
  readonly tag: DocTag;
  readonly place: Place;
  /** Where the tag's positions count from. */
  readonly offset: number;
}

const answers = new WeakMap<ts.SourceFile, boolean>();

/** A declaration file may have kept the comments of a library, whose manifest is what counts. */
export function mayHaveTags(file: ts.SourceFile): boolean {
  if (!answers.has(file)) answers.set(file, !file.isDeclarationFile && hasTaggedComment(file.text));
  return answers.get(file)!;
}

function hasTaggedComment(text: string): boolean {
  for (let start, end = 0; (start = text.indexOf("/**", end)) >= 0;) {
    end = (text.indexOf("*/", start + 2) + 1 || text.length) + 1;
    if (/@([A-Z]|[a-z]+\()/.test(text.slice(start, end))) return true;
  }
  return false;
}

/** The comment may stand before or among the modifiers, and a constant's before its statement. */
export function tagsOf(node: ts.Node): Tagged[] {
  const file = node.getSourceFile();
  if (!mayHaveTags(file)) return [];
  const isConstant = ts.isVariableDeclaration(node) && ts.isVariableStatement(node.parent.parent);
  const holder = isConstant ? node.parent.parent : node;
  const { modifiers = [] } = holder as { modifiers?: readonly ts.Node[] };
  const comments = new Map<number, ts.CommentRange>();
  for (const at of [holder.pos, ...modifiers.map(({ end }) => end)]) {
    const ranges = [ts.getTrailingCommentRanges(file.text, at), ts.getLeadingCommentRanges(file.text, at)];
    for (const range of ranges.flatMap((some) => some ?? [])) cached(comments, range.pos, () => range);
  }
  return [...comments.values()]
    .filter(({ pos }) => file.text.startsWith("/**", pos))
    .flatMap(({ pos, end }) =>
      docTagsIn(file.text.slice(pos, end)).map((tag) => {
        const length = tag.isUnclosed ? tag.name.length + 1 : tag.end - tag.start;
        return { tag, offset: pos, place: placeAt(file, pos + tag.start, length) };
      }),
    );
}

/** The tag as a call in a file of its own, whose places are those of the comment. A faulty one is reported. */
export function callOf(
  file: ts.SourceFile,
  { tag, place, offset }: Tagged,
  report: Report,
): ts.CallExpression | undefined {
  const own = ts.createSourceFile(file.fileName, tag.name + (tag.args || "()"), ts.ScriptTarget.Latest, true);
  const shift = tag.start + 1;
  origins.set(own, (start, length) => placeAt(file, offset + shift + start, length));
  const [statement] = own.statements;
  const call = statement && ts.isExpressionStatement(statement) ? statement.expression : undefined;
  if (tag.isUnclosed || parseErrors(own).length > 0 || !call || !ts.isCallExpression(call)) {
    const help =
      'write literals in parentheses, as in @Profile("prod"), and a class or a type as in @Replaces({@link Mailer})';
    return void report(diagnostic("invalid-marker", place, `the arguments of @${tag.name} cannot be read`, help));
  }
  let stray: ts.Node | undefined;
  for (const arg of call.arguments) {
    walk(arg, (node) => {
      if (ts.isPropertyAssignment(node.parent) && node.parent.name === node && !ts.isComputedPropertyName(node))
        return false;
      if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) {
        if (!tag.links.includes(shift + node.getStart())) stray ??= node;
        return false;
      }
      if (!isLiteralPart(node)) stray ??= node;
      return true;
    });
  }
  if (!stray) return call;
  const help = `a tag takes literals, and names as {@link ${ts.isIdentifier(stray) ? stray.text : "Name"}}`;
  return void report(diagnostic("not-static", placeOf(stray), `an argument of @${tag.name} is not a literal`, help));
}

function isLiteralPart(node: ts.Node): boolean {
  return (
    ts.isToken(node) ||
    ts.isArrayLiteralExpression(node) ||
    ts.isObjectLiteralExpression(node) ||
    ts.isPropertyAssignment(node) ||
    ts.isPrefixUnaryExpression(node)
  );
}
