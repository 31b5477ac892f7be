import type { Refusal } from "../../../src/0-model/reasons/index.js";
import type { Uses } from "../../../src/3-analyse/reach/uses.js";
import { unknownDirectiveOver } from "../../../src/3-analyse/syntax/other-tools.js";
import type { ProjectView } from "../../../src/4-plan/transform.js";
import type { Candidate } from "../model.js";

/** A directive that we do not know, over the function, over a call of it, or in a file that exports it. */
export function refusalByDirective({ declaration }: Candidate, uses: Uses, project: ProjectView): Refusal | undefined {
  const exporters = uses.exports.flatMap(({ file }) => project.open(file)?.source ?? []);
  const directive = [declaration, ...uses.calls, ...exporters].map(unknownDirectiveOver).find(Boolean);
  if (!directive) return undefined;
  const message = `"${directive.text}" ${project.describePlace(directive)} hands it or its caller to a compiler`;
  return { reason: "unknown-directive", message };
}
