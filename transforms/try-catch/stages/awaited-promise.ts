import { ts } from "../../../src/2-load/compiler/ts.js";
import { withoutParentheses } from "../../../src/3-analyse/syntax/expressions.js";
import type { Code, Edit } from "../../../src/4-plan/edits/code.js";
import { infersFromContext } from "../return-type.js";
import type { TrySite } from "../site.js";
import { printedType, withImports } from "../types/printed-types.js";

/** How a promise keeps the type that its place gave it, once it is awaited in a stage of its own. */
export interface PromiseTyping {
  /** Makes `new Promise(…)` name its type. */
  edits: Edit[];
  /** For any other generic call: the annotation of a thunk that returns it. */
  annotation: Code;
}

export function typingOf(awaited: ts.AwaitExpression, site: TrySite): PromiseTyping {
  const { checker, isTypeScript } = site.file;
  const untyped = { edits: [], annotation: "" };
  const call = withoutParentheses(awaited.expression);
  if (!isTypeScript || !ts.isCallOrNewExpression(call) || !checker.getContextualType(awaited)) return untyped;
  const isPromise = checker.getTypeAtLocation(call).getSymbol()?.name === "Promise";
  const text = isPromise && infersFromContext(call, checker) && printedType(checker.getTypeAtLocation(awaited), site);
  if (!text || text === "unknown") return untyped;
  const argument = ["<", withImports(text), ">"];
  const { end } = call.expression;
  return ts.isNewExpression(call) && call.expression.getText() === "Promise"
    ? { edits: [{ start: end, end, code: argument }], annotation: "" }
    : { edits: [], annotation: [": Promise", argument] };
}
