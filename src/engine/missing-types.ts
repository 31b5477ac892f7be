import { isTypeScriptFile } from "../0-base/file-kinds.js";
import { groupBy } from "../0-base/group-by.js";
import { installedManifest, type Package } from "../0-base/packages.js";
import { relativePath } from "../0-base/paths.js";
import type { Document } from "../4-plan/edits/document.js";
import type { Workspace } from "./workspace.js";

const mostNamed = 3;

function listed(names: readonly string[]): string {
  const rest = names.length - mostNamed;
  return names.slice(0, mostNamed).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}

/** The dependencies that would give these files types. A sibling package is read from its sources instead. */
function missingDependencies({ folder, manifest }: Package, documents: Document[], workspace: Workspace): string[] {
  const isImported = (name: string): boolean =>
    documents.some(({ original }) => ['"', "'"].some((quote) => original.includes(quote + name)));
  return Object.keys({ ...manifest.dependencies, ...manifest.devDependencies }).filter(
    (name) =>
      !installedManifest(name, folder) &&
      (name.startsWith("@types/") || isImported(name)) &&
      !workspace.resolver.isInWorkspace(name),
  );
}

/** Says where the type check had less to go on than the project's own will. */
export function missingTypesNotices(workspace: Workspace): string[] {
  const { documents, job, ledger, packages, units } = workspace;
  const isChecked = (path: string): boolean => isTypeScriptFile(path) || units.of(path).options.checkJs === true;
  const withSites = [...new Set(ledger.entries.map(({ document }) => document.path))].filter(isChecked);
  const configs = new Set(withSites.flatMap((path) => units.of(path).config ?? []));
  const homes = new Set(withSites.map((path) => packages.of(path).folder));
  const byPackage = groupBy(documents.values(), ({ path }) => packages.of(path).folder);
  const missing = [...homes].flatMap((folder) => {
    const own = byPackage.get(folder) ?? [];
    return own[0] ? missingDependencies(packages.of(own[0].path), own, workspace) : [];
  });
  const notices = [...configs]
    .filter(({ missingBases }) => missingBases.length > 0)
    .map(({ path, missingBases }) => {
      const names = missingBases.map((base) => (base.startsWith(job.cwd) ? relativePath(job.cwd, base) : base));
      return `${relativePath(job.cwd, path)} extends ${listed(names)}, which is missing. Verification is weaker: strict options were assumed.`;
    });
  if (missing.length > 0) {
    notices.push(
      `Not installed: ${listed([...new Set(missing)])}. Verification is weaker without their types, and sites that rest ` +
        "on them are left alone. Install the dependencies and run again.",
    );
  }
  return notices;
}
