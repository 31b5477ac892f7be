import { firstRanked, type Refusal } from "../../../src/0-model/reasons/index.js";
import { ts } from "../../../src/2-load/compiler/ts.js";
import { holderOf, isMember } from "../../../src/3-analyse/reach/typed/families.js";
import { isPromiseLike } from "../../../src/3-analyse/semantics/thenables.js";
import { isCaughtLocally } from "../../../src/3-analyse/semantics/unwinding.js";
import { findAll, ownerOf } from "../../../src/3-analyse/syntax/tree.js";
import type { FileContext, ProjectView } from "../../../src/4-plan/transform.js";
import { valueTypeOf } from "../endings.js";
import { guardAround } from "../guards.js";
import type { Candidate, FunctionWithBody, Group } from "../model.js";
import { asCall, isLostOnlyToNames, usesByName } from "./by-name.js";
import { refusalByDirective } from "./directives.js";
import { exposureOf, refusalForNoCallers, refusalForUnseenHost } from "./exposure.js";
import { alwaysReturnsPromise, assessFamily } from "./family.js";
import { methodTwinOf } from "./method-twins.js";
import { standInsFor } from "./module-mocks.js";
import { callsAt, candidateOf, hasBody, refusalAtCall, refusalByRole } from "./own-reasons.js";
import { refusalByShape } from "./shape.js";
import { refusalByTarget } from "./target-limits.js";
import { assessThunk } from "./thunks.js";
import { twinOf, type TwinNames } from "./twins.js";
import { doubtAbout } from "./unverifiable.js";

/** The functions of a file that have a throw statement which leaves them. */
export function throwingFunctions(file: FileContext): FunctionWithBody[] {
  const owners = findAll(file.source, ts.isThrowStatement)
    .filter((node) => !isCaughtLocally(node))
    .map(ownerOf);
  return [...new Set(owners)].filter(hasBody);
}

function refused(candidate: Candidate, refusal: Refusal | undefined): Group {
  candidate.group.refusal = refusal;
  return candidate.group;
}

function assessByName(
  candidate: Candidate,
  byShape: Refusal | undefined,
  project: ProjectView,
  twinNames: TwinNames,
): Group {
  const { uses, callbacks } = usesByName(candidate, project);
  const { group, file, name } = candidate;
  candidate.isExported = uses.exports.length > 0;
  const own = [
    byShape,
    doubtAbout(candidate),
    refusalByDirective(candidate, uses, project),
    refusalByTarget(candidate, uses, project),
  ];
  const fromOutside = [
    ...uses.escapes,
    ...[...uses.calls, ...callbacks].map((call) => refusalAtCall(call, candidate, project)),
    project.publicApi ? undefined : exposureOf(candidate, uses, project),
    refusalForNoCallers([candidate], [...uses.calls, ...callbacks], project),
  ].filter((refusal) => refusal !== undefined);
  const isClear = fromOutside.length === 0 && !own.some(Boolean);
  const doubt = isClear ? (uses.doubts[0] ?? refusalForUnseenHost(uses, project)) : undefined;
  if (doubt) fromOutside.push(doubt);
  // `const GET: RequestHandler` has its type, and is loaded by its path, because a framework calls it, which says more.
  const isHandler = fromOutside.some(({ reason }) => reason === "framework-convention");
  const refusal = firstRanked([
    ...own,
    ...fromOutside.filter(
      ({ reason }) => !isHandler || (reason !== "named-in-type" && reason !== "loaded-dynamically"),
    ),
  ]);
  const thens = callbacks.flatMap((use) => asCall(use, candidate, project) ?? []);
  const calls = [...callsAt(uses.calls, candidate, project), ...thens];
  const standIns = own.some(Boolean) ? undefined : standInsFor(fromOutside, uses, candidate, project);
  if (!refusal || standIns) {
    group.calls = calls;
    group.callbacks = callbacks.filter((use) => !thens.some(({ callback }) => callback === use));
    group.doubles = standIns ?? [];
    return group;
  }
  const hasOwnReason = own.some((each) => each && each.reason !== "never-returns");
  if (hasOwnReason || name === "") return refused(candidate, refusal);
  if (
    file.isTypeScript &&
    file.isChecked &&
    fromOutside.length > 0 &&
    fromOutside.every((each) => isLostOnlyToNames(each) || each.reason === "no-callers")
  ) {
    const family = fromOutside.some(isLostOnlyToNames)
      ? assessFamily(candidateOf(candidate.declaration, file), project)
      : undefined;
    if (family && !family.refusal) return family;
  }
  const twin = byShape ? undefined : twinOf(candidate, calls, fromOutside, project, twinNames);
  if (!twin) return refused(candidate, refusal);
  group.twin = { name: twin.name, refusal };
  group.calls = twin.calls;
  return group;
}

function assessMethod(candidate: Candidate, project: ProjectView, twinNames: TwinNames): Group {
  const group = assessFamily(candidate, project);
  const twin = group.refusal && methodTwinOf(candidate, project, twinNames);
  if (!twin || !group.refusal) return group;
  group.twin = { name: twin.name, refusal: group.refusal };
  group.calls = twin.calls;
  // The old method stays, so there is no signature for the compiler to vouch for.
  group.refusal = group.family = undefined;
  return group;
}

/** Looks at a function and at all of its uses, and says what has to change with it, or why it cannot. */
export function assess(
  declaration: FunctionWithBody,
  file: FileContext,
  project: ProjectView,
  twinNames: TwinNames,
): Group {
  const candidate = candidateOf(declaration, file);
  const guard = guardAround(declaration, file);
  if (guard) return refused(candidate, assessThunk(candidate, guard, project));
  const byRole = refusalByRole(candidate, project);
  if (byRole) return refused(candidate, byRole);
  if (onlyForwardsPromise(candidate)) candidate.isAsync = true;
  const byShape = refusalByShape(candidate);
  const isMethod = ts.isClassLike(holderOf(declaration).parent);
  // One that only throws may share its signature with others that do return.
  const mayHaveFamily =
    byShape?.reason === "never-returns" &&
    isMember(holderOf(declaration)) &&
    declaration.type?.kind !== ts.SyntaxKind.NeverKeyword;
  // Only a reason about the body can be outranked by one about the uses.
  if (byShape && !mayHaveFamily && firstRanked([byShape, { reason: "overrides" }]) === byShape)
    return refused(candidate, byShape);
  return isMethod ? assessMethod(candidate, project, twinNames) : assessByName(candidate, byShape, project, twinNames);
}

/** `find(id) { return this.rows.load(id); }` is not async, and still hands on what an async function resolves to. */
function onlyForwardsPromise(candidate: Candidate): boolean {
  const { throws, declaration, file, isAsync: isAlreadyAsync } = candidate;
  return (
    !isAlreadyAsync &&
    throws.length === 0 &&
    isPromiseLike(valueTypeOf(declaration, file)) &&
    alwaysReturnsPromise(candidate)
  );
}
