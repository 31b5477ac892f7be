import { ts } from "../../../src/2-load/compiler/ts.js";
import { holderOf } from "../../../src/3-analyse/reach/typed/families.js";
import { commentsIn, indentationAt } from "../../../src/3-analyse/syntax/trivia.js";
import type { Code, Edit } from "../../../src/4-plan/edits/code.js";
import type { Candidate } from "../model.js";

interface Tag {
  name: string;
  /** Where it stands in the comment, with the line break and star before it. */
  start: number;
  end: number;
  /** What comes before the `@`. */
  lead: string;
  type: string | undefined;
  text: string;
}

/** A success holds the value, and no promise of it. */
function successCase({ text }: Tag): string {
  const value = text
    .replace(/^(an? |the )?promise,? (that |which )?(resolves|resolving|will resolve) (to|with) /i, "")
    .replace(/^Promise<(.+)>(?= - |$)/, "$1");
  return `On success: ${value}`;
}

/** The type may stand in braces, or as the first word of `RangeError if it is empty`. */
function failureCase(tag: Tag): string {
  const named = tag.type ? undefined : /^(\w*(?:Error|Exception))(?: - |: | (?=[Ii]f |[Ww]hen ))([^]+)/.exec(tag.text);
  const [type, when] = named ? [named[1], named[2]] : [tag.type, tag.text];
  return type && when
    ? `On failure (\`${type}\`): ${when}`
    : `On failure: ${type ? `\`${type}\`` : when || "the error"}`;
}

function splitType(body: string): [type: string | undefined, text: string] {
  if (!/^\s*\{(?!@)/.test(body)) return [undefined, body.trimStart()];
  let depth = 0;
  const close = body
    .split("")
    .findIndex((character) => (character === "{" ? void depth++ : character === "}" && --depth === 0));
  return close === -1
    ? [undefined, body.trimStart()]
    : [body.slice(body.indexOf("{") + 1, close), body.slice(close + 1).trimStart()];
}

function tagsIn(comment: string): Tag[] {
  const last = comment.search(/\s*(\*\s+)*\*\/$/);
  const heads = [...comment.matchAll(/((?:\r?\n[ \t]*\*?)*\r?\n[ \t]*\*?[ \t]*|(?<=^[^\n]*) +)@(\w+)/g)];
  return heads.map(({ index, 0: head, 1: lead = "", 2: name = "" }, at) => {
    const end = Math.max(index + head.length, heads[at + 1]?.index ?? last);
    const [type, text] = splitType(comment.slice(index + head.length, end));
    return { name, start: index, end, lead, type, text: text.replace(/^(\*\s+|- )/, "") };
  });
}

/** The node that a function's doc comment stands above. */
export function documented(declaration: ts.SignatureDeclaration): ts.Node {
  const holder = holderOf(declaration);
  if (ts.isTypeAliasDeclaration(holder.parent)) return holder.parent;
  if (ts.isVariableDeclaration(holder)) return holder.parent.parent;
  return ts.isBinaryExpression(holder.parent) || ts.isExportAssignment(holder.parent) ? holder.parent : holder;
}

/**
 * Keeps a doc comment true. A `@throws` becomes the failure case of `@returns`, unless it names an error that the
 * function may still throw. In JavaScript the type of `@returns` becomes a Result.
 */
export function docCommentEdits(
  candidate: Candidate,
  errors: Code,
  isStillThrown: (description: string) => boolean,
): Edit[] {
  const { source, spell } = candidate.file;
  const node = documented(candidate.declaration);
  const comment = commentsIn(source, { start: node.pos, end: node.getStart() }).findLast(({ start }) =>
    source.text.startsWith("/**", start),
  );
  if (!comment) return [];
  const text = source.text.slice(comment.start, comment.end);
  const tags = tagsIn(text);
  const returns = tags.find(({ name }) => name === "returns" || name === "return");
  const failures = tags.filter((tag) => /^(throws?|exception)$/.test(tag.name) && !isStillThrown(tag.type ?? tag.text));
  const anchor = returns ?? failures[0];
  if (!anchor) return [];

  const nextLine = text.includes("\n") ? `\n${indentationAt(source.text, comment.start)} * ` : " ";
  const cases = [...(returns?.text ? [successCase(returns)] : []), ...failures.map(failureCase)];
  const promised = candidate.isAsync ? /^Promise\.?<([^]*)>$/.exec(returns?.type?.trim() ?? "")?.[1] : undefined;
  const result = returns?.type && spell.resultType(promised ?? returns.type, errors);
  const typed = !result
    ? ""
    : candidate.file.isTypeScript
      ? ` {${typeAsText(promised ?? returns?.type ?? "", candidate)}}`
      : [" {", candidate.isAsync ? ["Promise<", result, ">"] : result, "}"];
  const at = ({ start, end }: Tag, code: Code): Edit => ({
    start: comment.start + start,
    end: comment.start + end,
    code,
  });
  return [
    at(anchor, [
      anchor.lead,
      `@${returns?.name ?? "returns"}`,
      typed,
      cases.length > 0 ? ` ${cases.join(nextLine)}` : "",
    ]),
    ...failures.filter((tag) => tag !== anchor).map((tag) => at(tag, "")),
  ];
}

/** In TypeScript the type is only prose, and must not bring in an import. */
function typeAsText(value: string, { isAsync }: Candidate): string {
  return isAsync ? `Promise<Result<${value}>>` : `Result<${value}>`;
}
