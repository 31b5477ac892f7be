import { cachedPer } from "../../../0-base/cached-per.js";
import type { ts } from "../../../2-load/compiler/ts.js";
import type { FileFacts } from "../../semantics/file-facts.js";
import type { Origins } from "./origins.js";
import type { SignatureGraph } from "./signature-graph.js";
import type { TypeFlow } from "./type-flow.js";
import { genericOf, typeArgumentsOf } from "./type-parts.js";

/** One file, while its code is read for what it does with the project's functions. */
export interface FileScan {
  file: FileFacts;
  /** Its types are checked. In any other file they are guesses. */
  isTyped: boolean;
  flow: TypeFlow;
  graph: SignatureGraph;
  origins: Origins;
  typeOf(node: ts.Node): ts.Type;
}

export function fileScanOf(file: FileFacts, flow: TypeFlow): FileScan {
  const { graph } = flow;
  const typeOf = cachedPer((node: ts.Node): ts.Type => file.checker.getTypeAtLocation(node));
  return { file, isTyped: file.isTypeScript && file.isChecked, flow, graph, origins: graph.origins, typeOf };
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
