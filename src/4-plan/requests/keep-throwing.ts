import type { FunctionPattern, Job } from "../../0-model/job.js";
import type { Refusal } from "../../0-model/reasons/index.js";
import { ignoreMatcher } from "../../1-discover/patterns.js";
import { ts } from "../../2-load/compiler/ts.js";
import { withWrappers } from "../../3-analyse/syntax/expressions.js";
import { ancestorsOf } from "../../3-analyse/syntax/tree.js";

function assignedName(expression: ts.Expression): string | undefined {
  const { parent } = withWrappers(expression);
  return ts.isVariableDeclaration(parent) || ts.isPropertyAssignment(parent) ? parent.name.getText() : undefined;
}

/** The name of the class, object or namespace that the function is a member of. */
function ownerNameOf(declaration: ts.Node): string | undefined {
  const owner = ancestorsOf(declaration).find(
    (node) =>
      ts.isClassLike(node) ||
      ts.isObjectLiteralExpression(node) ||
      ts.isModuleDeclaration(node) ||
      ts.isBinaryExpression(node) ||
      ts.isFunctionLike(node),
  );
  if (!owner || ts.isFunctionLike(owner)) return undefined;
  if (ts.isBinaryExpression(owner)) return /([^.\s]+?)(?:\.prototype)?\.[^.]+$/.exec(owner.left.getText())?.[1];
  if (ts.isObjectLiteralExpression(owner)) return assignedName(owner);
  return (ts.isClassExpression(owner) ? assignedName(owner) : undefined) ?? owner.name?.text;
}

/** The source of a pattern for the name, with `wildcard` for each `*`. */
function wildcarded(name: string, wildcard: string): string {
  return name
    .split("*")
    .map((part) => part.replace(/[\\^$.+?()[\]{}|]/g, "\\$&"))
    .join(wildcard);
}

export type KeepThrowing = (declaration: ts.Node, name: string) => Refusal | undefined;

/** Tells whether the config's `keepThrowing` lists a function. A nameless default export answers to `default`. */
export function keepThrowingMatcher(patterns: readonly FunctionPattern[], cwd: string): KeepThrowing {
  const matchers = patterns.map(({ entry, files, name }) => ({
    entry,
    holds: files === undefined ? () => true : ignoreMatcher(cwd, [files]),
    name: new RegExp(`^${wildcarded(name, "[^.]*")}$`),
  }));
  return (declaration, name) => {
    if (matchers.length === 0) return undefined;
    const owner = ownerNameOf(declaration);
    const isDefault = ts.isExportAssignment(declaration.parent) || ts.isFunctionDeclaration(declaration);
    const own = name.replace(/^["']|["']$/g, "") || (isDefault ? "default" : "");
    const names = owner === undefined ? [own] : [own, `${owner}.${own}`];
    const { fileName } = declaration.getSourceFile();
    const match = matchers.find((matcher) => names.some((each) => matcher.name.test(each)) && matcher.holds(fileName));
    return match && { reason: "keep-throwing", message: `The config's keepThrowing lists "${match.entry}"` };
  };
}

/** A mistyped entry would let its function be converted without a word. */
export function unmatchedEntryNotices({ keepThrowing, surrounding, selected, readText, cwd }: Job): string[] {
  return keepThrowing.flatMap(({ entry, files, name }) => {
    const words = name.split(".").map((part) => new RegExp(`(?<![\\w$])${wildcarded(part, "[\\w$#]*")}(?![\\w$])`));
    const holds = files === undefined ? () => true : ignoreMatcher(cwd, [files]);
    const mentions = (file: string): boolean =>
      holds(file) && words.every((word) => word.test(selected.get(file) ?? readText(file) ?? ""));
    return surrounding.some(mentions)
      ? []
      : [`The config's keepThrowing lists "${entry}", which no ${files === undefined ? "" : "such "}file mentions.`];
  });
}
