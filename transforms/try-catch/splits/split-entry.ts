import { ts } from "../../../src/2-load/compiler/ts.js";
import { mayBeThenable } from "../../../src/3-analyse/semantics/thenables.js";
import { isInitialisedAt, type Variable } from "../../../src/3-analyse/semantics/variables.js";
import { isCallee } from "../../../src/3-analyse/syntax/expressions.js";
import { canComplete } from "../../../src/3-analyse/syntax/jumps.js";
import { ancestorsOf, ownerOf, rangeOf } from "../../../src/3-analyse/syntax/tree.js";
import { commentsIn } from "../../../src/3-analyse/syntax/trivia.js";
import { keep, replace } from "../../../src/4-plan/edits/code.js";
import type { Choices, TrySite } from "../site.js";
import type { Split } from "../split.js";
import { canStandInline, disposes, printTail, type Cut } from "../tail.js";
import { blockOf } from "../thunk.js";
import { isEvolvingList } from "../types/evolving.js";

/** Whether nobody else has the list while the try statement runs, so that nobody can have frozen it, or see it grow. */
function isUnshared(list: Variable, { statement, owner }: TrySite): boolean {
  const loop = ancestorsOf(statement, list.scope).findLast((node) => ts.isIterationStatement(node, false));
  const onlyFills = ({ parent }: ts.Node): boolean =>
    ts.isPropertyAccessExpression(parent) &&
    (parent.name.text === "length" || (parent.name.text === "push" && isCallee(parent)));
  return (
    list.owner === owner &&
    !list.isPublic &&
    isInitialisedAt(list, statement) &&
    list.kind !== "var" &&
    list.references.every((use) => ownerOf(use) === owner && (onlyFills(use) || use.pos >= (loop ?? statement).end))
  );
}

/** A final `list.push(value)` moves below the thunk, where the compiler learns the list's type from it. */
export function splitAtEntry(cut: Cut, site: TrySite, choices: Choices): Split | undefined {
  const { file, printer } = site;
  const statement = cut.head.at(-1);
  if (choices.lift !== "all" || cut.carried.length > 0 || disposes(site)) return undefined;
  if (!statement || !ts.isExpressionStatement(statement) || !ts.isCallExpression(statement.expression))
    return undefined;
  const { expression: callee, arguments: values } = statement.expression;
  const [value] = values;
  if (!value || values.length > 1 || ts.isSpreadElement(value) || !ts.isPropertyAccessExpression(callee))
    return undefined;
  const list = callee.name.text === "push" ? file.variables.of(callee.expression) : undefined;
  if (!list || !isEvolvingList(list) || list.declaration.end > site.statement.pos || !isUnshared(list, site))
    return undefined;
  if (commentsIn(file.source, rangeOf(statement)).length > 0 || (site.isAsync && mayBeThenable(value, file)))
    return undefined;
  return {
    thunk: {
      block: blockOf(site, cut.head.length),
      only: cut.head.length === 1 ? { statement, expression: value, isValue: true } : undefined,
    },
    guarded: cut.head,
    edits: [replace(statement, printer.statement("return ", keep(value)))],
    liftedTarget: callee.expression,
    success: (result) => ({
      jumps: [],
      statements: [printer.statement(list.name, ".push(", result, ")"), ...printTail(cut, site)],
      exits: !cut.tail.every(canComplete),
      needsBlock: !canStandInline(cut, site),
    }),
  };
}
