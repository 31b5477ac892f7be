import { ts } from "../../src/2-load/compiler/ts.js";
import { withoutParentheses } from "../../src/3-analyse/syntax/expressions.js";
import { isLocal } from "../../src/3-analyse/syntax/name-scopes.js";
import { nodeAt, ownerOf, rangeOf } from "../../src/3-analyse/syntax/tree.js";
import { commentsIn } from "../../src/3-analyse/syntax/trivia.js";
import type { FileContext } from "../../src/4-plan/transform.js";
import type { Call, Guard } from "./model.js";
import { isAsyncCall, leavesValuePending } from "./passing-on.js";

/** The guard that runs this function as its thunk, if there is one. */
export function guardAround(node: ts.Node, file: FileContext): Guard | undefined {
  if (!ts.isArrowFunction(node)) return undefined;
  const found = file.spell.guardAround(node, file.runtimeNames());
  const callee = found && nodeAt(file.source, found.node.getStart());
  return found && callee && !(ts.isIdentifier(callee) && isLocal(callee)) ? { ...found, thunk: node } : undefined;
}

/** The guard whose thunk does nothing but make this call, and wait for it if it is async. */
export function guardOfCall(call: Call): Guard | undefined {
  const { node, file } = call;
  const isAsync = isAsyncCall(call);
  const guard = guardAround(ownerOf(node), file);
  if (!guard || guard.isAsync !== isAsync || leavesValuePending(call) || ts.isBlock(guard.thunk.body)) return undefined;
  const body = withoutParentheses(guard.thunk.body);
  const isAsyncThunk = guard.thunk.modifiers !== undefined;
  if (isAsyncThunk && !guard.isAsync) return undefined;
  // A comment beside the call would have no place left.
  if (commentsIn(file.source, rangeOf(guard.node)).length > commentsIn(file.source, rangeOf(node)).length)
    return undefined;
  return (isAsync && ts.isAwaitExpression(body) ? withoutParentheses(body.expression) : body) === node
    ? guard
    : undefined;
}
