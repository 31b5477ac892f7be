import { ts } from "../../2-load/compiler/ts.js";
import { bodiesOf, calleeOf, membersNamed, type Call } from "../semantics/callees.js";
import type { FileFacts } from "../semantics/file-facts.js";
import { projectSources } from "../semantics/project-sources.js";
import { calleeName, isAsync, isCallee, withWrappers } from "../syntax/expressions.js";
import { identifiersNamed } from "../syntax/identifiers.js";
import { bodyEndedBy } from "../syntax/jumps.js";
import { ancestorsOf, isClosure, ownerOf } from "../syntax/tree.js";

/** Such a method goes on to the next item as soon as its callback awaits. */
function isCalledForEach(callback: ts.Node): boolean {
  const { parent } = withWrappers(callback);
  return ts.isCallExpression(parent) && /^(forEach|map|flatMap)$/.test(calleeName(parent) ?? "");
}

function goesOnWithoutWaiting(mention: ts.Node): boolean {
  if (!isCallee(mention)) return isCalledForEach(mention);
  const call = withWrappers(withWrappers(mention).parent);
  const { parent } = call;
  if (ts.isArrayLiteralExpression(parent)) return parent.elements.at(-1) !== call;
  const statement = ts.findAncestor(call, (node) => ts.isStatement(node) || isClosure(node));
  if (!statement || !(ts.isExpressionStatement(statement) || ts.isVariableStatement(statement))) return false;
  const isAwaited = ancestorsOf(call, statement).some(ts.isAwaitExpression);
  return !isAwaited && bodyEndedBy(statement) !== ownerOf(statement);
}

/** Whether the project calls the async function somewhere, and goes on without waiting for it. */
export function isLeftRunning(owner: ts.Node, file: FileFacts): boolean {
  const holder = ts.isArrowFunction(owner) || ts.isFunctionExpression(owner) ? withWrappers(owner).parent : owner;
  const name = (holder as ts.NamedDeclaration).name?.getText();
  if (name === undefined) return goesOnWithoutWaiting(owner);
  const named = projectSources(file.program).flatMap((source) =>
    source.text.includes(name) ? identifiersNamed(name, source) : [],
  );
  return [...named, ...membersNamed(name, "mentions", file)].some(
    (mention) =>
      goesOnWithoutWaiting(mention) && bodiesOf(mention as ts.Expression, file).some((body) => body === owner),
  );
}

/** Whether the call starts one of the project's async functions, and leaves it running. */
export function startsTask(call: Call, file: FileFacts): boolean {
  const isAwaited = ancestorsOf(call, ownerOf(call)).some(ts.isAwaitExpression);
  return !isAwaited && bodiesOf(calleeOf(call), file).some(isAsync);
}
