import { isTestFile } from "../../../src/0-base/file-kinds.js";
import { relativePath } from "../../../src/0-base/paths.js";
import type { Refusal } from "../../../src/0-model/reasons/index.js";
import { ts } from "../../../src/2-load/compiler/ts.js";
import { isResultOpener } from "../../../src/3-analyse/results/helpers.js";
import { isSerialisedAnywhere } from "../../../src/3-analyse/semantics/serialised.js";
import { isCaughtLocally } from "../../../src/3-analyse/semantics/unwinding.js";
import { hasDynamicScope, isHoistedAboveImports } from "../../../src/3-analyse/syntax/closure-hazards.js";
import { atRuntime, isAsync } from "../../../src/3-analyse/syntax/expressions.js";
import { contains, findInOwnCode } from "../../../src/3-analyse/syntax/tree.js";
import type { FileContext, ProjectView } from "../../../src/4-plan/transform.js";
import type { Call, Candidate, FunctionWithBody, Group } from "../model.js";
import { unwrappingsIn } from "../unwrappings.js";
import { nameOf, refusalByShape } from "./shape.js";

export function hasBody(node: ts.Node): node is FunctionWithBody {
  return ts.isFunctionLike(node) && (node as ts.FunctionLikeDeclaration).body !== undefined;
}

export function isInTests(node: ts.Node, project: ProjectView): boolean {
  const { fileName } = node.getSourceFile();
  return isTestFile(relativePath(project.packageOf(fileName).folder, fileName));
}

/** The function on its own, before anything is known of its uses. */
export function candidateOf(declaration: FunctionWithBody, file: FileContext): Candidate {
  const candidate: Omit<Candidate, "group"> = {
    declaration,
    file,
    name: nameOf(declaration),
    isAsync: isAsync(declaration),
    throws: findInOwnCode(declaration.body, ts.isThrowStatement).filter((node) => !isCaughtLocally(node)),
    unwrappings: unwrappingsIn(declaration.body, file),
    isExported: false,
    hasPlainSignature: false,
  };
  const group: Group = { members: [], signatures: [], calls: [], callbacks: [], doubles: [], refusal: undefined };
  group.members.push(Object.assign(candidate, { group }));
  return group.members[0] as Candidate;
}

function onlyRethrows({ throws, declaration, file }: Candidate): boolean {
  const isArgument = ({ expression }: ts.ThrowStatement): boolean => {
    const variable = file.variables.of(atRuntime(expression));
    return variable?.declaration.parent === declaration && variable.writes.length === 0;
  };
  return throws.length > 0 && throws.every(isArgument);
}

/** Why nobody would want the function to start a conversion, whatever else is true of it. */
export function refusalByRole(candidate: Candidate, project: ProjectView): Refusal | undefined {
  const { declaration, name } = candidate;
  const requested =
    project.refusalByRequest(declaration, name) ?? project.importObstacle(declaration.getSourceFile().fileName);
  if (requested) return requested;
  if (isInTests(declaration, project)) return { reason: "test-code" };
  if (isResultOpener(declaration, candidate.file.checker)) return { reason: "result-helper" };
  return name !== "" && onlyRethrows(candidate) && !refusalByShape(candidate) ? { reason: "only-rethrows" } : undefined;
}

export function refusalAtCall(call: ts.Node, { declaration }: Candidate, project: ProjectView): Refusal | undefined {
  const place = (): string => project.describePlace(call);
  const path = call.getSourceFile().fileName;
  const obstacle = project.editObstacle(path);
  const file = project.open(path);
  if (obstacle || !file) return { reason: "caller-out-of-reach", message: `It is called ${place()}, ${obstacle}` };
  if (
    ts.isCallExpression(call) &&
    call.getSourceFile() === declaration.getSourceFile() &&
    contains(call.expression, declaration)
  )
    return { reason: "immediately-invoked" };
  if (ts.isOptionalChain(call))
    return { reason: "optional-call", message: `It is called in an optional chain ${place()}` };
  if (isSerialisedAnywhere(call, file) || isHoistedAboveImports(call))
    return { reason: "serialised-function", message: `Its caller ${place()} runs elsewhere` };
  return hasDynamicScope(call) ? { reason: "dynamic-scope" } : undefined;
}

export function callsAt(nodes: Iterable<ts.CallExpression>, callee: Candidate, project: ProjectView): Call[] {
  return [...nodes].flatMap((node) => {
    const file = project.open(node.getSourceFile().fileName);
    return file ? [{ node, file, callee, setbacks: 0 }] : [];
  });
}
