import type { Refusal } from "../../../src/0-model/reasons/index.js";
import type { Uses } from "../../../src/3-analyse/reach/uses.js";
import { mayHaveProperties } from "../../../src/3-analyse/semantics/error-values.js";
import type { ProjectView } from "../../../src/4-plan/transform.js";
import { valueTypeOf } from "../endings.js";
import { frameworkCalling, isServerAction } from "./exposure.js";
import type { Candidate } from "../model.js";

/** What the target's Result could not do as this function's return value. */
export function refusalByTarget(candidate: Candidate, uses: Uses, project: ProjectView): Refusal | undefined {
  const { declaration, file } = candidate;
  const { failureProperties, classInstances, errorsOnly } = file.spell.target;
  if (failureProperties && mayHaveProperties(valueTypeOf(declaration, file), failureProperties, file.checker)) {
    return { reason: "target-cannot-hold" };
  }
  // A failure that is told by its being an Error does not arrive as one either.
  if (!classInstances && !(errorsOnly && failureProperties)) return undefined;
  const isSent =
    isServerAction(candidate, uses, project) || uses.exports.some((each) => frameworkCalling(each, project));
  return isSent ? { reason: "crosses-boundary" } : undefined;
}
