import { ts } from "../../2-load/compiler/ts.js";
import { atRuntime, calleeName, isWritten, withWrappers } from "./expressions.js";
import { identifiersNamed } from "./identifiers.js";
import { ancestorsOf, findInOwnCode, ownerOf } from "./tree.js";

/** Browser drivers and worker pools that send a function's source text somewhere else. */
const serialisingCalls =
  /^(evaluate(Handle|All|OnNewDocument)?|\$\$?eval|addInitScript|waitForFunction|execute(Async)?Script|executeAsync|executeJavaScript|ClientFunction)$/;

export function isHookName(name: string | undefined): boolean {
  return /^use[A-Z0-9]/.test(name ?? "");
}

export function isHookCall(node: ts.Node): node is ts.CallExpression {
  if (!ts.isCallExpression(node)) return false;
  const callee = atRuntime(node.expression);
  // `app.use` and `jest.useFakeTimers` are not hooks: React's own rule takes only capitalised namespaces.
  if (ts.isPropertyAccessExpression(callee)) {
    const namespace = callee.expression.getText();
    return callee.name.text === "use"
      ? namespace === "React"
      : isHookName(callee.name.text) && /^[A-Z]\w*$/.test(namespace);
  }
  return calleeName(node) === "use" || isHookName(calleeName(node));
}

/** Whether a `with` statement or a direct `eval` can see the variables at `node`, or add to them. */
export function hasDynamicScope(node: ts.Node): boolean {
  const isDirectEval = (name: ts.Identifier): boolean => {
    const { parent } = withWrappers(name);
    return ts.isCallExpression(parent) && atRuntime(parent.expression) === name;
  };
  return (
    identifiersNamed("eval", ownerOf(node)).some(isDirectEval) ||
    ancestorsOf(node).some(ts.isWithStatement) ||
    findInOwnCode(node, ts.isWithStatement).length > 0
  );
}

/** `AsyncLocalStorage.enterWith` sets the store for the rest of the async function that calls it, and no further. */
export function entersAsyncContext(node: ts.Node): boolean {
  return findInOwnCode(node, ts.isCallExpression).some((call) => calleeName(call) === "enterWith");
}

function isUsedAsText(expression: ts.Node): boolean {
  const node = withWrappers(expression);
  const { parent } = node;
  if (ts.isPropertyAccessExpression(parent)) return parent.name.text === "toString" && !isWritten(parent);
  if (ts.isTemplateSpan(parent)) return !ts.isTaggedTemplateExpression(parent.parent.parent);
  if (ts.isBinaryExpression(parent)) return parent.operatorToken.kind === ts.SyntaxKind.PlusToken;
  if (ts.isPropertyAssignment(parent)) return parent.name.getText() === "func" && isUsedAsText(parent.parent);
  if (!ts.isCallExpression(parent) || parent.expression === node) return false;
  const isDriverCall = /^(browser|driver)\.execute$/.test(parent.expression.getText());
  return isDriverCall || calleeName(parent) === "String" || serialisingCalls.test(calleeName(parent) ?? "");
}

/** Whether `node` is in a function whose source text is taken to run elsewhere, away from the file's imports. */
export function isInSerialisedFunction(node: ts.Node): boolean {
  return [node, ...ancestorsOf(node)].filter(ts.isFunctionLike).some((declaration) => {
    const holder = ts.isFunctionDeclaration(declaration) ? declaration : withWrappers(declaration).parent;
    const name = ts.isFunctionDeclaration(holder) || ts.isVariableDeclaration(holder) ? holder.name : undefined;
    const scope = ancestorsOf(holder).find((above) => ts.isBlock(above) || ts.isSourceFile(above)) ?? holder;
    const mentions = name && ts.isIdentifier(name) ? identifiersNamed(name.text, scope) : [];
    const { body } = declaration as ts.FunctionLikeDeclaration;
    const first = body && ts.isBlock(body) ? body.statements[0] : undefined;
    const isWorklet =
      first !== undefined && ts.isExpressionStatement(first) && /^["']worklet["']/.test(first.getText());
    return isWorklet || [declaration, ...mentions].some(isUsedAsText);
  });
}

/** Whether `node` is in a callback that a test runner moves above the imports, where it may not use them. */
export function isHoistedAboveImports(node: ts.Node): boolean {
  return ancestorsOf(node).some(
    (above) => ts.isCallExpression(above) && /^(jest\.mock|vi\.hoisted)$/.test(above.expression.getText()),
  );
}
