import { remembered } from "../../../0-base/cached-per.js";
import { ts } from "../../../2-load/compiler/ts.js";
import type { FileFacts } from "../../semantics/file-facts.js";
import { atRuntime, withoutParentheses } from "../../syntax/expressions.js";
import { isAliased, typeOfAliased } from "../doubles/aliases.js";
import { isHandMade, mockHint } from "../doubles/mock-syntax.js";
import type { Origins } from "./origins.js";
import type { SignatureGraph } from "./signature-graph.js";
import type { TypeFlow } from "./type-flow.js";
import { genericOf, isUntyped, typeArgumentsOf } from "./type-parts.js";

/** One file, while its code is read for what it does with the project's functions. */
export interface FileScan {
  file: FileFacts;
  /** Its types are checked. In any other file they are guesses. */
  isTyped: boolean;
  /** It is checked, and may make or set up mock functions. */
  hasMocks: boolean;
  flow: TypeFlow;
  graph: SignatureGraph;
  origins: Origins;
  typeOf(node: ts.Node): ts.Type;
}

export function fileScanOf(file: FileFacts, flow: TypeFlow): FileScan {
  const { graph } = flow;
  const isTyped = file.isTypeScript && file.isChecked;
  const hasMocks = isTyped && mockHint.test(file.source.text);
  const typeOf = remembered((node: ts.Node): ts.Type => {
    if (hasMocks && ts.isCallExpression(node) && isAliased(node, file)) return typeOfAliased(node, file.checker);
    const type = file.checker.getTypeAtLocation(node);
    // A test's `fake as any` goes wherever it is put, as the object that it is.
    const cast = hasMocks && isUntyped(type) && ts.isExpression(node) ? withoutParentheses(node) : undefined;
    return cast && ts.isAssertionExpression(cast) && isHandMade(atRuntime(cast), file.checker)
      ? file.checker.getTypeAtLocation(atRuntime(cast))
      : type;
  });
  return { file, isTyped, hasMocks, flow, graph, origins: graph.origins, typeOf };
}

/** Where types are guesses, a value that goes anywhere is lost from sight, and may not be what is wanted there. */
export function pass(source: ts.Type, target: ts.Type | undefined, where: ts.Node, { isTyped, flow }: FileScan): void {
  if (isTyped && target) return flow.flow(source, target, where);
  flow.lose(source, isTyped ? "It is used in a way that cannot be followed" : "It is passed on without a type", where);
  if (target) flow.doubt(target, where);
}

/** The code of a generic class sees its type parameters, where its users see the arguments. */
export function bindTypeArguments(instance: ts.Type, where: ts.Node, { flow, origins }: FileScan): void {
  const parameters = origins.isForeign(instance) ? [] : (genericOf(instance) as ts.GenericType)?.typeParameters;
  for (const [index, parameter] of (parameters ?? []).entries())
    flow.flow(typeArgumentsOf(instance)[index] ?? parameter, parameter, where);
}
