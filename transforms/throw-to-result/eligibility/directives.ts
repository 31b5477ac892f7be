import type { Refusal } from "../../../src/0-model/reasons/index.js";
import type { Uses } from "../../../src/3-analyse/reach/uses.js";
import { directivesOf } from "../../../src/3-analyse/syntax/directives.js";
import { ancestorsOf } from "../../../src/3-analyse/syntax/tree.js";
import type { ProjectView } from "../../../src/4-plan/transform.js";
import type { Candidate } from "../model.js";

/** These leave a function's code as it is written, or are the subject of `use-server`. */
const knownDirective = /^use (strict|client|server|cache(: ?[\w-]+)?)$/;

/** A directive that we do not know, over the function, over a call of it, or in a file that exports it. */
export function refusalByDirective({ declaration }: Candidate, uses: Uses, project: ProjectView): Refusal | undefined {
  const exporters = uses.exports.flatMap(({ file }) => project.open(file)?.source ?? []);
  const directive = [declaration, ...uses.calls, ...exporters]
    .flatMap((node) => [node, ...ancestorsOf(node)])
    .flatMap(directivesOf)
    .find(({ text }) => !knownDirective.test(text));
  if (!directive) return undefined;
  const message = `"${directive.text}" ${project.describePlace(directive)} hands it or its caller to a compiler`;
  return { reason: "unknown-directive", message };
}
