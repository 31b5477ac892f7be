import type { Refusal } from "../../../src/0-model/reasons/index.js";
import { ts } from "../../../src/2-load/compiler/ts.js";
import { harmfulPauseAfter } from "../../../src/3-analyse/pauses/pauses.js";
import { membersNamed } from "../../../src/3-analyse/semantics/callees.js";
import { declarationOf } from "../../../src/3-analyse/semantics/certainty.js";
import { canTakeStatementsBefore, isInert } from "../../../src/3-analyse/semantics/hoisting.js";
import { isInitialisedAt } from "../../../src/3-analyse/semantics/variables.js";
import { leadUpTo, type LeadUp } from "../../../src/3-analyse/syntax/evaluation-order.js";
import {
  awaits,
  isCallee,
  isInCalleeOfNew,
  isUsingDeclaration,
  isWritten,
  suspends,
  withParentheses,
} from "../../../src/3-analyse/syntax/expressions.js";
import { identifiersNamed, isVar, namesDeclaredBy } from "../../../src/3-analyse/syntax/identifiers.js";
import { jumpsOutOf } from "../../../src/3-analyse/syntax/jumps.js";
import { compilerOfAwaitsIn } from "../../../src/3-analyse/syntax/other-tools.js";
import { contains, findInOwnCode } from "../../../src/3-analyse/syntax/tree.js";
import { endWithComments } from "../../../src/3-analyse/syntax/trivia.js";
import { isNarrowed } from "../narrowing/narrowing.js";
import type { TrySite } from "../site.js";
import { disposes, namesIn } from "../tail.js";

/**
 * A try block, cut at its last await. What follows that await runs under a plain guard, and so in the same turn as the
 * handler and the code below, as it always did.
 */
export interface Stages {
  /** The statements above the one that holds the await. */
  lead: ts.Statement[];
  statement: ts.Statement;
  awaited: ts.AwaitExpression;
  /** The names that the lead declares and the rest uses. */
  carried: string[];
  /** The code up to the await uses outer variables, so the last thunk cannot have its own in their place. */
  keepsAssignments: boolean;
  /** The block's one await is the last thing that it does, and runs only sometimes. */
  isConditional?: boolean;
  /** The lead awaits nothing, and runs under a plain guard of its own, so that it also fails in its own turn. */
  startsAtOnce: boolean;
}

function namesCarried(lead: readonly ts.Statement[], awaited: ts.Node, { block, file }: TrySite): string[] | undefined {
  const early = [...lead, awaited];
  const isEarly = (node: ts.Node): boolean => early.some((part) => contains(part, node));
  const isUsed = (name: ts.Identifier, where: (use: ts.Node) => boolean): boolean =>
    (file.variables.of(name)?.references ?? identifiersNamed(name.text, block)).some(where);
  if (namesDeclaredBy(block.statements.slice(lead.length)).some((name) => isUsed(name, isEarly))) return undefined;
  const carried = namesDeclaredBy(lead).filter((name) => isUsed(name, (use) => !isEarly(use)));
  const canBeCopied = (name: ts.Identifier): boolean =>
    name.text !== "then" && file.variables.of(name)?.writes.length === 0;
  return carried.every(canBeCopied) ? carried.map(({ text }) => text) : undefined;
}

/** `Class.method` is the same function after the await, if no code of the project replaces it. */
function withoutStaticMethods({ statement, earlier }: LeadUp, { file }: TrySite): LeadUp {
  const isFixed = (node: ts.Expression): boolean => {
    if (!ts.isPropertyAccessExpression(node) || !ts.isIdentifier(node.expression)) return false;
    const [method, holder] = [declarationOf(node, file), declarationOf(node.expression, file)];
    const isStatic =
      method && ts.isMethodDeclaration(method) && method.parent === holder && ts.isClassDeclaration(holder);
    const replaces = (mention: ts.Node): boolean => isWritten(mention) && declarationOf(mention, file) === method;
    return isStatic === true && !membersNamed(node.name.text, "mentions", file).some(replaces);
  };
  return { statement, earlier: earlier.filter(({ node, converted }) => converted || !isFixed(node)) };
}

/** The outer constants that the lead narrows for the rest. Handing them on keeps their narrower types. */
function constantsNarrowedBy(lead: readonly ts.Statement[], awaited: ts.Node, site: TrySite): string[] {
  const { block, file } = site;
  const inLead = new Set(namesIn(lead).map((name) => file.variables.of(name)));
  const isNarrowedConstant = (name: ts.Identifier): boolean => {
    const [variable, symbol] = [file.variables.of(name), file.variables.symbolOf(name)];
    if (variable?.kind !== "const" || variable.reactivity || !symbol || !inLead.has(variable) || name.text === "then")
      return false;
    const isOuter = !contains(block, variable.declaration) && isInitialisedAt(variable, site.statement);
    return isOuter && name.pos >= awaited.end && isNarrowed(name, symbol, site);
  };
  return file.isChecked
    ? [
        ...new Set(
          namesIn([block])
            .filter(isNarrowedConstant)
            .map(({ text }) => text),
        ),
      ]
    : [];
}

function cutAtLastAwait(site: TrySite): Omit<Stages, "startsAtOnce"> | undefined {
  const { block, owner, file } = site;
  const index = block.statements.findLastIndex(awaits);
  const [lead, statement] = [block.statements.slice(0, index), block.statements[index] as ts.Statement];
  const [awaited] = findInOwnCode(statement, ts.isAwaitExpression);
  const leadUp = awaited && leadUpTo(awaited);
  if (!awaited || leadUp?.statement !== statement || !isInert(withoutStaticMethods(leadUp, site), owner, file))
    return undefined;
  const awaitsLater = findInOwnCode(statement, (node) => suspends(node) && !contains(awaited, node)).length > 0;
  const hasVar = findInOwnCode(block, ts.isVariableDeclarationList).some(isVar);
  if (awaitsLater || hasVar || disposes(site) || lead.some((above) => jumpsOutOf(above).length > 0)) return undefined;
  // The lead is cut out of the block with the space after it, which sets that edit apart from the text that moves.
  const hasGap = lead.every((above) => /\s/.test(file.source.text.charAt(endWithComments(above))));
  if (!hasGap || isCallee(awaited) || isInCalleeOfNew(withParentheses(awaited))) return undefined;
  const carried = canTakeStatementsBefore(statement, awaited, awaited.end) && namesCarried(lead, awaited, site);
  const isAssigned = (name: ts.Identifier): boolean =>
    file.variables.of(name)?.writes.some((write) => contains(block, write)) ?? false;
  const keepsAssignments = namesIn([...lead, awaited]).some(isAssigned);
  const narrowed = constantsNarrowedBy(lead, awaited, site);
  return carried ? { lead, statement, awaited, carried: [...carried, ...narrowed], keepsAssignments } : undefined;
}

/** `if (…) { …; await last(); }` at the end of the block. Where that await is skipped, nothing must pause. */
function cutAtFinalBranch(site: TrySite): Stages | undefined {
  const { block, jumps } = site;
  const [awaited, second] = findInOwnCode(block, suspends);
  if (!awaited || second || !ts.isAwaitExpression(awaited) || jumps.length > 0) return undefined;
  const statement = awaited.parent;
  const endsBlock = (node: ts.Node): boolean =>
    node === block ||
    ((ts.isIfStatement(node.parent) || (ts.isBlock(node.parent) && node.parent.statements.at(-1) === node)) &&
      endsBlock(node.parent));
  const isPlain = findInOwnCode(block, isUsingDeclaration).length === 0;
  return ts.isExpressionStatement(statement) && isPlain && endsBlock(statement) && statement.parent !== block
    ? { lead: [], statement, awaited, carried: [], keepsAssignments: true, startsAtOnce: true, isConditional: true }
    : undefined;
}

/** Undefined where one async thunk will do. Otherwise the stages that add no pause, or why there are none. */
export function stagesFor(site: TrySite): Stages | Refusal | undefined {
  const { block, owner, file, isAsync } = site;
  if (!isAsync) return undefined;
  const { failureProperties, forbidsPromiseThunk } = file.spell.target;
  const cut = failureProperties ? undefined : cutAtLastAwait(site);
  const early = cut ? [...cut.lead, cut.awaited] : [block];
  const isInLead = (origin: ts.Node): boolean => early.some((part) => contains(part, origin));
  const inLead = harmfulPauseAfter(block, isInLead, file);
  const compiler = compilerOfAwaitsIn(owner);
  if (!inLead && !compiler && !harmfulPauseAfter(block, (origin) => !isInLead(origin), file)) return undefined;

  const awaitsOnce = cut && ![...cut.lead, cut.awaited.expression].some(awaits);
  const startsAtOnce = inLead !== undefined || (compiler !== undefined && (cut?.lead.length !== 0 || !awaitsOnce));
  if (cut && (!startsAtOnce || (awaitsOnce && !forbidsPromiseThunk))) return { ...cut, startsAtOnce };
  const branch = failureProperties ? undefined : cutAtFinalBranch(site);
  if (branch) return branch;
  return compiler
    ? { reason: "compiled-function", message: `${compiler} rewrites the awaits of this function` }
    : { reason: "adds-a-pause", message: inLead?.message };
}
