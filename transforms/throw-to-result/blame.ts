import { ts } from "../../src/2-load/compiler/ts.js";
import { ancestorsOf, contains, isClosure, nodeAt } from "../../src/3-analyse/syntax/tree.js";
import type { LinkedFault, ProjectView } from "../../src/4-plan/transform.js";
import type { Decisions } from "./decisions.js";
import type { Edits } from "./edits/edits.js";
import { hasRelatives, type Arrival, type Candidate } from "./model.js";

/** What is most likely to have caused a type error: the owner of its edit, or else the nearest change above it. */
export function suspectsOf(
  { path, position, edit }: LinkedFault,
  { converted, treatments }: Decisions,
  edits: Edits,
  project: ProjectView,
): readonly (Candidate | Arrival)[] {
  const owner = edits.all.find((owned) => owned.edit === edit)?.owner;
  if (owner) return "declaration" in owner ? [owner] : owner;

  const source = project.open(path)?.source;
  const calls = [...treatments.keys()].filter(({ file }) => file.source === source);
  const own = [...converted.values()].filter(({ file }) => file.source === source);
  const node = source && nodeAt(source, position);
  const statement = node && [node, ...ancestorsOf(node)].find((above) => ts.isStatement(above) && !ts.isBlock(above));
  const scopes = node ? ancestorsOf(node).filter((above) => isClosure(above) || ts.isSourceFile(above)) : [];
  for (const scope of statement ? [statement, ...scopes] : scopes) {
    const inside = calls.filter((call) => contains(scope, call.node));
    const call = inside.findLast((each) => each.node.pos <= position) ?? (scope === statement ? inside[0] : undefined);
    // What a thunk gives is used below it, so the thunk as a whole is nearer than any call in it.
    const thunk = own
      .filter(
        ({ guard }) =>
          guard && contains(scope, guard.node) && guard.node.end <= position && guard.node.end >= (call?.node.end ?? 0),
      )
      .sort((a, b) => b.declaration.end - a.declaration.end)[0];
    const suspect = thunk ?? call ?? converted.get(scope);
    if (suspect) return [suspect];
  }
  if (calls.length + own.length > 0) return [...calls, ...own];
  const changesTypes = (candidate: Candidate): boolean =>
    !edits.returnTypes.get(candidate) || hasRelatives(candidate.group);
  const upstream = [...converted.values()].filter(
    (candidate) => changesTypes(candidate) && project.imports.dependentsOf([candidate.file.source.fileName]).has(path),
  );
  return upstream.length > 0 ? upstream : [...converted.values()];
}
