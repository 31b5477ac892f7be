import { ts } from "../../src/2-load/compiler/ts.js";
import { CannotThrow } from "../../src/3-analyse/semantics/cannot-throw.js";
import { isPrivateTo, isWrittenElsewhere, type Variable } from "../../src/3-analyse/semantics/variables.js";
import { assignmentIn, isUsingDeclaration, isWritten } from "../../src/3-analyse/syntax/expressions.js";
import { identifiersNamed, isScopedName, namesDeclaredBy } from "../../src/3-analyse/syntax/identifiers.js";
import { jumpsOutOf, type Jump } from "../../src/3-analyse/syntax/jumps.js";
import { contains, findAll } from "../../src/3-analyse/syntax/tree.js";
import { commentsIn, endWithComments } from "../../src/3-analyse/syntax/trivia.js";
import { keep, type Code } from "../../src/4-plan/edits/code.js";
import { asChoice } from "./handler.js";
import { canWiden, type Choices, type TrySite } from "./site.js";
import type { Delivery } from "./split.js";
import { insideBraces } from "./thunk.js";

/** A try block, cut before the trailing statements that cannot throw and so need no guard. */
export interface Cut {
  head: ts.Statement[];
  tail: ts.Statement[];
  /** The variables that the head declares and the tail reads. */
  carried: Variable[];
}

export function declaresResource({ statements }: ts.Block): boolean {
  return statements.some((node) => ts.isVariableStatement(node) && isUsingDeclaration(node.declarationList));
}

/** Resources are disposed of when the block ends: after its last statement, and still within the catch. */
export function disposes({ block }: TrySite): boolean {
  return declaresResource(block);
}

export function namesIn(nodes: readonly ts.Node[]): ts.Identifier[] {
  return nodes.flatMap((node) => findAll(node, ts.isIdentifier)).filter(isScopedName);
}

/** The jumps out of the try block that these statements of it hold. */
export function jumpsIn(statements: readonly ts.Statement[], { jumps }: TrySite): Jump[] {
  return jumps.filter((jump) => statements.some((statement) => contains(statement, jump)));
}

export function cutAt(index: number, { block, file }: TrySite): Cut {
  const [head, tail] = [block.statements.slice(0, index), block.statements.slice(index)];
  const variables = new Set(namesIn(tail).flatMap((name) => file.variables.of(name) ?? []));
  const carried = [...variables].filter(({ declaration }) =>
    head.some((statement) => contains(statement, declaration)),
  );
  return { head, tail, carried };
}

function isSound({ head, tail, carried }: Cut): boolean {
  const declaredLater = namesDeclaredBy(tail);
  const typesOfHead = namesDeclaredBy(head.filter((node) => !ts.isVariableStatement(node))).map(({ text }) => text);
  return (
    !declaredLater.some(({ text }) => head.some((statement) => identifiersNamed(text, statement).length > 0)) &&
    !namesIn(tail).some(({ text }) => typesOfHead.includes(text)) &&
    !carried.some(({ writes }) => writes.some((write) => tail.some((statement) => contains(statement, write))))
  );
}

/** Moves out no more than is worth it: from the first trailing statement that jumps or assigns an outer variable. */
export function cutTail(site: TrySite, choices: Pick<Choices, "lift">): Cut {
  const { block, owner, isAsync, file } = site;
  const { statements } = block;
  // The tail runs a few microtasks later than it did, so it may not touch what another task can.
  const safe = new CannotThrow(
    file.variables,
    (variable, access) =>
      !isAsync || (access === "write" ? isPrivateTo(variable, owner) : !isWrittenElsewhere(variable, owner)),
  );
  const assignsOuter = (statement: ts.Statement): boolean =>
    namesIn([statement]).some(
      (name) => isWritten(name) && !contains(block, file.variables.of(name)?.declaration ?? name),
    );
  const isWorthMoving = (statement: ts.Statement): boolean =>
    jumpsOutOf(statement).length > 0 || (choices.lift !== "none" && assignsOuter(statement));

  const firstSafe = disposes(site)
    ? statements.length
    : Math.max(1, statements.findLastIndex((node) => !safe.statement(node)) + 1);
  const index = statements.findIndex((statement, at) => at >= firstSafe && isWorthMoving(statement));
  if (index === -1) return cutAt(statements.length, site);
  const [cut, later] = [cutAt(index, site), cutAt(index + 1, site)];
  // `outer = local` reads better as the thunk's own last word.
  const endsWithHandOver = cut.carried.length > 0 && later.carried.length === 0 && assignmentIn(statements[index]);
  const chosen = endsWithHandOver ? later : cut;
  return isSound(chosen) ? chosen : cutAt(statements.length, site);
}

/** The tail with its comments, at the margin of the try statement. */
export function printTail({ head, tail }: Cut, { block, printer }: TrySite): Code[] {
  const last = head.at(-1);
  const code = last && tail.length > 0 && printer.moved({ start: endWithComments(last), end: insideBraces(block).end });
  return code ? [code] : [];
}

/** Whether the tail, and the variables carried to it, can stand among the surrounding statements. */
export function canStandInline({ tail, carried }: Cut, site: TrySite): boolean {
  const names = [...carried.map(({ name }) => name), ...namesDeclaredBy(tail).map(({ text }) => text)];
  return !(tail.length > 0 && site.isFollowedClosely) && names.every((name) => canWiden(name, site.block, site));
}

/** The tail as a delivery, when it is one return or one assignment. */
export function tailDelivery({ head, tail }: Cut, site: TrySite): Delivery | undefined {
  const range = { start: endWithComments(head.at(-1) ?? site.block), end: site.block.end };
  const choice = commentsIn(site.file.source, range).length === 0 ? asChoice(tail) : undefined;
  return (
    choice && {
      target: choice.target,
      prefix: choice.target ? [keep(choice.target), " = "] : "return ",
      value: keep(choice.value),
    }
  );
}
