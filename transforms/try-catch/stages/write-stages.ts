import { ts } from "../../../src/2-load/compiler/ts.js";
import {
  awaits,
  isCommaSequence,
  withNeedlessParentheses,
  withoutParentheses,
  withParentheses,
} from "../../../src/3-analyse/syntax/expressions.js";
import { rangeOf } from "../../../src/3-analyse/syntax/tree.js";
import { commentsIn, endWithComments, indentationAt, trimmed } from "../../../src/3-analyse/syntax/trivia.js";
import { replace, shift, type Code, type Edit } from "../../../src/4-plan/edits/code.js";
import type { TrySite } from "../site.js";
import type { Split } from "../split.js";
import { typingOf } from "./awaited-promise.js";
import type { Stages } from "./stages.js";
import { arrow, insideBraces } from "../thunk.js";

/** The statements that run the stages, ending in the declaration of `result`. Without one, the outcome is dropped. */
export type StagedAttempt = (result: string | undefined) => Code[];

export interface Staging {
  attempt: StagedAttempt;
  /** Inside the block. */
  edits: Edit[];
}

/** A guard that runs only if the one before it has succeeded, and otherwise passes that failure on. */
interface Guard {
  callback: Code;
  isAsync: boolean;
}

function guardStatement(
  name: string | undefined,
  guard: Guard,
  previous: string | undefined,
  site: TrySite,
  edits: readonly Edit[],
): Code {
  const { printer, file } = site;
  const call = file.spell.tryCatch(guard.callback, guard.isAsync);
  const dropped = printer.statement(guard.isAsync ? ["void (", call, ")"] : ["void ", call]);
  if (!previous) return name ? printer.statement("const ", name, " = ", call) : dropped;
  const test = file.spell.isOk(previous);
  if (!name) return printer.when(test, [dropped]);
  const oneLine = printer.statement("const ", name, " = ", test, " ? ", call, " : ", previous);
  if (printer.fits(oneLine, edits)) return oneLine;
  // The body lines up past "? ", and a space must not come before a tab.
  const arm = shift(call, printer.margin, printer.margin + (file.style.indent === "\t" ? "\t" : "  "));
  return printer.statement(
    "const ",
    name,
    " = ",
    test,
    printer.indented(["? ", arm]),
    printer.indented([": ", previous]),
  );
}

function asArrowBody(expression: ts.Expression, { printer }: TrySite): Code {
  const moved = printer.moved(rangeOf(expression)) ?? "";
  return isCommaSequence(expression) || expression.getText().startsWith("{") ? ["(", moved, ")"] : moved;
}

/** Whether the await gives all that the thunk would, so that no guard has to follow it. */
function endsAtAwait({ statement, awaited, carried }: Stages, split: Split): boolean {
  if (split.guarded.at(-1) !== statement || split.thunk.returnType !== undefined || split.addsReturn) return false;
  const { parent } = withParentheses(awaited);
  const isLifted = split.liftedTarget !== undefined && split.liftedTarget.parent === parent;
  const isWhole = split.thunk.only !== undefined && withoutParentheses(split.thunk.only.expression) === awaited;
  const isPlain = parent === statement && split.edits.length === 0;
  return (
    isLifted ||
    isWhole ||
    (isPlain && (ts.isReturnStatement(statement) || (ts.isExpressionStatement(statement) && carried.length === 0)))
  );
}

function dropsValue({ statement, awaited }: Stages): boolean {
  return ts.isExpressionStatement(statement) && withParentheses(awaited).parent === statement;
}

/** The name in a plain `const name = await …`, under which the value can travel beside the carried ones. */
function ownKeyOf({ statement, awaited }: Stages, { guarded }: Split, edits: readonly Edit[]): string | undefined {
  const { parent } = awaited;
  const name = ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name) ? parent.name.text : undefined;
  const isPlain = statement.getText().replace(/;$/, "") === `const ${name} = ${awaited.getText()}`;
  const isEdited = edits.some(({ start, end }) => start < statement.end && end > statement.getStart());
  return isPlain && !isEdited && guarded.at(-1) !== statement && name !== "then" && name !== "__proto__"
    ? name
    : undefined;
}

/** How the awaited value reaches the last stage. */
interface Handover {
  /** Its property, where other values travel with it. */
  key: string | undefined;
  /** Nothing of its statement is left for the last stage, so the comments above that go with the await. */
  takesStatement: boolean;
  /** The return type of a thunk that gives the promise. */
  annotation: Code;
}

/** The guards up to and with the await. `last` is the Result of the one before. */
function leadingGuards(stages: Stages, handover: Handover, site: TrySite): ((last: Code) => Guard)[] {
  const { lead, statement, awaited, carried, startsAtOnce } = stages;
  const { key, takesStatement, annotation } = handover;
  const { printer, block, file } = site;
  const { callsThen = false, needsAsyncThunk = callsThen } = file.spell.target;
  const promise = asArrowBody(awaited.expression, site);
  const end = takesStatement ? statement.getStart() : endWithComments(lead.at(-1) ?? statement);
  const above = lead.length > 0 && printer.moved({ start: insideBraces(block).start, end });
  const isLong = awaited.getText().includes("\n");
  const thunk = (value: Code, isAsyncThunk: boolean, isAsyncGuard: boolean): Code => {
    const head = [isAsyncThunk ? "async ()" : "()", key ? "" : annotation, " =>"];
    if (above) return [head, " ", printer.block([above, printer.statement("return ", value)])];
    if (!isLong || !file.spell.endsWithThunk(isAsyncGuard)) return [head, " ", value];
    return [head, printer.indented([value, printer.style.trailingComma ? "," : ""]), printer.newline];
  };
  const packed = (value: Code): Code => (key ? printer.braces([...carried, [key, ": ", value]]) : value);
  if (!startsAtOnce && above && dropsValue(stages)) {
    const handed = key ? [printer.statement("return ", printer.braces(carried))] : [];
    const body = printer.block([above, printer.statement("await ", promise), ...handed]);
    return [() => ({ callback: ["async () => ", body], isAsync: true })];
  }
  if (!startsAtOnce) {
    const isAsync = needsAsyncThunk || lead.length > 0 || awaits(awaited.expression);
    const value = above ? packed(["await ", promise]) : promise;
    return [() => ({ callback: thunk(value, isAsync, true), isAsync: true })];
  }
  const settle = (last: Code): Code =>
    key
      ? [
          "async () => (",
          printer.braces([
            ["...", last],
            [key, ": await ", last, ".", key],
          ]),
          ")",
        ]
      : [needsAsyncThunk ? "async () => " : "() => ", last];
  return [
    () => ({ callback: thunk(packed(promise), false, false), isAsync: false }),
    (last) => ({ callback: settle(last), isAsync: true }),
  ];
}

/** Takes the lead and the await out of the block, and puts there what they gave. */
function editsInBlock(
  stages: Stages,
  { guarded }: Split,
  value: Code,
  { key, takesStatement }: Handover,
  { block, printer, file }: TrySite,
): Edit[] {
  const { lead, statement, awaited, carried } = stages;
  const last = takesStatement ? statement : lead.at(-1);
  const read = takesStatement ? [] : [replace(withNeedlessParentheses(awaited), key ?? value)];
  if (!last) return read;
  const { text } = file.source;
  const { start, end } = insideBraces(block);
  const rest = trimmed(text, { start: endWithComments(last), end });
  const names = printer.braces(dropsValue(stages) || !key ? carried : [...carried, key]);
  const code = key
    ? [printer.statement("const ", names, " = ", value), `\n${indentationAt(text, statement.getStart())}`]
    : "";
  return [
    {
      start: trimmed(text, { start, end }).start,
      end: last === guarded.at(-1) ? endWithComments(last) : rest.start,
      code,
    },
    ...read,
  ];
}

export function writeStages(
  stages: Stages,
  split: Split,
  site: TrySite,
  result: string,
  otherEdits: readonly Edit[],
): Staging {
  const { file, printer, scope, statement } = site;
  const { thunk } = split;
  const taken = [result];
  const fresh = (...candidates: string[]): string => {
    taken.push(file.names.fresh(candidates, scope, statement, taken));
    return taken.at(-1) as string;
  };
  const isFinished = endsAtAwait(stages, split);
  const needed = isFinished ? { ...stages, carried: [] } : stages;
  const ownKey = needed.carried.length > 0 ? ownKeyOf(stages, split, otherEdits) : undefined;
  const typing = typingOf(stages.awaited, site);
  const handover = {
    key: needed.carried.length > 0 ? (ownKey ?? fresh("awaited")) : undefined,
    takesStatement: isFinished || dropsValue(stages) || ownKey !== undefined,
    annotation: typing.annotation,
  };
  const guards = leadingGuards(needed, handover, site);
  const names = (stages.startsAtOnce ? ["started", "settled"] : ["settled"])
    .slice(0, isFinished ? -1 : undefined)
    .map((name) => fresh(name, `${name}Result`));
  const cuts = isFinished ? [] : editsInBlock(stages, split, file.spell.value(names.at(-1) ?? ""), handover, site);
  const edits = [...cuts, ...typing.edits];
  const allEdits = [...otherEdits, ...edits];
  if (!isFinished) {
    const head = [arrow(thunk, false, site), " "];
    const { only } = thunk;
    const isShort =
      only?.isValue &&
      withoutParentheses(only.expression) !== stages.awaited &&
      commentsIn(file.source, rangeOf(site.block)).length === 0;
    const short = only && isShort ? [head, asArrowBody(only.expression, site)] : undefined;
    guards.push(() => ({
      callback: short && printer.fits(short, allEdits) ? short : [head, thunk.block],
      isAsync: false,
    }));
  }
  const attempt: StagedAttempt = (final) =>
    guards.map((guard, index) => {
      const previous = names[index - 1];
      return guardStatement(names[index] ?? final, guard(file.spell.value(previous ?? "")), previous, site, allEdits);
    });
  return { attempt, edits };
}
