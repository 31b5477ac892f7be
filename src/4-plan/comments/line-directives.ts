import { groupBy } from "../../0-base/group-by.js";
import type { Range } from "../../0-base/range.js";
import { ts } from "../../2-load/compiler/ts.js";
import { ancestorsOf, nodeAt, ownerOf } from "../../3-analyse/syntax/tree.js";
import { lineEnd, lineStart } from "../../3-analyse/syntax/trivia.js";
import type { Edit } from "../edits/code.js";
import { aboveLine, atLineEnd, removal } from "./comment-edits.js";
import { codeOf, lineDirectivesAt, needsAdjacency, type Directive } from "./directives.js";
import type { Repair } from "./repair.js";
import { subjectsOf } from "./subjects.js";
import { isStatementOrMember, isWithin, type Trace, type Word } from "./trace.js";

/** All that stays behind of `const a = f();` or `return f();` says little, once the call has moved. */
const mereKeyword = /^(return|const|let|var|await)$/;

/** Where new code repeats the line, as a twin's parameters do. */
function copiesOf(line: string, covered: Range, { before, after, rendering }: Trace): number[] {
  const code = line.trim().replace(/[,;]$/, "");
  const home = before.statements.find(({ end }) => end > covered.start);
  const found: number[] = [];
  if (!/\w\W+\w/.test(code) || !home) return found;
  for (let at = after.text.indexOf(code); at !== -1; at = after.text.indexOf(code, at + 1)) {
    const isNear = isWithin({ start: home.pos, end: home.end }, rendering.positionBefore(at));
    if (isNear && !rendering.isKept(at)) found.push(at);
  }
  return found;
}

/** Where the code's own function waits for it: at its await, or at that of the new thunk which it has gone into. */
function pauseFor(position: number, { after, rendering }: Trace): number[] {
  let node = nodeAt(after, position);
  const isNew = (owner: ts.Node): boolean => ts.isArrowFunction(owner) && !rendering.isKept(owner.getStart());
  while (isNew(ownerOf(node))) node = ownerOf(node);
  const pause = [node, ...ancestorsOf(node, ownerOf(node))].find(ts.isAwaitExpression);
  return pause ? [pause.getStart()] : [];
}

/** The starts of the lines that hold the directive's code now. */
function linesFor({ text, covered }: Directive, trace: Trace): number[] {
  const { before, after, rendering } = trace;
  const line = codeOf(before).slice(covered.start, covered.end);
  const linesOf = (positions: readonly number[]): number[] => [
    ...new Set(positions.map((position) => lineStart(after.text, position))),
  ];
  const startsOf = (some: readonly Word[]): number[] => some.map(({ start }) => start);
  const words = trace.from(covered);
  const kept = words.filter(({ isKept }) => isKept);
  const copies = copiesOf(line, covered, trace);
  const brace = line.includes("{") ? rendering.positionAfter(covered.start + line.lastIndexOf("{")) : undefined;
  const remains = kept.length > 0 ? startsOf(kept) : brace === undefined ? startsOf(words).slice(0, 1) : [brace];

  const subjects = subjectsOf(text, line);
  if (!subjects) {
    const telling = startsOf(kept.filter((word) => !mereKeyword.test(word.text)));
    return linesOf([...(telling.length > 0 ? telling : remains), ...copies]);
  }
  const statementAt = (position: number): ts.Node | undefined => {
    const token = nodeAt(after, position);
    return [token, ...ancestorsOf(token)].find((node) => isStatementOrMember(node) && !ts.isTypeElement(node));
  };
  // New code on the line of a `try` is the whole rewrite, and none of it was on that line.
  const written = /\btry\b/.test(line) ? [] : startsOf(words);
  const positions = subjects.flatMap((subject) => {
    if (subject === "head") return [...groupBy(remains, statementAt).values()].flatMap((own) => own.slice(0, 1));
    if (subject === "pause") return remains.flatMap((position) => pauseFor(position, trace));
    return linesOf([...remains, ...written, ...copies]).filter((start) =>
      subject.test(codeOf(after).slice(start, lineEnd(after.text, start))),
    );
  });
  return linesOf(positions);
}

function placed({ kind, text }: Directive, line: number, source: ts.SourceFile): Edit | undefined {
  const above = (comment: string): Edit | undefined => {
    const others = lineDirectivesAt(source, line).filter((other) => other.kind === "next-line");
    const strict = others.find((other) => needsAdjacency(other.text));
    if (!strict) return aboveLine(line, comment, source);
    return needsAdjacency(comment) ? undefined : aboveLine(strict.start, comment, source);
  };
  const reworded = (from: string, to: string, place: (comment: string) => Edit | undefined): Edit | undefined =>
    text.includes(from) ? place(text.replace(from, to)) : undefined;
  const beside = (comment: string): Edit | undefined => atLineEnd(line, comment, source);
  if (kind === "next-line") return above(text) ?? reworded("disable-next-line", "disable-line", beside);
  // A formatter moves a comment that follows an opening bracket to the line below.
  const wouldMove = /[{([>=]\s*$/.test(codeOf(source).slice(line, lineEnd(source.text, line)));
  const lifted = reworded("disable-line", "disable-next-line", above);
  return wouldMove ? (lifted ?? beside(text)) : (beside(text) ?? lifted);
}

/** For a directive about one line. Undefined if it is still where it belongs. */
export function repairOfLine(directive: Directive, current: Directive | undefined, trace: Trace): Repair | undefined {
  const { before, after } = trace;
  const { start, end } = directive.covered;
  if (!/[\w{]/.test(codeOf(before).slice(start, end))) return undefined;
  const lines = linesFor(directive, trace);
  if (lines.length === 0) return { edits: [] };
  const lacking = lines.filter((line) => line !== current?.covered.start);
  if (lacking.length === 0) return undefined;
  const moves = current && lacking.length === lines.length ? [removal(current, after)] : [];
  return {
    edits: [...moves, ...lacking.map((line) => placed(directive, line, after))],
  };
}
