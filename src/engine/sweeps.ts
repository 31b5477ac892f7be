import type { Unit } from "../2-load/units.js";
import type { Document } from "../4-plan/edits/document.js";
import type { Transform } from "../4-plan/transform.js";
import type { Compilers } from "./compilers.js";
import { runLinkedPastCrashes } from "./run-linked-past-crashes.js";
import { runLocal } from "./run-local.js";
import type { Workspace } from "./workspace.js";

const mostSweeps = 4;

/** The documents in which a local transform has left a site. Only there can it find more to do. */
function withOpenSites(transforms: readonly Transform[], workspace: Workspace): Set<Document> {
  const local = new Set(transforms.filter(({ kind }) => kind === "local").map(({ name }) => name));
  const open = workspace.ledger.skippedEntries.filter(({ transform }) => local.has(transform));
  return new Set(open.map(({ document }) => document));
}

/**
 * One transform's edits can open a site to another. Going on until all have seen the final text is what makes
 * a second run change nothing.
 */
export function sweepUntilSettled(
  transforms: readonly Transform[],
  documentsByUnit: readonly (readonly [Unit, Document[]])[],
  compilers: Compilers,
  workspace: Workspace,
): void {
  const all = documentsByUnit.flatMap(([, documents]) => documents);
  const seen = new Map(transforms.map((transform) => [transform, new Map<Document, string>()]));
  const progress = (path: string): void => workspace.progress.finish([path]);
  let isLinkedDue = true;
  for (let sweep = 0; sweep < mostSweeps; sweep++) {
    const open = sweep === 0 ? new Set(all) : withOpenSites(transforms, workspace);
    for (const transform of transforms) {
      workspace.progress.report(transform.name);
      if (transform.kind === "linked") {
        if (isLinkedDue) isLinkedDue = runLinkedPastCrashes(transform, all, compilers, workspace, progress);
        compilers.releaseOthers();
        continue;
      }
      const texts = seen.get(transform) as Map<Document, string>;
      for (const [unit, documents] of documentsByUnit) {
        const due = documents.filter((document) => open.has(document) && texts.get(document) !== document.text);
        const before = due.map(({ text }) => text);
        runLocal(transform, due, compilers.of(unit), workspace, progress);
        if (due.some(({ text }, at) => text !== before[at])) isLinkedDue = true;
        for (const document of due) texts.set(document, document.text);
      }
    }
  }
}
