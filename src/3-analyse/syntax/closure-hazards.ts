import { frameworks } from "../../0-frameworks/index.js";
import { ts } from "../../2-load/compiler/ts.js";
import { atRuntime, calleeName, isWritten, lastName, withWrappers } from "./expressions.js";
import { identifiersNamed } from "./identifiers.js";
import { originsOf } from "./origins.js";
import { ancestorsOf, findInOwnCode, ownerOf } from "./tree.js";

export function isHookName(name: string | undefined): boolean {
  return /^use[A-Z0-9]/.test(name ?? "");
}

/** Whether React may suspend the call by throwing, under whatever name this file knows the function. */
export function isHookCall(node: ts.Node): node is ts.CallExpression {
  return ts.isCallExpression(node) && isHookReference(node.expression);
}

export function isHookReference(expression: ts.Expression): boolean {
  return originsOf(expression).some(({ name, holder }) => {
    if (name !== "use" && !isHookName(name)) return false;
    if (!holder) return true;
    if (originsOf(holder).some(({ module }) => /^p?react($|[-/])/.test(module ?? ""))) return true;
    // `app.use` and `jest.useFakeTimers` are not hooks: React's own rule takes only capitalised namespaces.
    return name === "use" ? holder.getText() === "React" : /^[A-Z]\w*$/.test(holder.getText());
  });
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

/** Whether the source text of the function that the expression gives is taken there. */
export function isUsedAsText(expression: ts.Node): boolean {
  const node = withWrappers(expression);
  const { parent } = node;
  if (ts.isPropertyAccessExpression(parent)) return parent.name.text === "toString" && !isWritten(parent);
  if (ts.isTemplateSpan(parent))
    return !ts.isTaggedTemplateExpression(parent.parent.parent) || lastName(parent.parent.parent.tag) === "raw";
  if (ts.isBinaryExpression(parent))
    return [ts.SyntaxKind.PlusToken, ts.SyntaxKind.PlusEqualsToken].includes(parent.operatorToken.kind);
  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent))
    return /^func(tion)?$/.test(parent.name.getText()) && isUsedAsText(parent.parent);
  if (ts.isArrayLiteralExpression(parent)) {
    const { parent: user } = withWrappers(parent);
    return (ts.isPropertyAccessExpression(user) && user.name.text === "join") || isUsedAsText(parent);
  }
  if (!ts.isCallOrNewExpression(parent) || parent.expression === node) return false;
  return originsOf(parent.expression).some(({ name, holder }) => {
    const callee = holder ? `${lastName(holder)}.${name}` : name;
    const isConversion = /^(String|Blob|toString\.call)$/.test(callee);
    return isConversion || frameworks.some(({ serialisingCalls }) => serialisingCalls?.test(callee));
  });
}

/** The directives at the top of a function or a file. */
export function directivesOf(node: ts.Node): string[] {
  const { statements = [] } = ((node as ts.FunctionLikeDeclaration).body ?? node) as Partial<ts.Block>;
  const texts = statements.map((first) =>
    ts.isExpressionStatement(first) && ts.isStringLiteral(first.expression) ? first.expression.text : undefined,
  );
  return texts.slice(0, texts.includes(undefined) ? texts.indexOf(undefined) : undefined).flatMap((text) => text ?? []);
}

/** Whether `node` is in a function whose source text this file takes to run elsewhere, away from its imports. */
export function isInSerialisedFunction(node: ts.Node): boolean {
  return [node, ...ancestorsOf(node)].filter(ts.isFunctionLike).some((declaration) => {
    const holder = ts.isFunctionDeclaration(declaration) ? declaration : withWrappers(declaration).parent;
    const name = ts.isFunctionDeclaration(holder) || ts.isVariableDeclaration(holder) ? holder.name : undefined;
    const scope = ancestorsOf(holder).find((above) => ts.isBlock(above) || ts.isSourceFile(above)) ?? holder;
    const mentions = name && ts.isIdentifier(name) ? identifiersNamed(name.text, scope) : [];
    return directivesOf(declaration).includes("worklet") || [declaration, ...mentions].some(isUsedAsText);
  });
}

/** Whether `node` is in a callback that a test runner moves above the imports, where it may not use them. */
export function isHoistedAboveImports(node: ts.Node): boolean {
  return ancestorsOf(node).some(
    (above) => ts.isCallExpression(above) && /^(jest\.mock|vi\.hoisted)$/.test(above.expression.getText()),
  );
}
