import { ts } from "../2-load/compiler/ts.js";
import { calleeName } from "../3-analyse/syntax/expressions.js";
import { findAll, findInOwnCode } from "../3-analyse/syntax/tree.js";
import type { Transform } from "../4-plan/transform.js";
import type { Workspace } from "./workspace.js";

/** For each file, where its chosen try statements start in the text on disk. */
export type ChosenTries = ReadonlyMap<string, ReadonlySet<number>>;

/** The try statements whose block calls a function that this run converted. */
export function triesAroundConverted({ ledger, documents }: Workspace): ChosenTries {
  const converted = new Set(
    ledger.entries.flatMap(({ report }) => (report.status === "converted" && report.name) || []),
  );
  const chosen = new Map<string, Set<number>>();
  for (const document of documents.values()) {
    const { path, original, text } = document;
    if (text === original) continue;
    const now = (position: number): number => document.currentPosition(position) ?? NaN;
    // Another function may have the same name, but the block around a call of that one has not been edited.
    const isEdited = (block: ts.Block): boolean =>
      text.slice(now(block.getStart()), now(block.end - 1) + 1) !== block.getText();
    const tries = findAll(ts.createSourceFile(path, original, ts.ScriptTarget.Latest, true), ts.isTryStatement).filter(
      ({ tryBlock, catchClause }) =>
        catchClause &&
        isEdited(tryBlock) &&
        findInOwnCode(tryBlock, ts.isCallExpression).some((call) => converted.has(calleeName(call) ?? "")),
    );
    if (tries.length > 0) chosen.set(path, new Set(tries.map((statement) => statement.getStart())));
  }
  return chosen;
}

/** The transform, blind to every other try statement. */
export function limitedTo(tries: ChosenTries, transform: Transform, { documents }: Workspace): Transform {
  if (transform.kind === "linked") return transform;
  const findSites = (source: ts.SourceFile): ts.Node[] => {
    const [starts, document] = [tries.get(source.fileName), documents.get(source.fileName)];
    if (!starts || !document) return [];
    return transform.findSites(source).filter((site) => starts.has(document.originalPosition(site.getStart(source))));
  };
  return { ...transform, findSites };
}
