import { ts } from "../../src/2-load/compiler/ts.js";
import { awaits } from "../../src/3-analyse/syntax/expressions.js";
import { namesDeclaredBy } from "../../src/3-analyse/syntax/identifiers.js";
import { jumpsOutOf, type Jump } from "../../src/3-analyse/syntax/jumps.js";
import { continuesPrevious, statementAfter, statementsAround } from "../../src/3-analyse/syntax/statements.js";
import { ownerOf } from "../../src/3-analyse/syntax/tree.js";
import { indentationAt } from "../../src/3-analyse/syntax/trivia.js";
import { scopeAround } from "../../src/4-plan/edits/names.js";
import { Printer } from "../../src/4-plan/edits/printer.js";
import type { FileContext } from "../../src/4-plan/transform.js";

export type TryCatchStatement = ts.TryStatement & { catchClause: ts.CatchClause };

/** Where the new statements go. */
export type Placement =
  /** In the list of statements that the try statement was in. */
  | "in-place"
  /** The same, in a case of a switch that gets braces for them. */
  | "braced-case"
  /** In a block of their own: the try statement was the body of an `if`, a loop or a label. */
  | "own-block"
  /** In a try block that keeps the finally clause. */
  | "before-finally";

export interface TrySite {
  statement: TryCatchStatement;
  block: ts.Block;
  handler: ts.Block;
  /** The closure or file that the statement is part of. */
  owner: ts.Node;
  isAsync: boolean;
  /** The jumps that leave the try block. */
  jumps: Jump[];
  placement: Placement;
  /** The node within which new declarations are visible. */
  scope: ts.Node;
  /** The next statement would continue one that does not end in a semicolon. */
  isFollowedClosely: boolean;
  file: FileContext;
  printer: Printer;
}

/** What to vary when the plainest rewrite does not type-check. None of it changes behaviour. */
export interface Choices {
  /**
   * How returned values keep the type that their place gave them: the thunk names the type that is expected or the one
   * that was `inferred`; a literal is `copied` where it is returned; or the final literal is built `outside` the thunk,
   * around one computed value or `outside-in-parts`.
   */
  returnType: "where-needed" | "copied" | "outside" | "outside-in-parts" | "never" | "always" | "inferred";
  /** Read narrowed values into constants before the thunk, and name the types of variables that evolve. */
  capture: boolean;
  /**
   * Which assignments to outer variables come back as the thunk's value. Those that must stay in the thunk can be
   * `restated` after it, where the compiler sees them: on success, or `restated-first`, above the handler.
   */
  lift: "where-tidy" | "all" | "restated" | "restated-first" | "none";
  /** Turn `let x; … x = value` into `const x = value`. */
  merge: boolean;
  /** Keep a catch variable's `any` even where `unknown` seems to do. */
  keepAny: boolean;
}

export function isTryCatch(node: ts.Node): node is TryCatchStatement {
  return ts.isTryStatement(node) && node.catchClause !== undefined;
}

/** Whether a name declared inside `from` can be declared among the new statements instead. */
export function canWiden(name: string, from: ts.Node, { scope, statement, file }: TrySite): boolean {
  // Node runs a CommonJS file as the body of a function with these parameters.
  const isTakenByNode = ts.isSourceFile(scope) && /^(exports|require|module|__filename|__dirname)$/.test(name);
  return !isTakenByNode && file.names.widen(name, from, scope, statement);
}

function placementOf(statement: ts.TryStatement): Placement {
  const { parent } = statement;
  if (statement.finallyBlock) return "before-finally";
  if (!statementsAround(statement)) return "own-block";
  return ts.isCaseOrDefaultClause(parent) && namesDeclaredBy(parent.statements).length === 0
    ? "braced-case"
    : "in-place";
}

export function describeSite(statement: TryCatchStatement, file: FileContext): TrySite {
  const { source, style } = file;
  const [block, handler] = [statement.tryBlock, statement.catchClause.block];
  const placement = placementOf(statement);
  const isWrapped = placement === "own-block" || placement === "before-finally";
  const sharesLine = /^[ \t]*(\/\*.*?\*\/[ \t]*)*[^\s/};]/.test(source.text.slice(statement.end, statement.end + 200));
  const isFollowedClosely = !isWrapped && (sharesLine || continuesPrevious(statementAfter(statement)));
  const needsSemicolons = isFollowedClosely || [...block.statements, ...handler.statements].some(continuesPrevious);
  return {
    statement,
    block,
    handler,
    owner: ownerOf(statement),
    isAsync: awaits(block),
    jumps: jumpsOutOf(block),
    placement,
    scope: isWrapped ? statement : placement === "braced-case" ? statement.parent : scopeAround(statement.parent),
    isFollowedClosely,
    file,
    printer: new Printer(
      source,
      needsSemicolons ? { ...style, semicolon: ";" } : style,
      indentationAt(source.text, statement.getStart()),
      isWrapped ? style.indent.length : 0,
    ),
  };
}
