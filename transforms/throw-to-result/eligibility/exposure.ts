import { declaredDependencies } from "../../../src/0-base/packages.js";
import { relativePath } from "../../../src/0-base/paths.js";
import type { Convention } from "../../../src/0-frameworks/framework.js";
import { frameworks } from "../../../src/0-frameworks/index.js";
import type { Refusal } from "../../../src/0-model/reasons/index.js";
import { ts } from "../../../src/2-load/compiler/ts.js";
import { exportForUnseenHost } from "../../../src/3-analyse/reach/idle-exports.js";
import { holderOf } from "../../../src/3-analyse/reach/typed/families.js";
import type { Uses } from "../../../src/3-analyse/reach/uses.js";
import { directivesOf } from "../../../src/3-analyse/syntax/directives.js";
import { contains } from "../../../src/3-analyse/syntax/tree.js";
import type { ProjectView } from "../../../src/4-plan/transform.js";
import type { Candidate } from "../model.js";
import { isInTests } from "./own-reasons.js";

function hasUseServer(node: ts.Node | undefined): boolean {
  return node !== undefined && directivesOf(node).some(({ text }) => /^use (server|cache)/.test(text));
}

export function isServerAction({ declaration }: Candidate, uses: Uses, project: ProjectView): boolean {
  return hasUseServer(declaration) || uses.exports.some(({ file }) => hasUseServer(project.open(file)?.source));
}

export function frameworkCalling({ file, name }: Uses["exports"][number], project: ProjectView): string | undefined {
  const home = project.packageOf(file);
  const path = relativePath(home.folder, file).replace(/\.\w+$/, "");
  const dependencies = Object.keys(declaredDependencies(home));
  const applies = ({ files, exports, dependencies: needed }: Convention): boolean =>
    (files?.test(path) ?? true) &&
    (exports?.test(name) ?? true) &&
    (!needed || dependencies.some((dependency) => needed.test(dependency)));
  return frameworks.find(({ calledExports }) => calledExports?.some(applies))?.name;
}

/** A member that code outside the class can name. */
export function isOpenMember({ declaration }: Candidate): boolean {
  const holder = holderOf(declaration);
  if (!ts.isClassElement(holder) || (holder.name && ts.isPrivateIdentifier(holder.name))) return false;
  return !(ts.getCombinedModifierFlags(holder) & ts.ModifierFlags.Private);
}

/** Why code outside the project may call the function. `--public-api` lifts all of these. */
export function exposureOf(candidate: Candidate, uses: Uses, project: ProjectView): Refusal | undefined {
  if (isServerAction(candidate, uses, project)) return { reason: "use-server" };
  const path = candidate.file.source.fileName;
  // A runner that loads a class, as for a migration, knows its methods by name.
  const asMethod = isOpenMember(candidate) ? [{ file: path, name: candidate.name }] : [];
  for (const exported of [...uses.exports, ...asMethod]) {
    const framework = frameworkCalling(exported, project);
    if (framework) return { reason: "framework-convention", message: `\`${exported.name}\` is called by ${framework}` };
  }
  const entry = uses.exports.find(({ file }) => project.entryPointsOf(file).has(file));
  if (entry)
    return {
      reason: "public-api",
      message: `It is exported by the entry point ${project.describePlace(entry.file).replace(/^in /, "")}`,
    };

  return undefined;
}

/** The last doubt about a function that could otherwise change. `--public-api` lifts it. */
export function refusalForUnseenHost(uses: Uses, project: ProjectView): Refusal | undefined {
  for (const { file } of project.publicApi ? [] : uses.exports) {
    const idle = exportForUnseenHost(file, project);
    if (idle === undefined) continue;
    const message = `Nothing uses the export \`${idle}\` ${project.describePlace(file)}, so code out of sight may load that file`;
    return { reason: "caller-out-of-reach", message };
  }
  return undefined;
}

/** A method or an export with no visible caller, tests aside, has an invisible one. */
export function refusalForNoCallers(
  members: readonly Candidate[],
  calls: Iterable<ts.Node>,
  project: ProjectView,
): Refusal | undefined {
  const isWithin = (call: ts.Node, { declaration }: Candidate): boolean =>
    call.getSourceFile() === declaration.getSourceFile() && contains(declaration, call);
  const isCalled = [...calls].some(
    (call) => !isInTests(call, project) && !members.some((member) => isWithin(call, member)),
  );
  const isOffered = members.some(({ isExported, group }) => isExported || group.family);
  return !isCalled && isOffered && !project.publicApi ? { reason: "no-callers" } : undefined;
}
