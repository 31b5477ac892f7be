import { contains } from "../../src/analysis/tree.js";
import { ts } from "../../src/compiler/ts.js";
import type { ProjectView, Refusal } from "../../src/engine/transform.js";
import { declaredDependencies } from "../../src/project/packages.js";
import { relativePath } from "../../src/project/paths.js";
import type { Uses } from "../../src/uses/uses.js";
import { conventions } from "./conventions.js";
import type { Candidate } from "./model.js";
import { holderOf } from "./shape.js";

function hasUseServer(statements: readonly ts.Statement[] | undefined): boolean {
  const isDirective = (node: ts.Statement): boolean =>
    ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression);
  const end = statements?.findIndex((node) => !isDirective(node)) ?? 0;
  return (statements ?? [])
    .slice(0, end === -1 ? undefined : end)
    .some((node) => /^["']use (server|cache)/.test(node.getText()));
}

export function isServerAction({ declaration: { body } }: Candidate, uses: Uses, project: ProjectView): boolean {
  return (
    (ts.isBlock(body) && hasUseServer(body.statements)) ||
    uses.exports.some(({ file }) => hasUseServer(project.open(file)?.source.statements))
  );
}

export function frameworkCalling({ file, name }: Uses["exports"][number], project: ProjectView): string | undefined {
  const home = project.packageOf(file);
  const path = relativePath(home.folder, file).replace(/\.\w+$/, "");
  const dependencies = Object.keys(declaredDependencies(home));
  return conventions.find(
    (convention) =>
      convention.files.test(path) &&
      convention.exports.test(name) &&
      (!convention.dependencies || dependencies.some((dependency) => convention.dependencies?.test(dependency))),
  )?.framework;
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
  if (isOpenMember(candidate)) {
    // An instance can leave the package although its class does not.
    const dependents = project.imports.dependentsOf([path]);
    const isOffered = (file: string): boolean =>
      dependents.has(file) && /\bexports?\b/.test(project.textOf(file) ?? "");
    if ([...project.entryPointsOf(path)].some(isOffered))
      return { reason: "public-api", message: "Users of the package may get hold of an instance" };
  }
  const isCalled = [...uses.calls].some(
    (call) => call.getSourceFile().fileName !== path || !contains(candidate.declaration, call),
  );
  return !isCalled && (uses.exports.length > 0 || isOpenMember(candidate)) ? { reason: "no-callers" } : undefined;
}
