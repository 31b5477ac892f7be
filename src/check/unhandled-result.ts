import { messages } from "../0-model/rules.js";
import { ts } from "../2-load/compiler/ts.js";
import {
  atRuntime,
  calleeName,
  isAsync,
  isGenerator,
  isLogicalOperator,
  lastName,
} from "../3-analyse/syntax/expressions.js";
import { rangeOf, walk } from "../3-analyse/syntax/tree.js";
import { scopeOf } from "./compiler-outline.js";
import { plainSite, type Site } from "./outline.js";
import { isResultType } from "./result-types.js";

const syncGuards = new Set(["tryCatch", "tryResult"]);
const anyGuard = /^try(Catch|Result)(Async)?$/;

export function unhandledResultsIn(source: ts.SourceFile, checker: ts.TypeChecker): Site[] {
  const sites: Site[] = [];
  const add = (node: ts.Node, message: string): void => {
    const statement = ts.findAncestor(node, ts.isStatement) ?? node;
    const site = plainSite("unhandled-result", message, rangeOf(node));
    sites.push({ ...site, anchors: [statement.getStart()], scope: scopeOf(node) });
  };
  walk(source, (node) => {
    if (ts.isExpressionStatement(node)) {
      for (const value of droppedBy(node.expression))
        if (givesResult(value, checker)) add(value, messages.droppedResult);
    } else if (ts.isCallExpression(node)) {
      const guard = syncGuardOfAsyncThunk(node, checker);
      if (guard) add(node, messages.asyncThunk(guard));
    }
  });
  return sites;
}

/** The calls and awaits whose values are lost when the value of this expression is. */
function droppedBy(wrapped: ts.Expression): ts.Expression[] {
  const expression = atRuntime(wrapped);
  if (ts.isCallExpression(expression) || ts.isAwaitExpression(expression)) return [expression];
  if (ts.isConditionalExpression(expression)) return [expression.whenTrue, expression.whenFalse].flatMap(droppedBy);
  if (!ts.isBinaryExpression(expression)) return [];
  const { left, operatorToken, right } = expression;
  if (operatorToken.kind === ts.SyntaxKind.CommaToken) return [left, right].flatMap(droppedBy);
  return isLogicalOperator(operatorToken.kind) ? droppedBy(right) : [];
}

function givesResult(value: ts.Expression, checker: ts.TypeChecker): boolean {
  const type = checker.getTypeAtLocation(value);
  if (!(type.flags & ts.TypeFlags.Any)) return isResultType(checker.getAwaitedType(type) ?? type, checker);
  // When the runtime's import does not resolve, its names are all there is to go by.
  const call = ts.isAwaitExpression(value) ? atRuntime(value.expression) : value;
  return ts.isCallExpression(call) && anyGuard.test(calleeName(call) ?? "");
}

function symbolBehind(expression: ts.Expression, checker: ts.TypeChecker): ts.Symbol | undefined {
  const symbol = checker.getSymbolAtLocation(expression);
  return symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** A thunk that merely returns a promise is fine: it guards the call and passes the promise on, as `try` does. */
function syncGuardOfAsyncThunk(call: ts.CallExpression, checker: ts.TypeChecker): string | undefined {
  const [thunk] = call.arguments;
  if (!thunk) return undefined;
  const names = [lastName(call.expression), symbolBehind(call.expression, checker)?.name];
  const guard = names.find((name) => name !== undefined && syncGuards.has(name));
  if (!guard || !isAsyncFunction(atRuntime(thunk), checker)) return undefined;
  // Another library's function of the same name may await its thunk, and then returns a promise.
  return checker.getTypeAtLocation(call).getProperty("then") ? undefined : guard;
}

function isAsyncFunction(expression: ts.Expression, checker: ts.TypeChecker): boolean {
  const declaration = symbolBehind(expression, checker)?.valueDeclaration;
  // A type annotation hides from the signature that the variable's value is async.
  const initializer = declaration && ts.hasOnlyExpressionInitializer(declaration) ? declaration.initializer : undefined;
  const signatures = checker.getTypeAtLocation(expression).getCallSignatures();
  return [expression, initializer && atRuntime(initializer), ...signatures.map((each) => each.declaration)].some(
    (node) => node !== undefined && ts.isFunctionLike(node) && isAsync(node) && !isGenerator(node),
  );
}
