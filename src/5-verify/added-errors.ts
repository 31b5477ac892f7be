import { fence, piecesOf } from "../0-model/component-script.js";
import { excessOf } from "../2-load/compiler/parse.js";
import { ts } from "../2-load/compiler/ts.js";
import { describeDiagnostic } from "../2-load/syntax-errors.js";
import { isInComponent } from "../3-analyse/syntax/component-syntax.js";
import type { Rendering } from "../4-plan/edits/rendering.js";
import { mayLeaveUnused, regionsAfter } from "./regions.js";
import type { Fault, Version } from "./versions.js";

/** The compiler can check chosen nodes only, as editors ask it to, though its published types do not say so. */
type RegionCheck = (
  source: ts.SourceFile,
  token: undefined,
  nodes: readonly ts.Node[] | undefined,
) => readonly ts.Diagnostic[];

/** A checker guesses at the spelling of only its first ten unknown names, and a new name may be its guess. */
const [unknownName, unknownNameWithGuess] = [2304, 2552];

function errorsIn({ source, program }: Version, regions: readonly ts.Node[] | undefined): ts.Diagnostic[] {
  const { isolatedDeclarations } = program.getCompilerOptions();
  const isInRegion = ({ start = 0 }: ts.Diagnostic): boolean =>
    regions?.some(({ pos, end }) => pos <= start && start < end) ?? true;
  return [
    ...program.getSyntacticDiagnostics(source),
    ...(program.getSemanticDiagnostics as RegionCheck)(source, undefined, regions).filter(isInRegion),
    ...(isolatedDeclarations ? program.getDeclarationDiagnostics(source) : []),
  ].filter(({ category }) => category === ts.DiagnosticCategory.Error);
}

function gapsOf({ source }: Version): string {
  return piecesOf(source.text).gaps.join(fence);
}

/**
 * The errors that a file has after its edits and did not have before. The old text is checked only if need be,
 * and with `regions`, which are nodes of the old text, nothing outside them is.
 */
export function addedErrors(
  before: Version,
  after: Version,
  rendering: Rendering | undefined,
  regions?: readonly ts.Node[],
): Fault[] {
  const excess = excessOf(after.source);
  if (excess) return [{ position: excess.position ?? 0, message: `The file would go past a limit: ${excess.cause}` }];
  if (isInComponent(after.source) && gapsOf(before) !== gapsOf(after))
    return [{ position: 0, message: "The rewrite would reach outside the component's script" }];
  // Making the checker is what gives the nodes their parents.
  after.program.getTypeChecker();
  let edited = regions && rendering && regionsAfter(regions, after.source, rendering);
  if (regions && edited && mayLeaveUnused(before, regions, after, edited)) edited = undefined;
  let added = errorsIn(after, edited);
  if (added.length === 0) return [];
  let known = errorsIn(before, edited && regions);
  const cancel = (keyOf: (error: ts.Diagnostic, position: number) => string): void => {
    const unmatched = new Map<string, ts.Diagnostic[]>();
    for (const error of known) {
      const key = keyOf(error, error.start ?? 0);
      unmatched.set(key, [...(unmatched.get(key) ?? []), error]);
    }
    added = added.filter((error) => {
      const position = error.start ?? 0;
      return !unmatched.get(keyOf(error, rendering?.positionBefore(position) ?? position))?.pop();
    });
    known = [...unmatched.values()].flat();
  };
  cancel(({ code }, position) => `${code === unknownNameWithGuess ? unknownName : code} ${position}`);
  // An old error moves when the token that it points at is rewritten.
  cancel(describeDiagnostic);
  return added.map((error) => ({
    position: error.start ?? 0,
    message: describeDiagnostic(error),
    details: ts.flattenDiagnosticMessageText(error.messageText, "\n"),
  }));
}
