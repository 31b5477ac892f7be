import type { Range } from "../../0-base/range.js";
import { ts } from "../../2-load/compiler/ts.js";
import { findAll } from "../../3-analyse/syntax/tree.js";
import { codeOf, directivesIn, type Directive } from "../comments/directives.js";
import { subjectsOf } from "../comments/subjects.js";

/** A place in the unformatted text whose layout means something. */
export interface Loss {
  position: number;
  reason: string;
}

/** Formatters lay out the CSS, HTML or GraphQL in a template, which changes the string. */
function changedTemplate(plain: ts.SourceFile, formatted: ts.SourceFile): Loss | undefined {
  const textOf = (token: ts.Node | undefined): string | undefined => token?.getText().replaceAll("\r\n", "\n");
  const after = findAll(formatted, ts.isTemplateLiteralToken);
  const changed = findAll(plain, ts.isTemplateLiteralToken).find((token, at) => textOf(token) !== textOf(after[at]));
  return changed && { position: changed.getStart(), reason: "the template's white space is part of its value" };
}

function codeIn(source: ts.SourceFile, { start, end }: Range): string {
  return codeOf(source).slice(start, end);
}

function stillCovers({ text }: Directive, before: string, after: string): boolean {
  const essence = (code: string): string => code.replace(/[\s;,()'"\\]/g, "");
  if (essence(after).includes(essence(before))) return true;
  const count = (code: string, subject: RegExp): number => code.split(subject).length;
  const subjects = subjectsOf(text, before);
  return (
    subjects?.every((subject) => typeof subject === "string" || count(before, subject) === count(after, subject)) ??
    false
  );
}

/** A comment that excuses one line no longer covers what is wrapped onto the next. */
function uncoveredLine(plain: ts.SourceFile, formatted: ts.SourceFile): Loss | undefined {
  const after = directivesIn(formatted);
  const lost = directivesIn(plain).find((directive, at) => {
    if (!/^(next-line|same-line|lines)$/.test(directive.kind)) return false;
    const now = after[at];
    return !now || !stillCovers(directive, codeIn(plain, directive.covered), codeIn(formatted, now.covered));
  });
  const indentation = lost ? codeIn(plain, lost.covered).search(/\S|$/) : 0;
  return lost && { position: lost.covered.start + indentation, reason: "the comment excuses this one line" };
}

/** The first place where formatting changed more than the look of the code. */
export function lostMeaning(plain: ts.SourceFile, formatted: ts.SourceFile): Loss | undefined {
  return changedTemplate(plain, formatted) ?? uncoveredLine(plain, formatted);
}
