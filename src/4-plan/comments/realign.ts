import type { Range } from "../../0-base/range.js";
import type { ts } from "../../2-load/compiler/ts.js";
import { render } from "../edits/render.js";
import type { Rendering } from "../edits/rendering.js";
import { directivesIn, type Directive } from "./directives.js";
import { repairOfLine } from "./line-directives.js";
import type { Repair } from "./repair.js";
import { repairOfSpan } from "./span-directives.js";
import { Trace } from "./trace.js";

export interface Realigned {
  rendering: Rendering;
  /** The directives that had to move or be copied, or would have had to. */
  displaced: Directive[];
  /** Those of them that could not, or only by a guess. */
  doubtful: Directive[];
  /** The directives whose code is gone. They stay, as every comment does. */
  idle: Directive[];
}

function isUntouched({ start, end }: Range, rendering: Rendering, text: string): boolean {
  // The characters on both sides count, since an edit may add to a line.
  const [from, to] = [Math.max(start - 1, 0), Math.min(end + 1, text.length)];
  const position = rendering.positionAfter(from);
  return position !== undefined && !rendering.isEdited(position, position + to - from);
}

function mayBeDisplaced(directive: Directive, rendering: Rendering, { text }: ts.SourceFile): boolean {
  const { kind, start, end, covered, close } = directive;
  const parts =
    kind === "open"
      ? [directive, ...(close ? [close] : [])]
      : [{ start: Math.min(start, covered.start), end: Math.max(end, covered.end) }];
  return !parts.every((part) => isUntouched(part, rendering, text));
}

/** Moves each comment that switches a tool off to where its code has gone. `isFormatted`: a formatter will have a say. */
export function realignDirectives(source: ts.SourceFile, rendering: Rendering, isFormatted = false): Realigned {
  const suspects = directivesIn(source).filter((directive) => mayBeDisplaced(directive, rendering, source));
  if (suspects.length === 0) return { rendering, displaced: [], doubtful: [], idle: [] };
  const trace = new Trace(source, rendering);
  const repairs = suspects.flatMap((directive): (Repair & { directive: Directive })[] => {
    const start = trace.commentFrom(directive)?.start;
    const current = directivesIn(trace.after).find((each) => each.start === start);
    const repair = directive.kind.endsWith("-line")
      ? repairOfLine(directive, current, trace, isFormatted)
      : repairOfSpan(directive, current, trace);
    return repair ? [{ ...repair, directive }] : [];
  });
  const isPossible = ({ edits }: Repair): boolean => !edits.includes(undefined);
  const those = (test: (repair: Repair) => boolean): Directive[] =>
    repairs.filter(test).map(({ directive }) => directive);
  const edits = repairs.filter(isPossible).flatMap((repair) => repair.edits.filter((edit) => edit !== undefined));
  return {
    rendering: edits.length > 0 ? rendering.followedBy(render(trace.after, edits)) : rendering,
    displaced: those((repair) => repair.edits.length > 0),
    doubtful: those((repair) => !isPossible(repair) || repair.isGuess === true),
    idle: those((repair) => repair.edits.length === 0),
  };
}
