import { ts } from "../../2-load/compiler/ts.js";
import { bodiesOf, calleeOf, isBuiltInMethodName, isCall, isLogging, type Call } from "../semantics/callees.js";
import { declarationOf } from "../semantics/certainty.js";
import type { FileFacts } from "../semantics/file-facts.js";
import { atRuntime, isCallee } from "../syntax/expressions.js";
import { takesApart } from "./flow-graph.js";
import { changingFunctions, changingMethods, isAccess, isChanged } from "./state.js";

/** Stands for a key that is computed, and for every key. */
export const anyKey = "*";

/** What a step does to an object, whatever name that object has there. */
export interface ObjectUse<T = ts.Node> {
  /** An expression, or a pattern that takes its value apart. */
  object: T;
  /**
   * A `get` and a `set` are of one key. A `survey` may see all of the object, and all that it holds.
   * A `command` is a method out of sight, which may also change what no code of the project does.
   */
  kind: "get" | "set" | "survey" | "command";
  key?: string;
  /** No code of the project declares the key. */
  isForeign?: boolean;
}

export function keyOf(node: ts.PropertyAccessExpression | ts.ElementAccessExpression | ts.BindingElement): string {
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  if (ts.isElementAccessExpression(node))
    return ts.isStringLiteralLike(node.argumentExpression) ? node.argumentExpression.text : anyKey;
  const name = node.propertyName ?? node.name;
  const isNamed = ts.isObjectBindingPattern(node.parent) && !node.dotDotDotToken && ts.isMemberName(name);
  return isNamed ? name.text : anyKey;
}

/** The object that a method is called on. For `f.call(a)` and `f.apply(a)` that is `a`. */
export function receiverOf(call: Call): ts.Expression | undefined {
  if (!ts.isCallExpression(call)) return undefined;
  const callee = atRuntime(call.expression);
  if (callee !== calleeOf(call)) return call.arguments[0];
  return isAccess(callee) ? callee.expression : undefined;
}

export function argumentsOf(call: Call): readonly ts.Expression[] {
  if (ts.isTaggedTemplateExpression(call))
    return ts.isTemplateExpression(call.template) ? call.template.templateSpans.map((span) => span.expression) : [];
  return call.arguments?.slice(atRuntime(call.expression) === calleeOf(call) ? 0 : 1) ?? [];
}

function surveyOf(object: ts.Expression): ObjectUse[] {
  const node = atRuntime(object);
  if (ts.isArrayLiteralExpression(node)) return node.elements.flatMap(surveyOf);
  // The spans of a template are steps of their own.
  const isOpaque = ts.isFunctionLike(node) || ts.isLiteralExpression(node) || ts.isTemplateExpression(node);
  return isOpaque ? [] : [{ object: node, kind: "survey" }];
}

/** Code out of sight can see all that it is given. */
function usesByUnseen(call: Call): ObjectUse[] {
  const [callee, object, values] = [calleeOf(call), receiverOf(call), argumentsOf(call)];
  const surveys = values.flatMap(surveyOf);
  if (values[0] && isAccess(callee) && changingFunctions.test(callee.getText()))
    return [{ object: values[0], kind: "set", key: anyKey }, ...surveys];
  if (!object) return surveys;
  const method = isAccess(callee) ? keyOf(callee) : anyKey;
  // A collection keeps what it is given, and does not look into it.
  if (changingMethods.test(method)) return [{ object, kind: "set", key: anyKey }];
  const onlyLooks = isBuiltInMethodName(method) && !/^(exec|test)$/.test(method);
  return [{ object, kind: onlyLooks ? "survey" : "command" }, ...surveys];
}

export function objectUsesOf(step: ts.Node, file: FileFacts): ObjectUse[] {
  if (isCall(step))
    return isLogging(calleeOf(step)) || bodiesOf(calleeOf(step), file).length > 0 ? [] : usesByUnseen(step);
  if (ts.isBindingElement(step)) return [{ object: step.parent, kind: "get", key: keyOf(step) }];
  if (isAccess(step)) {
    if (isCallee(step)) return [];
    const isForeign = declarationOf(step, file)?.getSourceFile().isDeclarationFile ?? true;
    return [{ object: step.expression, kind: isChanged(step) ? "set" : "get", key: keyOf(step), isForeign }];
  }
  if (ts.isBinaryExpression(step))
    return step.operatorToken.kind === ts.SyntaxKind.InKeyword || takesApart(step)
      ? [{ object: step.right, kind: "get", key: anyKey }]
      : [];
  if (ts.isVariableDeclaration(step)) return surveyOf(step.name as ts.Identifier);
  if (ts.isTemplateSpan(step)) return surveyOf(step.expression);
  const isWalked =
    ts.isForOfStatement(step) || ts.isForInStatement(step) || ts.isSpreadElement(step) || ts.isSpreadAssignment(step);
  return isWalked ? [{ object: step.expression, kind: "get", key: anyKey }] : [];
}
