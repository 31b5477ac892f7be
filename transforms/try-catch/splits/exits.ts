import { ts } from "../../../src/2-load/compiler/ts.js";
import {
  isAnonymousDefinition,
  isCommaSequence,
  isPrimitiveLiteral,
} from "../../../src/3-analyse/syntax/expressions.js";
import type { Jump } from "../../../src/3-analyse/syntax/jumps.js";
import { commentsIn, indentationAt, semicolonIfRunningOn } from "../../../src/3-analyse/syntax/trivia.js";
import { keep, replace, type Code, type Edit } from "../../../src/4-plan/edits/code.js";
import { Printer } from "../../../src/4-plan/edits/printer.js";
import { allowingPromises, returnTypeFor, writtenReturnType } from "../return-type.js";
import type { Choices, TrySite } from "../site.js";
import type { Success } from "../split.js";
import { jumpsIn, type Cut } from "../tail.js";
import { asReturned } from "../types/copied-literals.js";
import { withImports } from "../types/printed-types.js";
import { box, replaceJump, tagOf, testForTag, valuesReturnedBy } from "./split-jumps.js";

/** How a thunk that ends by handing back an object tells its jumps from that. */
export interface Exits {
  edits: Edit[];
  wrap(object: Code): Code;
  unwrap(value: Code): Code;
  tests(value: Code): Success["jumps"];
}

function valueOf(jump: Jump): ts.Expression | undefined {
  return ts.isReturnStatement(jump) ? jump.expression : undefined;
}

/** The jump as text, if it means the same outside the thunk. */
function replayOf(jump: Jump): string | undefined {
  const value = valueOf(jump);
  if (!value) return tagOf(jump);
  const isConstant = isPrimitiveLiteral(value) || /^(undefined|\[\]|\{\})$/.test(value.getText());
  return isConstant && !value.getText().includes("\n") ? `return ${value.getText()}` : undefined;
}

/** A box has no place for a type, so the value gets that from a constant. */
function typedBox(value: ts.Expression, type: string, site: TrySite): Edit {
  const { file, block, statement } = site;
  const jump = value.parent;
  const hasComment = commentsIn(file.source, { start: jump.getStart(), end: value.getStart() }).length > 0;
  if (hasComment || isAnonymousDefinition(value) || isCommaSequence(value)) return box(value, site);
  const printer = new Printer(file.source, site.printer.style, indentationAt(file.source.text, jump.getStart()));
  const name = file.names.fresh(["returned"], block, statement);
  const statements = [
    printer.statement("const ", name, ": ", withImports(type), " = ", keep(value)),
    printer.statement("return ", printer.braces([name === "returned" ? name : `returned: ${name}`])),
  ];
  const isInBlock = ts.isBlock(jump.parent);
  return replace(jump, isInBlock ? printer.lines(statements) : printer.block(statements));
}

export function exitsBeside({ head }: Cut, site: TrySite, choices: Choices): Exits | undefined {
  const { printer } = site;
  const jumps = jumpsIn(head, site);
  if (jumps.length === 0) return undefined;
  const [replay, other] = [...new Set(jumps.map(replayOf))].map((text) => text ?? null);
  const asItIs = (code: Code): Code => code;
  if (replay && other === undefined) {
    const leave = (jump: Jump): Edit => {
      const value = valueOf(jump);
      return value ? replace(value, ["undefined", semicolonIfRunningOn(jump)]) : replaceJump(jump, " undefined");
    };
    return {
      edits: jumps.map(leave),
      wrap: asItIs,
      unwrap: asItIs,
      tests: (value) => [{ test: ["!", value], statement: printer.statement(replay) }],
    };
  }
  const values = valuesReturnedBy(jumps);
  const bare = jumps.filter((jump) => !valueOf(jump));
  const boxed = (value: ts.Expression): Edit => {
    const type = allowingPromises(returnTypeFor([value], writtenReturnType(site), site, choices), [value], site);
    return type === undefined ? box(value, site) : typedBox(value, type, site);
  };
  const isNested = values.length > 0;
  return {
    edits: [...bare.map((jump) => replaceJump(jump, ` ${printer.string(tagOf(jump))}`)), ...values.map(boxed)],
    wrap: (object) => (isNested ? printer.braces([["assigned: ", object]]) : object),
    unwrap: (value) => (isNested ? [value, ".assigned"] : value),
    tests: (value) => [
      ...[...new Set(bare.map(tagOf))].map((tag) => testForTag(tag, value, site)),
      ...(isNested
        ? [
            {
              test: ["!", value, ".assigned"],
              statement: printer.statement("return ", asReturned([value, ".returned"], values, site, choices)),
            },
          ]
        : []),
    ],
  };
}
