import { firstRanked, type Refusal } from "../../../src/0-model/reasons/index.js";
import { ts } from "../../../src/2-load/compiler/ts.js";
import { Uses } from "../../../src/3-analyse/reach/uses.js";
import { rangeOf } from "../../../src/3-analyse/syntax/tree.js";
import { commentsIn } from "../../../src/3-analyse/syntax/trivia.js";
import type { ProjectView } from "../../../src/4-plan/transform.js";
import type { Candidate, Guard } from "../model.js";
import { refusalByDirective } from "./directives.js";
import { isInTests } from "./own-reasons.js";
import { refusalByBody } from "./shape.js";
import { refusalByTarget } from "./target-limits.js";
import { doubtAbout } from "./unverifiable.js";

/** A guard's thunk has one caller, the guard, which can take a Result from it instead. */
export function assessThunk(thunk: Candidate, guard: Guard, project: ProjectView): Refusal | undefined {
  const { declaration, file } = thunk;
  const { source } = file;
  thunk.guard = guard;
  if (isInTests(declaration, project)) return { reason: "test-code" };
  if (thunk.isAsync && !guard.isAsync)
    return { reason: "passed-as-value", message: "It is async, and its guard is not" };
  thunk.becomesAsync = guard.isAsync && !thunk.isAsync;
  thunk.isAsync = guard.isAsync;
  const hasComment = commentsIn(source, rangeOf(guard.node)).length > commentsIn(source, rangeOf(declaration)).length;
  if (hasComment && !ts.isBlock(declaration.body))
    return { reason: "mid-expression", message: "A comment leaves no place for statements" };
  const uses = new Uses(project);
  return firstRanked([
    project.importObstacle(source.fileName),
    refusalByBody(thunk),
    doubtAbout(thunk),
    refusalByDirective(thunk, uses, project),
    refusalByTarget(thunk, uses, project),
  ]);
}
