import { groupBy } from "../0-base/group-by.js";
import { relativePath } from "../0-base/paths.js";
import { ts } from "../2-load/compiler/ts.js";
import type { Upgrade } from "../4-plan/imports/runtime-upgrade.js";
import type { Workspace } from "./workspace.js";

const usesGuard = /\b(tryResult(Async)?|wasThrown|Caught|Thrown)\b/;

/** The runtime files of format 1 whose guards or new types the rewritten files use. */
export function neededUpgrades(workspace: Workspace): Map<string, Upgrade> {
  const needed = new Map<string, Upgrade>();
  for (const [path, importers] of workspace.runtimeImporters) {
    const upgrade = workspace.upgrades.of(path);
    if (upgrade && [...importers].some((file) => usesGuard.test(workspace.read(file) ?? ""))) needed.set(path, upgrade);
  }
  return needed;
}

function errorCount(program: ts.Program, path: string): number {
  const source = program.getSourceFile(path);
  const found = source ? program.getSemanticDiagnostics(source) : [];
  return found.filter(({ category }) => category === ts.DiagnosticCategory.Error).length;
}

/** A file that compiled better before the upgrade. The migration's own checks had the new runtime on both sides. */
function fileHarmedBy(runtime: string, workspace: Workspace): string | undefined {
  const { job, imports, units, documents } = workspace;
  const original = new Map([...documents.values()].map((document) => [document.path, document.original]));
  const users = [...imports.dependentsOf([runtime])].filter(
    (file) =>
      file !== runtime && !imports.isOutsider(file) && usesGuard.test(original.get(file) ?? job.readText(file) ?? ""),
  );
  const affected = new Set([runtime, ...imports.dependentsOf(users)]);
  for (const [unit, files] of groupBy(
    [...affected].filter((file) => !imports.isOutsider(file)),
    (file) => units.of(file),
  )) {
    const compiler = workspace.compilerFor(unit);
    const after = compiler.program(original);
    const failing = files
      .filter((file) => errorCount(after, file) > 0)
      .map((file) => [file, errorCount(after, file)] as const);
    if (failing.length === 0) continue;
    const before = compiler.program(new Map([...original, [runtime, job.readText(runtime) ?? ""]]));
    const harmed = failing.find(([file, count]) => count > errorCount(before, file));
    if (harmed) return harmed[0];
  }
  return undefined;
}

/** The upgrades that would add a type error to code that was there before, each with the reason. */
export function harmfulUpgrades(workspace: Workspace): Map<string, string> {
  const harmful = new Map<string, string>();
  for (const [path, upgrade] of neededUpgrades(workspace)) {
    const file = "text" in upgrade && fileHarmedBy(path, workspace);
    if (file) harmful.set(path, `the new types would add an error to ${relativePath(workspace.job.cwd, file)}`);
  }
  return harmful;
}
