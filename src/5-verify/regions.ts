import { ts } from "../2-load/compiler/ts.js";
import { variablesOf } from "../3-analyse/semantics/variables.js";
import { countNamed, isScopedName } from "../3-analyse/syntax/identifiers.js";
import { ancestorsOf, findAll, nodeAt } from "../3-analyse/syntax/tree.js";
import { directivesIn } from "../4-plan/comments/directives.js";
import type { Edit } from "../4-plan/edits/code.js";
import type { Rendering } from "../4-plan/edits/rendering.js";
import type { Version } from "./versions.js";

/** Whether the types that other code sees of a function stay as they are, whatever changes in its body. */
export type IsSealed = (declaration: ts.SignatureDeclaration) => boolean;

/** The top-level statement, or the member of a top-level class, that holds a position. */
function outermostAt(source: ts.SourceFile, position: number): ts.Node | undefined {
  const node = nodeAt(source, position);
  const [, statement, member] = [node, ...ancestorsOf(node)].reverse();
  // Whether fields are initialised is checked with the class, not with its constructor.
  const isMethod =
    member && ts.isClassDeclaration(member.parent) && (ts.isMethodDeclaration(member) || ts.isAccessor(member));
  return isMethod ? member : statement;
}

/** The directive may stand above the region, or above a line that the region shares. */
function expectsErrors(region: ts.Node): boolean {
  return directivesIn(region.getSourceFile()).some(
    ({ text, covered }) =>
      text.includes("@ts-expect-error") && covered.start < region.end && covered.end > region.getStart(),
  );
}

/**
 * The parts of a file outside which these edits cannot add an error. Undefined when that may happen anywhere:
 * the edits are to top-level code, or under a directive that is judged only with the file as a whole.
 */
export function regionsOf(
  source: ts.SourceFile,
  edits: readonly Edit[],
  options: ts.CompilerOptions,
  isSealed: IsSealed,
): ts.Node[] | undefined {
  if (options.isolatedDeclarations) return undefined;
  const regions = new Set<ts.Node>();
  for (const { start } of edits) {
    const region = outermostAt(source, start);
    if (region && regions.has(region)) continue;
    const node = nodeAt(source, start);
    const owner = region && [node, ...ancestorsOf(node, region.parent)].findLast(ts.isFunctionLike);
    if (!owner || !isSealed(owner) || expectsErrors(region)) return undefined;
    regions.add(region);
  }
  return [...regions];
}

/** The same parts in the edited file, and the imports that the edits brought. */
export function regionsAfter(
  regions: readonly ts.Node[],
  edited: ts.SourceFile,
  rendering: Rendering,
): ts.Node[] | undefined {
  const moved = regions.map((region) => {
    const position = rendering.positionAfter(region.getStart());
    return position === undefined ? undefined : outermostAt(edited, position);
  });
  const isImport = (node: ts.Statement): boolean =>
    ts.isImportDeclaration(node) ||
    (ts.isVariableStatement(node) && /^const \{[^}]*\} = require\(/.test(node.getText()));
  const imports = edited.statements.filter((node) => isImport(node) && rendering.isEdited(node.getStart(), node.end));
  return moved.every((region) => region !== undefined) ? [...imports, ...moved] : undefined;
}

function unreadVariables(regions: readonly ts.Node[], checker: ts.TypeChecker): number {
  const variables = variablesOf(checker);
  const declarations = regions
    .flatMap((region) => findAll(region, ts.isIdentifier))
    .filter((name) => (name.parent as ts.NamedDeclaration).name === name);
  const declared = new Set(declarations.flatMap((name) => (isScopedName(name) ? (variables.of(name) ?? []) : [])));
  return [...declared].filter(({ references, writes }) => references.length === writes.length).length;
}

/** Whether the edits may have left something unused, which the compiler reports only for a file as a whole. */
export function mayLeaveUnused(
  before: Version,
  regions: readonly ts.Node[],
  after: Version,
  edited: readonly ts.Node[],
): boolean {
  const { noUnusedLocals, noUnusedParameters } = after.program.getCompilerOptions();
  if (!noUnusedLocals && !noUnusedParameters) return false;
  const names = new Set(regions.flatMap((region) => findAll(region, ts.isIdentifier)).map(({ text }) => text));
  return (
    [...names].some(
      (name) =>
        countNamed(name, after.source) === 1 &&
        countNamed(name, before.source) > 1 &&
        !edited.some((region) => countNamed(name, region) > 0),
    ) ||
    unreadVariables(edited, after.program.getTypeChecker()) > unreadVariables(regions, before.program.getTypeChecker())
  );
}
