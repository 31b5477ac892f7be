import { ts } from "../../../src/2-load/compiler/ts.js";
import { isPromiseLike, mayBeThenable } from "../../../src/3-analyse/semantics/thenables.js";
import {
  alternativesOf,
  isAnonymousDefinition,
  isCommaSequence,
  isPrimitiveLiteral,
} from "../../../src/3-analyse/syntax/expressions.js";
import { bodyEndedBy, canComplete, targetOf, type Jump } from "../../../src/3-analyse/syntax/jumps.js";
import { commentsIn, semicolonIfRunningOn } from "../../../src/3-analyse/syntax/trivia.js";
import { keep, keepRange, type Code, type Edit } from "../../../src/4-plan/edits/code.js";
import { allowingPromises, returnTypeFor, union, writtenReturnType } from "../return-type.js";
import type { Choices, TrySite } from "../site.js";
import type { Split, Success } from "../split.js";
import { canStandInline, jumpsIn, printTail, type Cut } from "../tail.js";
import { blockOf } from "../thunk.js";
import { asReturned } from "../types/copied-literals.js";

export function valuesReturnedBy(jumps: readonly Jump[]): ts.Expression[] {
  return jumps.flatMap((jump) => (ts.isReturnStatement(jump) && jump.expression) || []);
}

/** An async thunk would wait for a promise that the block returned without waiting, and catch its rejection. */
export function wouldBeAdopted(values: readonly ts.Expression[], { isAsync, file }: TrySite): boolean {
  if (isAsync) return values.some((value) => mayBeThenable(value, file));
  return (
    file.spell.target.forbidsPromiseThunk === true &&
    values.some((value) => isPromiseLike(file.checker.getTypeAtLocation(value)))
  );
}

/** Whether every way out of the block that is not a throw amounts to a return of some value. */
export function onlyReturns({ block, jumps, statement, owner }: TrySite): boolean {
  const endsFunction = !canComplete(block) || bodyEndedBy(statement) === owner;
  return jumps.every(ts.isReturnStatement) && valuesReturnedBy(jumps).length > 0 && endsFunction;
}

/** Whether the block ends its function with a throw, or a call that never returns, and the handler ends it too. */
export function endsInFailure({ block, handler, jumps, statement, owner, file }: TrySite): boolean {
  const last = block.statements.at(-1);
  if (!last || jumps.length > 0 || canComplete(handler) || bodyEndedBy(statement) !== owner) return false;
  const isNever = (value: ts.Expression): boolean =>
    (file.checker.getTypeAtLocation(value).flags & ts.TypeFlags.Never) !== 0;
  return !canComplete(block) || (ts.isExpressionStatement(last) && isNever(last.expression));
}

/** The block stays as it is, and its value is returned in turn. */
export function splitReturning(site: TrySite, choices: Choices): Split {
  const { block, printer } = site;
  const values = valuesReturnedBy(site.jumps);
  const [statement, second] = block.statements;
  const expression = statement && !second && ts.isReturnStatement(statement) ? statement.expression : undefined;
  const type = returnTypeFor(values, writtenReturnType(site), site, choices);
  return {
    thunk: {
      block: keep(block),
      only: statement && expression && { statement, expression, isValue: true },
      returnType: site.isAsync ? type : allowingPromises(type, values, site),
    },
    guarded: block.statements,
    edits: [],
    success(read) {
      // A block that falls off its end gives `undefined`, which has no copy.
      const isAlwaysValue = !canComplete(block) && values.length === site.jumps.length;
      const value = isAlwaysValue ? asReturned(read, values, site, choices) : read;
      const statements = [printer.statement("return ", value)];
      return { jumps: [], statements, exits: true, delivery: { prefix: "return ", value } };
    },
  };
}

function isNeverUndefined(value: ts.Expression): boolean {
  return alternativesOf(value).every(
    (node) =>
      isPrimitiveLiteral(node) ||
      ts.isObjectLiteralExpression(node) ||
      ts.isArrayLiteralExpression(node) ||
      ts.isTemplateExpression(node) ||
      ts.isNewExpression(node) ||
      ts.isFunctionLike(node),
  );
}

export function tagOf(jump: Jump): string {
  if (ts.isReturnStatement(jump)) return "return";
  return `${ts.isBreakStatement(jump) ? "break" : "continue"}${jump.label ? ` ${jump.label.text}` : ""}`;
}

/** Leaves the jump's own ending, which may be a semicolon that guards the next line. */
export function replaceJump(jump: Jump, value: string): Edit {
  const last = (!ts.isReturnStatement(jump) && jump.label) || jump.getFirstToken() || jump;
  return { start: jump.getStart(), end: last.end, code: `return${value}${semicolonIfRunningOn(jump)}` };
}

export function box(value: ts.Expression, { printer, file }: TrySite): Edit {
  // A comment before the value may be a cast, and stays with it.
  const start = commentsIn(file.source, { start: value.pos, end: value.getStart() })[0]?.start ?? value.getStart();
  const kept = keepRange({ start, end: value.end });
  // In a property, a bare function would be named after it; as an element of an array it stays anonymous.
  const operand = isAnonymousDefinition(value) ? ["[", kept, "][0]"] : isCommaSequence(value) ? ["(", kept, ")"] : kept;
  const before = start === value.pos ? " " : "";
  return {
    start,
    end: value.end,
    code: [before, printer.braces([["returned: ", operand]]), semicolonIfRunningOn(value.parent)],
  };
}

export function testForTag(tag: string, value: Code, { printer }: TrySite): Success["jumps"][number] {
  return { test: [value, " === ", printer.string(tag)], statement: printer.statement(tag) };
}

/** The compiler does not narrow what a method returns, so such a value gets a name before it is tested. */
export function testing(read: Code, isTested: boolean, site: TrySite, successOf: (value: Code) => Success): Success {
  const { printer, file } = site;
  if (!isTested || !printer.text(read).endsWith(")")) return successOf(read);
  const value = file.names.fresh(["exit", "jump"], site.scope, site.statement);
  const { jumps, statements, exits, needsBlock } = successOf(value);
  const checks = jumps.map(({ test, statement }) => printer.when(test, [statement]));
  const declaration = printer.statement("const ", value, " = ", read);
  return { jumps: [], statements: [declaration, ...checks, ...statements], exits, needsBlock };
}

/** The thunk says through its value which jump the block took, and the jump is made outside. */
export function splitWithOutcome(cut: Cut, site: TrySite, choices: Choices): Split {
  const { printer, owner } = site;
  const jumps = jumpsIn(cut.head, site);
  const values = valuesReturnedBy(jumps);
  const ended = cut.tail.length === 0 ? bodyEndedBy(site.statement) : undefined;
  const bare = jumps.filter((jump) => !(ts.isReturnStatement(jump) && jump.expression));
  // These go where the end of the block goes anyway.
  const idle = bare.filter(
    (jump) =>
      (ts.isReturnStatement(jump) ? owner : ts.isContinueStatement(jump) && targetOf(jump)) === ended ||
      cut.tail[0]?.getText().replace(/;$/, "") === tagOf(jump),
  );
  const tags = [...new Set(bare.filter((jump) => !idle.includes(jump)).map(tagOf))];
  const isSilent = tags.length === 0 && values.length === 0;
  const isBoxed =
    values.length > 0 && (tags.length > 0 || !values.every(isNeverUndefined) || wouldBeAdopted(values, site));
  const reachesEnd = cut.head.every(canComplete);
  const mayBeUndefined = reachesEnd || idle.length > 0;

  const type = allowingPromises(returnTypeFor(values, writtenReturnType(site), site, choices), values, site);
  const tagTypes = [...tags.map((tag) => printer.string(tag)), ...(mayBeUndefined ? ["undefined"] : [])];
  const returnType =
    type &&
    union(isBoxed ? `{ returned: ${type} }` : type, ...tagTypes.filter((tag) => isBoxed || !type.endsWith(tag)));
  return {
    thunk: {
      block: blockOf(site, cut.head.length, [], reachesEnd && !isSilent ? [printer.statement("return undefined")] : []),
      returnType,
    },
    guarded: cut.head,
    edits: [
      ...bare.map((jump) =>
        replaceJump(jump, idle.includes(jump) ? (isSilent ? "" : " undefined") : ` ${printer.string(tagOf(jump))}`),
      ),
      ...(isBoxed ? values.map((value) => box(value, site)) : []),
    ],
    success: (read) =>
      testing(read, tags.length + values.length > 0, site, (value) => {
        const tests = tags.map((tag) => testForTag(tag, value, site));
        const returned = asReturned([value, isBoxed ? ".returned" : ""], values, site, choices);
        if (values.length > 0) {
          tests.push({
            test: isBoxed ? value : [value, " !== undefined"],
            statement: printer.statement("return ", returned),
          });
        }
        const last = mayBeUndefined ? undefined : tests.pop();
        return {
          jumps: tests,
          statements: [...(last ? [last.statement] : []), ...printTail(cut, site)],
          exits: last !== undefined || !cut.tail.every(canComplete),
          needsBlock: !canStandInline(cut, site),
          delivery: last && tests.length === 0 && isBoxed ? { prefix: "return ", value: returned } : undefined,
        };
      }),
  };
}
