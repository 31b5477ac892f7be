import { firstRanked, type Refusal } from "../../../src/0-model/reasons/index.js";
import { ts } from "../../../src/2-load/compiler/ts.js";
import { hasDocumentedType } from "../../../src/3-analyse/reach/references.js";
import { familyOf, holderOf } from "../../../src/3-analyse/reach/typed/families.js";
import type { Uses } from "../../../src/3-analyse/reach/uses.js";
import { ValueFlow } from "../../../src/3-analyse/reach/value-flow.js";
import { isCaughtLocally } from "../../../src/3-analyse/semantics/unwinding.js";
import {
  hasDynamicScope,
  isHoistedAboveImports,
  isInSerialisedFunction,
} from "../../../src/3-analyse/syntax/closure-hazards.js";
import { isAsync } from "../../../src/3-analyse/syntax/expressions.js";
import { identifiersNamed } from "../../../src/3-analyse/syntax/identifiers.js";
import { contains, findAll, findInOwnCode, hasModifier, ownerOf } from "../../../src/3-analyse/syntax/tree.js";
import type { FileContext, ProjectView } from "../../../src/4-plan/transform.js";
import { guardAround } from "../guards.js";
import type { Candidate, FunctionWithBody } from "../model.js";
import { unwrappingsIn } from "../unwrappings.js";
import { refusalByDirective } from "./directives.js";

import { exposureOf, isOpenMember } from "./exposure.js";
import { graphAround } from "./graph.js";
import { nameOf, refusalByShape } from "./shape.js";
import { refusalByTarget } from "./target-limits.js";
import { doubtAbout } from "./unverifiable.js";

export function hasBody(node: ts.Node): node is FunctionWithBody {
  return ts.isFunctionLike(node) && (node as ts.FunctionLikeDeclaration).body !== undefined;
}

/** The functions of a file that have a throw statement which leaves them. A guard's thunk is not one. */
export function throwingFunctions(file: FileContext): FunctionWithBody[] {
  const owners = findAll(file.source, ts.isThrowStatement)
    .filter((node) => !isCaughtLocally(node))
    .map(ownerOf);
  return [...new Set(owners)].filter(hasBody).filter((node) => !guardAround(node, file));
}

function usesByName({ declaration, file }: Candidate, project: ProjectView): Uses {
  const flow = new ValueFlow(project);
  const rewirer = project.imports.rewirerOf(file.source.fileName);
  if (rewirer) {
    flow.uses.escape("mocked", "A test reaches into its module", rewirer);
    return flow.uses;
  }
  if (ts.isMethodDeclaration(declaration)) flow.property(declaration, []);
  else if (!ts.isFunctionDeclaration(declaration)) flow.value(declaration, []);
  else if (!declaration.name && hasModifier(declaration, ts.SyntaxKind.DefaultKeyword))
    flow.export(file.source, ["default"]);
  if (declaration.name && ts.isIdentifier(declaration.name) && !ts.isMethodDeclaration(declaration))
    flow.binding(declaration.name, []);
  if (ts.isFunctionDeclaration(declaration) && !file.isTypeScript && hasDocumentedType(declaration))
    flow.uses.escape("named-in-type", "A comment gives it a type", declaration);
  const callee = identifiersNamed("arguments", declaration).find(({ parent }) => parent.getText().endsWith(".callee"));
  if (callee) flow.uses.escape("reached-indirectly", "It may be reached through `arguments.callee`", callee);
  return flow.uses;
}

function refusalAtCall(call: ts.CallExpression, { declaration }: Candidate, project: ProjectView): Refusal | undefined {
  const place = (): string => project.describePlace(call);
  const obstacle = project.editObstacle(call.getSourceFile().fileName);
  if (obstacle) return { reason: "caller-out-of-reach", message: `It is called ${place()}, ${obstacle}` };
  if (call.getSourceFile() === declaration.getSourceFile() && contains(call.expression, declaration))
    return { reason: "immediately-invoked" };
  if (ts.isOptionalChain(call))
    return { reason: "optional-call", message: `It is called in an optional chain ${place()}` };
  if (isInSerialisedFunction(call) || isHoistedAboveImports(call))
    return { reason: "serialised-function", message: `Its caller ${place()} runs elsewhere` };
  return hasDynamicScope(call) ? { reason: "dynamic-scope" } : undefined;
}

/** Looks at a function and at all of its uses, and says whether it and its callers can change together. */
export function assess(declaration: FunctionWithBody, file: FileContext, project: ProjectView): Candidate {
  const candidate: Candidate = {
    declaration,
    file,
    name: nameOf(declaration),
    isAsync: isAsync(declaration),
    throws: findInOwnCode(declaration.body, ts.isThrowStatement).filter((node) => !isCaughtLocally(node)),
    calls: [],
    unwrappings: unwrappingsIn(declaration.body, file),
    isExported: false,
    refusal: undefined,
    hasPlainSignature: false,
  };
  const requested = project.refusalByRequest(declaration, candidate.name);
  if (requested) return { ...candidate, refusal: requested };
  const byShape = project.importObstacle(file.source.fileName) ?? refusalByShape(candidate);
  // Only a reason about the body can be outranked by one about the uses.
  if (byShape && firstRanked([byShape, { reason: "overrides" }]) === byShape) return { ...candidate, refusal: byShape };
  const isMethod = ts.isClassLike(holderOf(declaration).parent);
  const family = isMethod ? familyOf(declaration, graphAround(file, project), project) : undefined;
  const uses = family?.uses ?? usesByName(candidate, project);
  const [, relative] = family?.signatures ?? [];
  if (relative) uses.escape("overrides", "It shares its signature with the one", relative);
  candidate.family = family;
  candidate.isExported = uses.exports.length > 0 || isOpenMember(candidate);
  for (const node of uses.calls) {
    const caller = project.open(node.getSourceFile().fileName);
    if (caller) candidate.calls.push({ node, file: caller, callee: candidate, setbacks: 0 });
  }
  candidate.refusal = firstRanked([
    byShape,
    doubtAbout(candidate),
    ...uses.escapes,
    ...[...uses.calls].map((call) => refusalAtCall(call, candidate, project)),
    refusalByDirective(candidate, uses, project),

    refusalByTarget(candidate, uses, project),
    project.publicApi ? undefined : exposureOf(candidate, uses, project),
  ]);
  return candidate;
}
