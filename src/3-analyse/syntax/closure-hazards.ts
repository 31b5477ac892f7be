import { cachedPer } from "../../0-base/cached-per.js";
import { frameworks } from "../../0-frameworks/index.js";
import { ts } from "../../2-load/compiler/ts.js";
import { directivesOf } from "./directives.js";
import { atRuntime, calleeName, isWritten, lastName, withWrappers } from "./expressions.js";
import { identifiersNamed } from "./identifiers.js";
import { modulesBehind, originsOf } from "./origins.js";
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
    return (
      isUnderSerialisingKey(parent) || (/^func(tion)?$/.test(parent.name.getText()) && isUsedAsText(parent.parent))
    );
  if (ts.isMethodDeclaration(node)) return isUnderSerialisingKey(node);
  if (ts.isArrayLiteralExpression(parent)) {
    const { parent: user } = withWrappers(parent);
    return (ts.isPropertyAccessExpression(user) && user.name.text === "join") || isUsedAsText(parent);
  }
  return calleesGiven(node).some((callee) => /^(String|Blob|toString\.call)$/.test(callee)) || isSentElsewhere(node);
}

/** The names, as `a.b`, of the function that the value is an argument of. Of a chain of calls, `a` is its start. A function of a package is also `package:b`. */
function calleesGiven(expression: ts.Node): string[] {
  const node = withWrappers(expression);
  const { parent } = node;
  if (!ts.isCallOrNewExpression(parent) || parent.expression === node) return [];
  const nameOf = (holder: ts.Expression): string => lastName(holder) ?? `${holder.getFirstToken()?.getText()}()`;
  return originsOf(parent.expression).flatMap(({ name, holder }) => [
    holder ? `${nameOf(holder)}.${name}` : name,
    ...modulesBehind(holder ?? parent.expression).map((module) => `${module}:${name}`),
  ]);
}

/** Whether the value is given to a tool that runs the text of functions somewhere else. */
export function isSentElsewhere(node: ts.Node): boolean {
  return calleesGiven(node).some((callee) => frameworks.some(({ serialisingCalls }) => serialisingCalls?.test(callee)));
}

function isUnderSerialisingKey(member: ts.ObjectLiteralElement): boolean {
  const keys = [member, member.parent.parent].flatMap(
    (each) => (ts.isObjectLiteralElement(each) && each.name?.getText()) || [],
  );
  return keys.some((key) => frameworks.some(({ serialisingKeys }) => serialisingKeys?.test(key)));
}

/** Whether `node` is in a function whose source text this file takes to run elsewhere, away from its imports. */
export function isInSerialisedFunction(node: ts.Node): boolean {
  return [node, ...ancestorsOf(node)].filter(ts.isFunctionLike).some((declaration) => {
    const holder = ts.isFunctionDeclaration(declaration) ? declaration : withWrappers(declaration).parent;
    const name = ts.isFunctionDeclaration(holder) || ts.isVariableDeclaration(holder) ? holder.name : undefined;
    const scope = ancestorsOf(holder).find((above) => ts.isBlock(above) || ts.isSourceFile(above)) ?? holder;
    const mentions = name && ts.isIdentifier(name) ? identifiersNamed(name.text, scope) : [];
    return (
      directivesOf(declaration).some(({ text }) => text === "worklet") || [declaration, ...mentions].some(isUsedAsText)
    );
  });
}

const mentionsHoisting = cachedPer(({ text }: ts.SourceFile) => text.includes("vi.hoisted"));

/** Whether `node` is in a callback that a test runner moves above the imports, or in a function that such a one calls. */
export function isHoistedAboveImports(node: ts.Node, seen = new Set<ts.Node>()): boolean {
  return ancestorsOf(node).some((above) => {
    if (ts.isCallExpression(above)) return /^(jest\.mock|vi\.hoisted)$/.test(above.expression.getText());
    if (!ts.isFunctionDeclaration(above) || !above.name || seen.has(above)) return false;
    seen.add(above);
    const source = above.getSourceFile();
    return (
      mentionsHoisting(source) &&
      identifiersNamed(above.name.text, source).some((use) => isHoistedAboveImports(use, seen))
    );
  });
}
