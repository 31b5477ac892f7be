import { cachedPer } from "../0-base/cached-per.js";
import { ts } from "../2-load/compiler/ts.js";
import { isWritten, lastName } from "../3-analyse/syntax/expressions.js";
import { ancestorsOf, isClosure, nodeAt, walk } from "../3-analyse/syntax/tree.js";
import { lineStart } from "../3-analyse/syntax/trivia.js";
import type { Edit } from "../4-plan/edits/code.js";
import type { Rendering } from "../4-plan/edits/rendering.js";
import type { Fault } from "./versions.js";

export interface Suspect {
  site: ts.Node;
  edits: readonly Edit[];
}

const namesWrittenIn = cachedPer((site: ts.Node) => {
  const names = new Set<string | undefined>();
  walk(site, (node) => {
    if ((ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) && isWritten(node)) names.add(lastName(node));
  });
  return names;
});

function wordsOnLine(text: string, position: number): string[] {
  const end = text.indexOf("\n", position);
  return text.slice(lineStart(text, position), end === -1 ? undefined : end).match(/#?[\p{ID_Continue}$]+/gu) ?? [];
}

/** Gives a function that names the changes, in source order, that can have caused a fault. */
export function blamer<T extends Suspect>(
  changes: readonly T[],
  source: ts.SourceFile,
  rendering: Rendering,
): (fault: Fault) => readonly T[] {
  const byEdit = new Map(changes.flatMap((change) => change.edits.map((edit) => [edit, change] as const)));
  const byScope = new Map<ts.Node, T[]>();
  for (const change of changes) {
    for (const scope of ancestorsOf(change.site).filter((node) => isClosure(node) || ts.isSourceFile(node))) {
      if (!byScope.has(scope)) byScope.set(scope, []);
      byScope.get(scope)?.push(change);
    }
  }
  return ({ position }) => {
    const edit = rendering.editAt(position);
    const holder = edit && byEdit.get(edit);
    const origin = rendering.positionBefore(position);
    const node = holder?.site ?? nodeAt(source, origin);
    const near = [node, ...ancestorsOf(node)].map((scope) => byScope.get(scope)).find(Boolean) ?? changes;
    // An assignment that moved can spoil a type further down, even inside another site.
    const words = wordsOnLine(rendering.text, position);
    const writers = near.filter(
      (change) =>
        change !== holder && change.site.end <= origin && words.some((word) => namesWrittenIn(change.site).has(word)),
    );
    if (holder) return [...writers, holder];
    return writers.length > 0 ? writers : near;
  };
}
