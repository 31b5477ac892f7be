import type { Range } from "../../../src/0-base/range.js";
import type { StaleComment } from "../../../src/0-model/migration-report.js";
import { ts } from "../../../src/2-load/compiler/ts.js";
import { reachOf } from "../../../src/3-analyse/syntax/tool-comments.js";
import { nodeAt, ownerOf } from "../../../src/3-analyse/syntax/tree.js";
import { commentsIn, startsLine } from "../../../src/3-analyse/syntax/trivia.js";
import type { ProjectView } from "../../../src/4-plan/transform.js";
import { documented } from "./doc-comment.js";
import type { Candidate } from "../model.js";

const throwing =
  /(?<![@\w.-])((re-?)?throw(s|n|ing)?|rais(es?|ed|ing) (an? |the )?[`{\w@ ]*?(error|exception)|reject(s|ed)? (with|if|when|on|unless|otherwise))\b(?!-| away| out\b|\()/gi;
const denial = /\b(never|not|no longer|without|instead of|rather than|cannot|\w+n['’]t)\s+(\w+\s+){0,2}$/i;
/** Inside a body, most talk of throwing is about the functions that it calls. */
const ownThrow = /^\W*(we |so |just |otherwise,? )?(re-?)?throw(ing)?\b/i;

/** The lines of a comment that say that something is thrown. A `@throws` tag is rewritten instead. */
function claimsIn({ start, end }: Range, text: string): { start: number; text: string }[] {
  const comment = text.slice(start, end);
  if (reachOf(comment) || comment.includes("try2result")) return [];
  const prose = comment.replace(/@(throws?|exception|example)\b[^]*?(?=\s@\w|$)/g, (tag) => " ".repeat(tag.length));
  return [...prose.matchAll(/[^\r\n]+/g)].flatMap(({ 0: line, index }) => {
    const before = (at: number): string => prose.slice(0, index + at).replace(/\s*\n\s*\*?\s*/g, " ");
    if (![...line.matchAll(throwing)].some((match) => !denial.test(before(match.index)))) return [];
    const lead = /^\s*(\/\/+|\/?\*+)?\s*/.exec(line)?.[0].length ?? 0;
    return { start: start + index + lead, text: line.slice(lead).replace(/\s*(\*\/)?\s*$/, "") };
  });
}

function commentsAbove(declaration: ts.SignatureDeclaration): Range[] {
  const [source, node] = [declaration.getSourceFile(), documented(declaration)];
  const all = commentsIn(source, { start: node.pos, end: node.getStart() });
  const isApart = ({ start, end }: Range, index: number): boolean =>
    !startsLine(source.text, start) || /\n\s*\n/.test(source.text.slice(end, all[index + 1]?.start ?? node.getStart()));
  return all.slice(all.findLastIndex(isApart) + 1);
}

/** What the comments on a converted function, and on the signatures that it shares, say of errors that it now returns. */
export function staleProseOf(
  { declaration, file, group, throws }: Candidate,
  withSignatures: boolean,
  isStillThrown: (description: string) => boolean,
  project: ProjectView,
): StaleComment[] {
  const claims = (comments: readonly Range[], source: ts.SourceFile): StaleComment[] =>
    comments
      .flatMap((comment) => claimsIn(comment, source.text))
      .filter(({ text }) => !isStillThrown(/\b[A-Z][\w.]*(Error|Exception)\b/.exec(text)?.[0] ?? ""))
      .map(({ start, text }) => ({ ...project.locate(source, start), text }));
  const { source } = file;
  const { body } = declaration;
  const inside = commentsIn(source, { start: body.getStart(), end: body.end }).filter(({ start, end }) => {
    const node = nodeAt(source, start);
    const isOwn =
      ownerOf(node) === declaration && throws.some((exit) => node.pos <= exit.pos && exit.end <= node.parent.end);
    return isOwn && ownThrow.test(source.text.slice(start, end));
  });
  // A twin's old name keeps the comment, and goes on throwing.
  const heads = group.twin
    ? []
    : [declaration, ...(withSignatures ? group.signatures.map((each) => each.declaration) : [])];
  return [...heads.flatMap((head) => claims(commentsAbove(head), head.getSourceFile())), ...claims(inside, source)];
}
