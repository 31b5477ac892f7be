import { cachedPer } from "../../0-base/cached-per.js";
import { suppressionsIn, suppressionWord, type Suppressions } from "../../0-model/suppressions.js";
import { parseWithinLimits } from "../../2-load/compiler/parse.js";
import { ts } from "../../2-load/compiler/ts.js";
import { isCaughtLocally } from "../../3-analyse/semantics/unwinding.js";
import { isCallee, withWrappers } from "../../3-analyse/syntax/expressions.js";
import { findAll, ownerOf } from "../../3-analyse/syntax/tree.js";
import { commentsIn } from "../../3-analyse/syntax/trivia.js";
import { Document } from "../edits/document.js";

/** The ignore comments of one text. */
export interface IgnoreComments extends Suppressions {
  /** The comment that covers the line where the node starts. */
  above(node: ts.Node): Suppressions["file"];
}

export function ignoreCommentsIn(source: ts.SourceFile): IgnoreComments {
  const { fileName, text } = source;
  const suppressions = suppressionsIn(text, commentsIn(source, { start: 0, end: text.length }));
  // The compiler's own line numbers also count U+2028 and U+2029.
  const document = new Document(fileName, text);
  return { ...suppressions, above: (node) => suppressions.lines.get(document.locate(node.getStart()).line) };
}

/** What holds a function expression and may start on an earlier line: `const f =`, `f:` or `exports.f =`. */
function holdersOf(declaration: ts.Node): ts.Node[] {
  if (!ts.isArrowFunction(declaration) && !ts.isFunctionExpression(declaration)) return [];
  const { parent } = withWrappers(declaration);
  if (ts.isVariableDeclaration(parent)) {
    const list = parent.parent;
    const isFirst = ts.isVariableDeclarationList(list) && list.declarations[0] === parent;
    return isFirst ? [parent, list.parent] : [parent];
  }
  const isAssigned = ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  const isMember = ts.isPropertyDeclaration(parent) || ts.isPropertyAssignment(parent);
  return isAssigned || isMember || ts.isExportAssignment(parent) ? [parent] : [];
}

/** A comment above any of these is about the function. Its name stands below its decorators. */
export function headsOf(declaration: ts.SignatureDeclaration): ts.Node[] {
  return [declaration, ...(declaration.name ? [declaration.name] : []), ...holdersOf(declaration)];
}

/** A site that a comment covers, and the node whose line the comment stands above. */
export interface CoveredSite {
  site: ts.Node;
  head: ts.Node;
}

export function coveredSites(source: ts.SourceFile, comments: IgnoreComments): CoveredSite[] {
  const tries = findAll(source, ts.isTryStatement).map((site) => ({ site, head: site }));
  const functions = findAll(source, ts.isFunctionLike).flatMap((site) => headsOf(site).map((head) => ({ site, head })));
  // Converting the function would take away the very throw that the comment excuses.
  const throws = findAll(source, ts.isThrowStatement)
    .filter((head) => !isCaughtLocally(head) && ts.isFunctionLike(ownerOf(head)))
    .map((head) => ({ site: ownerOf(head), head }));
  const chains = findAll(source, ts.isPropertyAccessExpression)
    .filter((access) => /^(catch|then)$/.test(access.name.text) && isCallee(access))
    .flatMap(({ parent: site, name }) =>
      [name, site, ts.findAncestor(site, ts.isStatement) ?? site].map((head) => ({ site, head })),
    );
  return [...tries, ...functions, ...throws, ...chains].filter(({ head }) => comments.above(head));
}

/** Read from the text on disk, so that no edit can move a site out from under its comment during the run. */
const ignoresOf = cachedPer(({ path, original }: Document) => {
  if (!original.includes(suppressionWord)) return undefined;
  const source = parseWithinLimits(path, original, ts.ScriptTarget.Latest, true);
  const comments = ignoreCommentsIn(source);
  const starts = new Set(coveredSites(source, comments).map(({ site }) => site.getStart()));
  return { isWholeFile: comments.file !== undefined, starts };
});

export function isIgnoredFile(document: Document | undefined): boolean {
  return document !== undefined && ignoresOf(document)?.isWholeFile === true;
}

/** `site` is a node of the document's current text. */
export function isIgnoredSite(site: ts.Node, document: Document | undefined): boolean {
  return document !== undefined && ignoresOf(document)?.starts.has(document.originalPosition(site.getStart())) === true;
}
