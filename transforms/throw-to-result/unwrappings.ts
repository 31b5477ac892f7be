import { isRuntimeText, libraryOfRuntime } from "../../src/0-model/runtime-marker.js";
import { ts } from "../../src/2-load/compiler/ts.js";
import { findInOwnCode } from "../../src/3-analyse/syntax/tree.js";
import { commentsIn } from "../../src/3-analyse/syntax/trivia.js";
import type { FileContext } from "../../src/4-plan/transform.js";
import type { Unwrapping } from "./model.js";

function isRuntimeUnwrap(callee: ts.Expression, { checker }: FileContext): boolean {
  if (!ts.isIdentifier(callee) || !callee.text.startsWith("unwrap")) return false;
  const declaration = checker.getTypeAtLocation(callee).getSymbol()?.valueDeclaration;
  return (
    declaration !== undefined &&
    ts.getNameOfDeclaration(declaration)?.getText() === "unwrap" &&
    isRuntimeText(declaration.getSourceFile().text) &&
    !libraryOfRuntime(declaration.getSourceFile().text)
  );
}

/** Where a function's own code hands the Result of a call to the bundled runtime's `unwrap`. */
export function unwrappingsIn(body: ts.Node, file: FileContext): Unwrapping[] {
  // Such a Result can be passed on only by a function that returns the same kind.
  if (file.spell.target.from !== undefined) return [];
  return findInOwnCode(body, ts.isCallExpression).flatMap((node) => {
    const [operand] = node.arguments;
    if (!operand || node.typeArguments || !isRuntimeUnwrap(node.expression, file)) return [];
    const isCall = ts.isCallExpression(ts.isAwaitExpression(operand) ? operand.expression : operand);
    const around = [
      { start: node.getStart(), end: operand.getStart() },
      { start: operand.end, end: node.end },
    ];
    const hasComment = around.some((range) => commentsIn(file.source, range).length > 0);
    return isCall && !hasComment ? [{ node, file, operand, setbacks: 0 }] : [];
  });
}
