import type { Range } from "../../0-base/range.js";
import type { ts } from "../../2-load/compiler/ts.js";
import { rulesIn } from "../../3-analyse/syntax/tool-comments.js";
import type { Edit } from "../edits/code.js";
import { render } from "../edits/render.js";
import type { Rendering } from "../edits/rendering.js";
import { directivesIn, type Directive } from "./directives.js";
import { repairOfLine } from "./line-directives.js";
import type { Repair } from "./repair.js";
import { repairOfSpan } from "./span-directives.js";
import { Trace } from "./trace.js";

export interface Realigned {
  rendering: Rendering;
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

/** Moves each comment that switches a tool off to where its code has gone. */
export function realignDirectives(source: ts.SourceFile, rendering: Rendering): Realigned {
  const suspects = directivesIn(source).filter((directive) => mayBeDisplaced(directive, rendering, source));
  if (suspects.length === 0) return { rendering, idle: [] };
  const trace = new Trace(source, rendering);
  const repairs = suspects.flatMap((directive): (Repair & { directive: Directive })[] => {
    const start = trace.commentFrom(directive)?.start;
    const current = directivesIn(trace.after).find((each) => each.start === start);
    const repair = directive.kind.endsWith("-line")
      ? repairOfLine(directive, current, trace)
      : repairOfSpan(directive, current, trace);
    return repair ? [{ ...repair, directive }] : [];
  });
  const edits: Edit[] = [];
  const idle: Directive[] = [];
  const taken = new Set<string>();
  for (const { directive, edits: wanted } of repairs) {
    const possible = wanted.filter((edit) => edit !== undefined);
    if (possible.length < wanted.length) continue;
    // Two awaits of one thunk have one line to go to, which needs one comment.
    const rules = rulesIn(directive.text).join();
    const places = possible.filter(({ code }) => code !== "").map(({ start }) => `${rules} ${start}`);
    if (wanted.length === 0 || (rules !== "" && places.length > 0 && places.every((place) => taken.has(place))))
      idle.push(directive);
    else edits.push(...possible);
    for (const place of places) taken.add(place);
  }
  return { rendering: edits.length > 0 ? rendering.followedBy(render(trace.after, edits)) : rendering, idle };
}
