import { hasStrictFlag } from "../../../src/2-load/compiler/options.js";
import { ts } from "../../../src/2-load/compiler/ts.js";
import type { Variable } from "../../../src/3-analyse/semantics/variables.js";
import { isWritten } from "../../../src/3-analyse/syntax/expressions.js";
import { contains, ownerOf } from "../../../src/3-analyse/syntax/tree.js";
import { indentationAt, startsLine } from "../../../src/3-analyse/syntax/trivia.js";
import type { Edit } from "../../../src/4-plan/edits/code.js";
import { staysNarrowed } from "../narrowing/narrowing.js";
import { union } from "../return-type.js";
import type { TrySite } from "../site.js";
import type { Split } from "../split.js";
import { namesIn } from "../tail.js";
import { evolvedType, evolves, isEvolvingList } from "./evolving.js";
import { withImports } from "./printed-types.js";
import { canStartUnset, mayBeNull } from "./unset-start.js";

function annotate({ declaration }: Variable, type: string, { file }: TrySite): Edit[] {
  const { end } = declaration.name;
  if (file.isTypeScript) return [{ start: end, end, code: [": ", withImports(type)] }];
  const { text } = file.source;
  const statement = declaration.parent.parent;
  const isAlone = (declaration.parent as ts.VariableDeclarationList).declarations.length === 1;
  const start = (isAlone ? statement : declaration).getStart();
  const gap = isAlone && startsLine(text, start) ? `\n${indentationAt(text, start)}` : " ";
  return type.includes("*/") ? [] : [{ start, end: start, code: `/** @type {${type}} */${gap}` }];
}

/** Drops the first value. `undefined` joins the type, and takes the place of a `null` that nothing else assigns. */
function unset({ declaration, writes }: Variable, type: string, site: TrySite): Edit {
  const getsNull = writes.some(({ parent }) => !ts.isBinaryExpression(parent) || mayBeNull(parent.right, site));
  const kept = getsNull ? type : type.replace(/^null \| | \| null$/, "");
  const text = /(^| \| )undefined( \| null)?$/.test(kept)
    ? kept
    : kept.includes(" | ")
      ? `${kept} | undefined`
      : union(kept, "undefined");
  return { start: declaration.name.end, end: declaration.end, code: [": ", withImports(text)] };
}

/** Whether the thunk assigns the variable out of the compiler's sight, and the function's own code reads it later. */
function isAssignedUnseen(variable: Variable, split: Split, { owner }: TrySite): boolean {
  const end = split.guarded.at(-1)?.end ?? 0;
  const isGuarded = (use: ts.Node): boolean => split.guarded.some((statement) => contains(statement, use));
  return (
    variable.writes.some((write) => write !== split.liftedTarget && isGuarded(write)) &&
    variable.references.some((use) => use.pos >= end && !isWritten(use) && ownerOf(use) === owner)
  );
}

/** Changes the declarations of the outer variables whose types the compiler can no longer follow through the thunk. */
export function restateDeclarations(split: Split, captured: ReadonlySet<ts.Node>, site: TrySite): Edit[] {
  const { file, block } = site;
  if (!file.isChecked) return [];
  const used = namesIn(split.guarded).filter((name) => name !== split.liftedTarget && !captured.has(name));
  return [...new Set(used.flatMap((name) => file.variables.of(name) ?? []))].flatMap((variable) => {
    const { declaration, owner } = variable;
    if (owner !== site.owner || contains(block, declaration) || split.redeclared?.includes(variable)) return [];
    const needsType =
      hasStrictFlag(file.options, "noImplicitAny") &&
      evolves(variable) &&
      (isEvolvingList(variable) || !staysNarrowed(variable, site));
    const evolved = needsType ? evolvedType(variable, site) : undefined;
    const type = evolved ?? (ts.isVariableDeclaration(declaration) ? declaration.type?.getText() : undefined);
    if (type !== undefined && isAssignedUnseen(variable, split, site) && canStartUnset(variable, site))
      return [unset(variable, type, site)];
    return evolved === undefined ? [] : annotate(variable, evolved, site);
  });
}
