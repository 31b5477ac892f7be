import { ts } from "../../../src/2-load/compiler/ts.js";
import { CannotThrow } from "../../../src/3-analyse/semantics/cannot-throw.js";
import {
  isAliasedByArguments,
  isInitialisedAt,
  isPrivateTo,
  runsOnlyAfter,
  type Variable,
} from "../../../src/3-analyse/semantics/variables.js";
import { assignmentIn, atRuntime } from "../../../src/3-analyse/syntax/expressions.js";
import { identifiersNamed } from "../../../src/3-analyse/syntax/identifiers.js";
import { canComplete, jumpsOutOf, targetOf } from "../../../src/3-analyse/syntax/jumps.js";
import { ancestorsOf, contains, hasModifier, ownerOf } from "../../../src/3-analyse/syntax/tree.js";
import type { TrySite } from "../site.js";
import { jumpsIn } from "../tail.js";

export function referencesIn(nodes: readonly ts.Node[], { references }: Variable): ts.Identifier[] {
  return references.filter((reference) => nodes.some((node) => contains(node, reference)));
}

/** The names that `({ a, b: c } = …)` or `[a, b] = …` assigns, if the pattern would also be a valid declaration. */
export function patternTargets(pattern: ts.Expression): ts.Identifier[] | undefined {
  if (ts.isIdentifier(pattern)) return [pattern];
  let parts: ts.Node[];
  if (ts.isArrayLiteralExpression(pattern))
    parts = pattern.elements.filter((element) => !ts.isOmittedExpression(element));
  else if (ts.isObjectLiteralExpression(pattern)) {
    parts = pattern.properties.map((property) => {
      if (ts.isShorthandPropertyAssignment(property))
        return property.objectAssignmentInitializer ? property : property.name;
      return ts.isPropertyAssignment(property) && !ts.isComputedPropertyName(property.name)
        ? property.initializer
        : property;
    });
  } else return undefined;
  const names = parts.filter(ts.isIdentifier);
  return names.length === parts.length && new Set(names.map(({ text }) => text)).size === names.length
    ? names
    : undefined;
}

/** The statement that overwrites the variable before any of `statements` has mentioned it. */
export function openingAssignment(variable: Variable, statements: readonly ts.Statement[]): ts.Statement | undefined {
  const statement = statements.find((candidate) => referencesIn([candidate], variable).length > 0);
  const assignment = assignmentIn(statement);
  if (!assignment || referencesIn([assignment.right], variable).length > 0) return undefined;
  // A hoisted function further down could be called before the assignment.
  const isHoisted = referencesIn(statements.filter(ts.isFunctionDeclaration), variable).length > 0;
  return !isHoisted && patternTargets(assignment.left) ? statement : undefined;
}

/** Declared in the statement list of the try statement, so each run of that statement has a new one. */
export function isDeclaredAlongside(variable: Variable, { statement }: TrySite): boolean {
  const { kind, scope, declaration } = variable;
  // The variable of a loop has the loop as its scope, and gets values that no assignment shows.
  const isInList = scope === statement.parent && !ts.isIterationStatement(scope, false);
  return kind === "let" && isInList && declaration.end <= statement.pos;
}

/** Whether another file can call a hoisted function that uses the variable, through an import cycle, at any time. */
function isReachableEarly({ scope, references }: Variable): boolean {
  const hoisted = ts.isSourceFile(scope) ? scope.statements.filter(ts.isFunctionDeclaration) : [];
  const isExported = (node: ts.FunctionDeclaration): boolean =>
    hasModifier(node, ts.SyntaxKind.ExportKeyword) ||
    identifiersNamed(node.name?.text ?? "", scope).some(({ parent }) => ts.isExportSpecifier(parent));
  return hoisted.some(isExported) && references.some((use) => hoisted.some((node) => contains(node, use)));
}

/** Whether the assignment can move from the end of the thunk to just after it. */
export function canAssignLater({ left, right }: ts.BinaryExpression, { isAsync, owner, file }: TrySite): boolean {
  // Other tasks run between an async thunk and what follows it: `count = count + 1` would lose their updates.
  const suspendsAnyway = ts.isAwaitExpression(atRuntime(right));
  const mayWait = (variable: Variable): boolean => !isAsync || suspendsAnyway || isPrivateTo(variable, owner);
  return new CannotThrow(file.variables, mayWait).isAssignable(left);
}

/** Whether nothing has read or assigned the variable when the try statement starts. */
export function isUntouchedBefore(variable: Variable, site: TrySite): boolean {
  const { declaration, references, scope } = variable;
  return (
    isDeclaredAlongside(variable, site) &&
    ts.isVariableDeclaration(declaration) &&
    !isReachableEarly(variable) &&
    references.every(
      (reference) => contains(site.statement, reference) || runsOnlyAfter(site.statement, reference, scope),
    )
  );
}

/** Whether the variable is certainly `undefined` when the try statement starts. */
export function isUnsetBefore(variable: Variable, site: TrySite): boolean {
  return !variable.declaration.initializer && isUntouchedBefore(variable, site);
}

/** Whether the jump lands where the variable can still be read. */
function reachesReader(jump: ts.Node, { scope }: Variable): boolean {
  const target = ts.isBreakOrContinueStatement(jump) ? targetOf(jump) : undefined;
  return target !== undefined && !(ts.isBlock(scope) && contains(target, scope));
}

/** Whether every way to the end of the statement assigns the variable. */
function alwaysAssigns(statement: ts.Statement | undefined, variable: Variable): boolean {
  if (!statement) return false;
  if (!canComplete(statement)) return true;
  if (ts.isBlock(statement)) return statement.statements.some((inner) => alwaysAssigns(inner, variable));
  if (ts.isIfStatement(statement))
    return [statement.thenStatement, statement.elseStatement].every((branch) => alwaysAssigns(branch, variable));
  const target = assignmentIn(statement)?.left;
  return variable.references.some((reference) => reference === target);
}

function handlerHides(variable: Variable, { handler, statement }: TrySite): boolean {
  const binding = statement.catchClause.variableDeclaration;
  if (binding && referencesIn([binding], variable).length > 0) return false;
  if (jumpsOutOf(handler).some((jump) => reachesReader(jump, variable))) return false;
  if (referencesIn([handler], variable).length === 0) return !canComplete(handler);
  const isOverwritten = (use: ts.Identifier): boolean =>
    ts.isExpressionStatement(use.parent.parent) && assignmentIn(use.parent.parent)?.left === use;
  if (referencesIn([handler], variable).every(isOverwritten) && alwaysAssigns(handler, variable)) return true;
  return openingAssignment(variable, handler.statements) !== undefined;
}

/**
 * Whether the thunk can work on a variable of its own, and hand the value over only if it succeeds:
 * nobody can tell that the outer one was not assigned on the way, or not at all after a failure.
 */
export function canBeDeferred(variable: Variable, head: readonly ts.Statement[], site: TrySite): boolean {
  const { statement, block, owner } = site;
  if (jumpsIn(head, site).some((jump) => reachesReader(jump, variable))) return false;
  if (variable.owner !== owner || variable.isPublic || variable.kind === "const") return false;
  if (isAliasedByArguments(variable) || !isInitialisedAt(variable, statement)) return false;
  if (statement.finallyBlock && referencesIn([statement.finallyBlock], variable).length > 0) return false;
  // When the handler throws, an outer catch or finally in the variable's scope is next.
  if (ancestorsOf(statement, variable.scope).some(ts.isTryStatement)) return false;
  const isUnseenByClosure = (reference: ts.Identifier): boolean => {
    if (ownerOf(reference) === owner) return true;
    if (!isDeclaredAlongside(variable, site) || isReachableEarly(variable)) return false;
    if (!contains(block, reference)) return runsOnlyAfter(statement, reference, variable.scope);
    // This closure will see the thunk's variable, so the two must never come to differ.
    return variable.writes.length === 1 && ownerOf(variable.writes[0] as ts.Node) === owner;
  };
  return variable.references.every(isUnseenByClosure) && handlerHides(variable, site);
}
