import { ts } from "../../src/2-load/compiler/ts.js";
import { functionNamed, mayBeMissing } from "../../src/3-analyse/semantics/certainty.js";
import { mayBeThenable, membersOf } from "../../src/3-analyse/semantics/thenables.js";
import { TypedCannotThrow } from "../../src/3-analyse/semantics/typed-cannot-throw.js";
import { entersAsyncContext, hasDynamicScope } from "../../src/3-analyse/syntax/closure-hazards.js";
import {
  canStandForMember,
  isGenerator,
  isUsingDeclaration,
  isWritten,
  withoutParentheses,
} from "../../src/3-analyse/syntax/expressions.js";
import { countNamed, identifiersNamed, isVar, namesDeclaredBy } from "../../src/3-analyse/syntax/identifiers.js";
import { findAll, findInOwnCode, ownerOf } from "../../src/3-analyse/syntax/tree.js";
import type { FileContext } from "../../src/4-plan/transform.js";

export type Literal = ts.ArrowFunction | ts.FunctionExpression;

/** A callback of the chain, as it can be run in place. */
export type Callback =
  | { kind: "named"; node: ts.Expression; takesArgument: boolean }
  | { kind: "literal"; node: Literal; parameter: ts.ParameterDeclaration | undefined; returns: ts.ReturnStatement[] };

function isInlinable(node: Literal): boolean {
  const [parameter, second] = node.parameters;
  if (
    second ||
    parameter?.initializer ||
    parameter?.dotDotDotToken ||
    node.typeParameters ||
    isGenerator(node) ||
    hasDynamicScope(node.body) ||
    entersAsyncContext(node.body) ||
    (parameter && countNamed("undefined", parameter.name) > 0)
  )
    return false;
  const ownsContext = (inner: ts.Node): inner is ts.Node =>
    inner.kind === ts.SyntaxKind.ThisKeyword || ts.isMetaProperty(inner);
  if (
    ts.isFunctionExpression(node) &&
    (findAll(node, ownsContext).length > 0 ||
      countNamed("arguments", node) > 0 ||
      (node.name && countNamed(node.name.text, node) > 1))
  ) {
    return false;
  }
  const isFunctionScoped = (inner: ts.Node): boolean =>
    ts.isFunctionDeclaration(inner) ||
    ts.isLabeledStatement(inner) ||
    (ts.isVariableDeclarationList(inner) && (isVar(inner) || isUsingDeclaration(inner)));
  const statements = ts.isBlock(node.body) ? node.body.statements : [];
  const hasDirective = statements.some(
    (first, at) => at === 0 && ts.isExpressionStatement(first) && ts.isStringLiteral(first.expression),
  );
  const hidesFromPattern = parameter && namesDeclaredBy(statements).some(({ text }) => countNamed(text, parameter) > 0);
  return !hasDirective && !hidesFromPattern && findInOwnCode(node.body, isFunctionScoped).length === 0;
}

/** A function that is the same whenever it is read, and does not care about `this`. */
function named(node: ts.Expression, file: FileContext): Callback | undefined {
  const isConsole = /^console\.(log|error|warn|info|debug|trace)$/.test(node.getText());
  const variable = file.variables.of(node);
  // A `var` in a loop is set anew by its own declaration, and another script can set a global `let`.
  const mayChange = variable?.kind === "var" || (variable?.kind === "let" && variable.isPublic);
  const isFixed = ts.isIdentifier(node) && !mayChange && !identifiersNamed(node.text, file.source).some(isWritten);
  if (!(isConsole || isFixed) || !new TypedCannotThrow(file, () => false).expression(node)) return undefined;
  // A promise passes over a handler that is not a function.
  const signatures = membersOf(file.checker.getTypeAtLocation(node)).map((type) => type.getCallSignatures());
  if (!isConsole && !signatures.every((each) => each.length > 0)) return undefined;
  const target = functionNamed(node, file);
  if (!isConsole && !target && (!file.isTypeScript || mayBeMissing(node, file))) return undefined;
  const ignoresArguments =
    target &&
    "body" in target &&
    target.body &&
    target.parameters.length === 0 &&
    countNamed("arguments", target) === 0 &&
    (file.isTypeScript || target.getSourceFile() === file.source);
  return { kind: "named", node, takesArgument: !ignoresArguments };
}

/** The chain waits for a returned promise after a try statement or an iterator has been left, never inside it. */
function cannotAwaitInPlace(statement: ts.ReturnStatement, callback: Literal, file: FileContext): boolean {
  const around = ts.findAncestor(
    statement,
    (node) => node === callback || ts.isTryStatement(node) || ts.isForOfStatement(node),
  );
  return around !== callback && statement.expression !== undefined && mayBeThenable(statement.expression, file);
}

export function describeCallback(node: ts.Expression, file: FileContext): Callback | undefined {
  if (!ts.isArrowFunction(node) && !ts.isFunctionExpression(node)) return named(node, file);
  if (!isInlinable(node)) return undefined;
  const returns = ts.isBlock(node.body) ? findInOwnCode(node.body, ts.isReturnStatement) : [];
  if (returns.some((statement) => cannotAwaitInPlace(statement, node, file))) return undefined;
  return { kind: "literal", node, parameter: node.parameters[0], returns };
}

/** Whether the written return type says more than the values do, so that dropping it would change the chain's type. */
export function needsItsReturnType(callback: Callback | undefined, { checker }: FileContext): boolean {
  if (callback?.kind !== "literal" || !callback.node.type) return false;
  const { type, body } = callback.node;
  const awaited = (of: ts.Type): ts.Type => checker.getAwaitedType(of) ?? of;
  const values = ts.isBlock(body) ? callback.returns.flatMap(({ expression }) => expression ?? []) : [body];
  const written = awaited(checker.getTypeFromTypeNode(type));
  const isSettled = (value: ts.Expression): boolean => !ts.isCallOrNewExpression(withoutParentheses(value));
  return !values.every(
    (value) =>
      isSettled(value) && checker.getBaseTypeOfLiteralType(awaited(checker.getTypeAtLocation(value))) === written,
  );
}

/** The uses of the parameter if it needs no declaration: none, or one that can read the Result itself. */
export function usesToInline(
  { node, parameter }: Callback & { kind: "literal" },
  file: FileContext,
): ts.Identifier[] | undefined {
  if (!parameter) return [];
  const variable = file.variables.of(parameter.name);
  if (!variable || variable.references.length > 1 || variable.writes.length > 0) return undefined;
  const isPlainRead = (use: ts.Identifier): boolean => ownerOf(use) === node && canStandForMember(use);
  return variable.references.every(isPlainRead) ? variable.references : undefined;
}
