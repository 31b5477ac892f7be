import { ancestorsOf, cachedPer, nodeAt } from "../analysis/tree.js";
import { isTypeChecked } from "../compiler/options.js";
import { excessOf } from "../compiler/parse.js";
import { ts } from "../compiler/ts.js";
import type { Rendering } from "../edits/rendering.js";
import { mayLeaveUnused, regionsAfter } from "./regions.js";

/** One version of a file, in a program. */
export interface Version {
  source: ts.SourceFile;
  program: ts.Program;
}

/** Something that edits broke, at a position in the new text. */
export interface Fault {
  position: number;
  message: string;
}

export function versionIn(program: ts.Program, path: string): Version {
  const source = program.getSourceFile(path);
  if (!source) throw new Error(`the compiler did not load ${path}`);
  return { source, program };
}

export function describeDiagnostic({ code, messageText }: ts.Diagnostic): string {
  return `TS${code}: ${typeof messageText === "string" ? messageText : messageText.messageText}`;
}

/** The compiler can check chosen nodes only, as editors ask it to, though its published types do not say so. */
type RegionCheck = (
  source: ts.SourceFile,
  token: undefined,
  nodes: readonly ts.Node[] | undefined,
) => readonly ts.Diagnostic[];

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
  cancel(({ code }, position) => `${code} ${position}`);
  // An old error moves when the token that it points at is rewritten.
  cancel(describeDiagnostic);
  return added.map((error) => ({ position: error.start ?? 0, message: describeDiagnostic(error) }));
}

const inFull = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.InTypeAlias;

const inferredReturnTypes = cachedPer(({ source, program }: Version) => {
  const checker = program.getTypeChecker();
  return cachedPer((node: ts.SignatureDeclaration): string => {
    const signature = checker.getSignatureFromDeclaration(node);
    return signature ? checker.typeToString(signature.getReturnType(), source, inFull) : "";
  });
});

/** The members of a union print in the order that the checker met them, which says nothing. */
function inAnyOrder(type: string): string {
  return [...new Set(type.match(/[^\s|()<>;]+/g))].sort().join(" ");
}

const exportedTypes = cachedPer(({ source, program }: Version): Map<string, string> => {
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(source);
  const typeOf = (symbol: ts.Symbol): string => checker.typeToString(checker.getTypeOfSymbol(symbol), source, inFull);
  return new Map(
    [...(module?.exports?.values() ?? [])]
      .filter(({ flags }) => flags & (ts.SymbolFlags.Variable | ts.SymbolFlags.Property | ts.SymbolFlags.Alias))
      .map((symbol) => [symbol.name, typeOf(symbol)]),
  );
});

/** Code outside any function can change the type that an exported variable is inferred to have. */
function changedExport(before: Version, after: Version): string | undefined {
  for (const [name, was] of exportedTypes(before)) {
    const is = exportedTypes(after).get(name) ?? was;
    if (inAnyOrder(was) !== inAnyOrder(is)) return `The type of the export ${name} would change from ${was} to ${is}`;
  }
  return undefined;
}

/**
 * A fault if an export or a function around `site` now infers another type. Keeping those the same is what
 * makes it enough to check the edited file alone.
 */
export function changedInferredType(
  site: ts.Node,
  before: Version,
  after: Version,
  rendering: Rendering,
): { declaration: ts.Node; message: string } | undefined {
  const options = before.program.getCompilerOptions();
  if (!isTypeChecked(before.source, options)) return undefined;
  const functions = ancestorsOf(site).filter(ts.isFunctionLike);
  const message = functions.length === 0 ? changedExport(before, after) : undefined;
  if (message) return { declaration: before.source, message };
  for (const old of functions) {
    const position = rendering.positionAfter(old.getStart());
    if (old.type || ts.isConstructorDeclaration(old) || position === undefined) continue;
    const token = nodeAt(after.source, position);
    const current = [token, ...ancestorsOf(token)].find(ts.isFunctionLike);
    if (!current) continue;
    const [was, is] = [inferredReturnTypes(before)(old), inferredReturnTypes(after)(current)];
    if (inAnyOrder(was) !== inAnyOrder(is))
      return { declaration: old, message: `The inferred return type would change from ${was} to ${is}` };
  }
  return undefined;
}
