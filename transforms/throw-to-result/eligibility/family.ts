import { firstRanked, reasons, type Refusal } from "../../../src/0-model/reasons/index.js";
import { isLibraryFile } from "../../../src/2-load/compiler/libraries.js";
import { ts } from "../../../src/2-load/compiler/ts.js";
import { dottedName } from "../../../src/3-analyse/modules/reading/bindings.js";
import { familyOf, holderOf } from "../../../src/3-analyse/reach/typed/families.js";
import { Uses } from "../../../src/3-analyse/reach/uses.js";
import { isAsyncFunction, isPromise, mayBeMissing } from "../../../src/3-analyse/semantics/certainty.js";
import { mayBeThenable } from "../../../src/3-analyse/semantics/thenables.js";
import { alternativesOf, isAsync } from "../../../src/3-analyse/syntax/expressions.js";
import { canComplete } from "../../../src/3-analyse/syntax/jumps.js";
import { ancestorsOf, isSameNode, nodeAt } from "../../../src/3-analyse/syntax/tree.js";
import type { FileContext, ProjectView } from "../../../src/4-plan/transform.js";
import { promisedBy } from "../edits/signature.js";
import { returnedBy } from "../endings.js";
import type { Candidate, Group, Signature } from "../model.js";
import { isLostOnlyToNames, usesByName } from "./by-name.js";
import { refusalByDirective } from "./directives.js";
import { doublesOf } from "./doubles.js";
import { exposureOf, isOpenMember, refusalForNoCallers } from "./exposure.js";
import { graphAround } from "./graph.js";
import { callsAt, candidateOf, hasBody, isInTests, refusalAtCall } from "./own-reasons.js";
import { refusalByShape } from "./shape.js";
import { refusalByTarget } from "./target-limits.js";
import { doubtAbout } from "./unverifiable.js";

/** Whether a signature without a body says what it returns plainly enough to say that it returns a Result. */
function isRewritable({ declaration, file }: Signature, isAsync: boolean): boolean {
  const { type } = declaration;
  const value = type && isAsync ? promisedBy(type) : type;
  if (!value || !file.isTypeScript || !file.isChecked || ts.isTypePredicateNode(value)) return false;
  const isComputed = ancestorsOf(declaration).some(
    (node) => ts.isConditionalTypeNode(node) || ts.isMappedTypeNode(node),
  );
  const declared = file.checker.getTypeFromTypeNode(value);
  // The callbacks of a generic function have nothing in common but that function.
  const owner = declared.isTypeParameter() ? declared.getSymbol()?.declarations?.[0]?.parent : undefined;
  const isAnyCallback = owner !== undefined && owner !== declaration && ts.isFunctionLike(owner);
  return (
    !isComputed && !isAnyCallback && !(declared.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.Never))
  );
}

/**
 * Whether the code shows that others may hold the same promise, as a cache does. A second promise around it would
 * have another identity, and a rejection that their handlers do not cover.
 */
function isStoredPromise(value: ts.Expression, file: FileContext, seen = new Set<ts.Node>()): boolean {
  return alternativesOf(value).some((node) => {
    if (!ts.isCallExpression(node)) return !ts.isNewExpression(node);
    const [given] = dottedName(node.expression) === "Promise.resolve" ? node.arguments : [];
    if (given) return mayBeThenable(given, file) && isStoredPromise(given, file, seen);
    const callee = file.checker.getResolvedSignature(node)?.declaration;
    if (!callee || isAsync(callee) || seen.has(callee)) return false;
    // A collection's `get` or `shift` hands back what was put in.
    if (!hasBody(callee))
      return isLibraryFile(callee.getSourceFile().fileName) && !/^Promise</.test(callee.type?.getText() ?? "");
    seen.add(callee);
    return returnedBy(callee).some((inner) => inner && isStoredPromise(inner, file, seen));
  });
}

/** Whether the function, which is not async, gives a real promise of its own on every way out. */
export function alwaysReturnsPromise({ declaration, file }: Candidate): boolean {
  const { body, type } = declaration;
  if ((ts.isBlock(body) && canComplete(body)) || (type && !promisedBy(type))) return false;
  const isAsyncCallee = (value: ts.Expression): boolean =>
    ts.isCallExpression(value) && isAsyncFunction(value.expression, file);
  return returnedBy(declaration).every(
    (value) =>
      value &&
      !isStoredPromise(value, file) &&
      (file.isTypeScript ? isPromise(value, file) && !mayBeMissing(value, file) : isAsyncCallee(value)),
  );
}

export function refusalOfMember(member: Candidate, hasRelatives: boolean, project: ProjectView): Refusal | undefined {
  const { declaration, file, name } = member;
  const obstacle = project.editObstacle(file.source.fileName);
  const byShape = project.refusalByRequest(declaration, name) ?? refusalByShape(member, hasRelatives);
  if (byShape) return byShape;
  if (obstacle)
    return { reason: "caller-out-of-reach", message: `It stands ${project.describePlace(declaration)}, ${obstacle}` };
  if (member.isAsync && !isAsync(declaration) && (member.throws.length > 0 || !alwaysReturnsPromise(member)))
    return { reason: "overrides", message: "It is not async, and others of its signature are" };
  const uses = ts.isClassLike(holderOf(declaration).parent) ? new Uses(project) : usesByName(member, project).uses;
  member.isExported = uses.exports.length > 0 || isOpenMember(member);
  return firstRanked([
    doubtAbout(member),
    ...uses.escapes.filter((escape) => !isLostOnlyToNames(escape) && escape.reason !== "reached-indirectly"),
    refusalByDirective(member, uses, project),
    refusalByTarget(member, uses, project),
    project.publicApi ? undefined : exposureOf(member, uses, project),
  ]);
}

function refusalOfRelatives({ members, signatures }: Group, project: ProjectView): Refusal | undefined {
  const [lead, ...relatives] = members as [Candidate, ...Candidate[]];
  const held = (declaration: ts.Node, why: string): Refusal => ({
    reason: "overrides",
    message: `It shares its signature with the one ${project.describePlace(declaration)}. ${why}`,
  });
  for (const signature of signatures) {
    const obstacle = project.editObstacle(signature.file.source.fileName);
    if (obstacle) return held(signature.declaration, `That is in a file ${obstacle}`);
    if (!isRewritable(signature, lead.isAsync))
      return held(signature.declaration, "That one's return type cannot become a Result");
  }
  for (const relative of relatives) {
    const refusal = refusalOfMember(relative, true, project);
    if (refusal) return held(relative.declaration, refusal.message ?? reasons[refusal.reason].summary);
  }
  return undefined;
}

/** Gathers all that shares the function's signature into its group, which converts only if every part can. */
export function assessFamily(lead: Candidate, project: ProjectView): Group {
  const { group } = lead;
  const graph = graphAround(lead.file, project);
  const family = familyOf(lead.declaration, graph, project);
  const { uses } = family;
  group.family = family;
  for (const found of family.signatures.slice(1)) {
    const file = project.open(found.getSourceFile().fileName);
    // The graph may know it from another program.
    const declaration =
      file &&
      ts.findAncestor(
        nodeAt(file.source, found.getStart()),
        (node) => isSameNode(node, found) && node.kind === found.kind,
      );
    if (!file || !declaration || !ts.isFunctionLike(declaration))
      uses.escape("overrides", "It shares its signature with the one", found);
    else if (!hasBody(declaration)) group.signatures.push({ declaration, file });
    else
      group.members.push({
        ...candidateOf(declaration, file),
        group,
        ...(isInTests(declaration, project) ? { throws: [] } : {}),
      });
  }
  const givesPromise = group.members.some((member) => member.isAsync);
  for (const member of group.members) member.isAsync = givesPromise;
  group.calls = callsAt(uses.calls, lead, project);
  const doubles = doublesOf(family, givesPromise, graph.doubles, project);
  if ("reason" in doubles) uses.escapes.push(doubles);
  else group.doubles = doubles;
  const hasRelatives = family.signatures.length > 1;
  const own = firstRanked([
    refusalOfMember(lead, hasRelatives, project),
    ...uses.escapes,
    ...[...uses.calls].map((call) => refusalAtCall(call, lead, project)),
    refusalByDirective(lead, uses, project),
  ]);
  group.refusal = own ?? refusalOfRelatives(group, project) ?? refusalForNoCallers(group.members, uses.calls, project);
  return group;
}
