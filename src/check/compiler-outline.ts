import { dirname } from "../0-base/paths.js";
import type { Range } from "../0-base/range.js";
import { messages } from "../0-model/rules.js";
import { suppressionsIn } from "../0-model/suppressions.js";
import { Compiler } from "../2-load/compiler/compiler.js";
import { excessOf } from "../2-load/compiler/parse.js";
import { ts } from "../2-load/compiler/ts.js";
import { firstSyntaxError } from "../2-load/syntax-errors.js";
import type { Unit } from "../2-load/units.js";
import { atRuntime, isAssignmentOperator, withWrappers } from "../3-analyse/syntax/expressions.js";
import { ancestorsOf, rangeOf, walk } from "../3-analyse/syntax/tree.js";
import { commentsIn } from "../3-analyse/syntax/trivia.js";
import { Lines } from "./lines.js";
import { emptyOutline, plainSite, scopeWithin, type Outline, type Site } from "./outline.js";

/**
 * The last word on a text that oxc rejects: its outline, or why it cannot be parsed. The compiler leaves many
 * mistakes to its type checker, such as a `const` without a value, and migrate accepts such files.
 */
export function outlineByCompiler(path: string, text: string): Outline | { error: string } {
  const options = { allowJs: true, jsx: ts.JsxEmit.Preserve, target: ts.ScriptTarget.ESNext };
  const unit: Unit = {
    options: { ...options, experimentalDecorators: true },
    version: 600,
    loose: true,
    files: [path],
  };
  const texts = { read: () => text, edited: () => text, created: () => [], sourceFor: () => undefined };
  const program = new Compiler(unit, texts, dirname(path)).syntaxProgram();
  const source = program.getSourceFile(path);
  if (!source) return { error: "Cannot be parsed: the compiler does not load it" };
  // Creating the checker links each node to its parent.
  program.getTypeChecker();
  const error = syntaxErrorOf(source, program);
  if (error) return isIgnoredFile(source) ? emptyOutline() : { error };
  const outline: Outline = { sites: [], comments: commentsOf(source), undecided: [] };
  walk(source, (node) => {
    const site = siteAt(node);
    if (site) outline.sites.push({ ...site, scope: scopeOf(node) });
    if (ts.isCallExpression(node) || ts.isAwaitExpression(node)) outline.undecided.push(node.getStart());
    if (ts.isFunctionLike(node)) outline.undecided.push(...startsOfFunction(node));
  });
  return outline;
}

export function syntaxErrorOf(source: ts.SourceFile, program: ts.Program): string | undefined {
  const excess = excessOf(source);
  if (excess) return `Cannot be parsed: ${excess.cause}`;
  const error = firstSyntaxError(source, program);
  if (!error) return undefined;
  const { line, column } = new Lines(source.text).locate(error.start);
  return `Cannot be parsed: line ${line}, column ${column}: ${ts.flattenDiagnosticMessageText(error.messageText, " ")}`;
}

export function commentsOf(source: ts.SourceFile): Range[] {
  return commentsIn(source, { start: 0, end: source.text.length });
}

export function isIgnoredFile(source: ts.SourceFile): boolean {
  return suppressionsIn(source.text, commentsOf(source)).file !== undefined;
}

function siteAt(node: ts.Node): Site | undefined {
  if (ts.isTryStatement(node) && node.catchClause) return plainSite("raw-try-catch", messages.tryCatch, rangeOf(node));
  if (ts.isThrowStatement(node)) {
    const owner = ts.findAncestor(node, ts.isFunctionLike);
    return { ...plainSite("raw-throw", messages.throw, rangeOf(node)), anchors: owner ? startsOfFunction(owner) : [] };
  }
  if (!ts.isCallExpression(node)) return undefined;
  const key = keyOf(atRuntime(node.expression));
  if (key?.text !== "catch") return undefined;
  const site = plainSite("promise-catch", messages.promiseCatch, rangeOf(node));
  return { ...site, position: key.getStart(), anchors: [node.getStart()] };
}

function keyOf(access: ts.Expression): ts.MemberName | ts.StringLiteral | undefined {
  if (ts.isPropertyAccessExpression(access)) return access.name;
  if (!ts.isElementAccessExpression(access)) return undefined;
  return ts.isStringLiteral(access.argumentExpression) ? access.argumentExpression : undefined;
}

/** The variable, property or assignment whose value this is, or else the declaration itself. */
function holderOf(node: ts.Node): ts.Node {
  if (!ts.isExpression(node)) return node;
  const { parent } = withWrappers(node);
  const isAssigned = ts.isBinaryExpression(parent) && isAssignmentOperator(parent.operatorToken.kind);
  const isMember = ts.isPropertyDeclaration(parent) || ts.isPropertyAssignment(parent);
  return isAssigned || isMember || ts.isVariableDeclaration(parent) ? parent : node;
}

function nameNodeOf(holder: ts.Node): ts.Node | undefined {
  return ts.isBinaryExpression(holder) ? (keyOf(holder.left) ?? holder.left) : (holder as ts.NamedDeclaration).name;
}

function startsOfFunction(node: ts.SignatureDeclaration): number[] {
  const holder = holderOf(node);
  const statement = ts.isVariableDeclaration(holder) ? holder.parent.parent : holder;
  return [node, holder, nameNodeOf(holder) ?? holder, statement].map((each) => each.getStart());
}

function nameOf(node: ts.Node): string | undefined {
  if (ts.isConstructorDeclaration(node)) return "constructor";
  if (!ts.isFunctionLike(node) && !ts.isClassLike(node)) return undefined;
  const name = nameNodeOf(holderOf(node));
  return name && (ts.isMemberName(name) || ts.isStringLiteral(name)) ? name.text : undefined;
}

export function scopeOf(node: ts.Node): string {
  return ancestorsOf(node).map(nameOf).reduceRight(scopeWithin, "");
}
