import type { Refusal } from "../../../src/0-model/reasons/index.js";
import { ts } from "../../../src/2-load/compiler/ts.js";
import { exportsOfMock } from "../../../src/3-analyse/reach/module-links.js";
import type { Uses } from "../../../src/3-analyse/reach/uses.js";
import { identifiersNamed } from "../../../src/3-analyse/syntax/identifiers.js";
import type { ProjectView } from "../../../src/4-plan/transform.js";
import type { Candidate, Double } from "../model.js";

/** Jest lets a factory use only those names of its file that start with `mock`. */
export function adapterName(isAsync: boolean): string {
  return isAsync ? "mockResolvingOk" : "mockReturningOk";
}

export function declaresAdapter(isAsync: boolean, source: ts.SourceFile): boolean {
  return source.statements.some((node) => ts.isFunctionDeclaration(node) && node.name?.text === adapterName(isAsync));
}

function standInAt(specifier: ts.Node, name: string, isAsync: boolean, project: ProjectView): Double | undefined {
  const source = specifier.getSourceFile();
  const file = project.open(source.fileName);
  const exported = exportsOfMock(specifier) ?? [];
  const [member, other] = exported.filter((each) => each.name?.getText() === name);
  const node =
    member &&
    (ts.isPropertyAssignment(member) ? member.initializer : ts.isShorthandPropertyAssignment(member) && member.name);
  // Through `this`, one export could call another.
  const usesThis = exported.some((each) => /\bthis\b/.test(each.getText()));
  const isNameFree = declaresAdapter(isAsync, source) || identifiersNamed(adapterName(isAsync), source).length === 0;
  // A factory runs before the imports of its file, so the success is a literal, which only the bundled Result is.
  const suits =
    file?.source === source && file.spell.target.from === undefined && !project.editObstacle(source.fileName);
  return node && suits && !other && !usesThis && isNameFree ? { kind: "export", node, file } : undefined;
}

/** If all that holds the function is factories of mocked modules, what each exports in its place. */
export function standInsFor(
  holds: readonly Refusal[],
  { mocks }: Uses,
  { isAsync }: Candidate,
  project: ProjectView,
): Double[] | undefined {
  const standIns = holds.map((hold) => {
    const { specifier, path: [name, ...inner] = [] } = mocks.get(hold) ?? {};
    return specifier && name && inner.length === 0 ? standInAt(specifier, name, isAsync, project) : undefined;
  });
  if (!standIns.every((each) => each !== undefined)) return undefined;
  return [...new Map(standIns.map((each) => [each.node, each])).values()];
}
