import { ts } from "../../../src/2-load/compiler/ts.js";
import { mayBeThenable } from "../../../src/3-analyse/semantics/thenables.js";
import {
  atRuntime,
  isAnonymousDefinition,
  isPrimitiveLiteral,
  isUndefined,
  lastName,
  withoutParentheses,
} from "../../../src/3-analyse/syntax/expressions.js";
import { rangeOf } from "../../../src/3-analyse/syntax/tree.js";
import { commentsIn } from "../../../src/3-analyse/syntax/trivia.js";
import { edited, keep, readInPlace, replace, type Code } from "../../../src/4-plan/edits/code.js";
import type { TrySite } from "../site.js";
import type { Split } from "../split.js";
import { cutTail, disposes } from "../tail.js";
import { blockOf } from "../thunk.js";

/** The parts of a literal that have to be computed, in order. Undefined if building it can itself fail or run code. */
function computedParts(expression: ts.Expression): ts.Expression[] | undefined {
  const node = withoutParentheses(expression);
  if (isPrimitiveLiteral(atRuntime(node)) || isUndefined(node)) return [];
  if (ts.isSpreadElement(node) || ts.isOmittedExpression(node) || isAnonymousDefinition(node)) return undefined;
  const valueOf = (property: ts.ObjectLiteralElementLike): ts.Expression | undefined => {
    if (ts.isShorthandPropertyAssignment(property)) return property.name;
    return ts.isPropertyAssignment(property) && !ts.isComputedPropertyName(property.name)
      ? property.initializer
      : undefined;
  };
  if (!ts.isObjectLiteralExpression(node) && !ts.isArrayLiteralExpression(node)) return [expression];
  const values = ts.isObjectLiteralExpression(node) ? node.properties.map(valueOf) : node.elements;
  const parts = values.map((value) => value && computedParts(value));
  return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
}

function keysFor(parts: readonly ts.Expression[]): string[] {
  const keys: string[] = [];
  for (const part of parts) {
    const { name } = part.parent as Partial<ts.PropertyAssignment>;
    const word = (name && ts.isIdentifier(name) ? name.text : lastName(part)) ?? "value";
    const base = /^(then|__proto__|#.*)$/.test(word) ? "value" : word;
    let key = base;
    for (let number = 2; keys.includes(key); number++) key = `${base}${number}`;
    keys.push(key);
  }
  return keys;
}

/** The thunk computes the parts of the literal that the block returns, and that is built where its type is known. */
export function splitAtLiteral(site: TrySite, allowsParts: boolean): Split | undefined {
  const { block, jumps, printer, file } = site;
  const statement = block.statements.at(-1);
  if (!statement || !ts.isReturnStatement(statement) || jumps.length > 1 || disposes(site)) return undefined;
  const literal = statement.expression && withoutParentheses(statement.expression);
  const parts = literal && computedParts(literal);
  const [first] = parts ?? [];
  if (!literal || !parts || !first || first === literal || commentsIn(file.source, rangeOf(statement)).length > 0)
    return undefined;
  // `return { ok: true, data }` below `const data = …` needs no new names.
  if (parts.every(ts.isIdentifier) && cutTail(site, { lift: "none" }).tail.length > 0) return undefined;
  const keys = keysFor(parts);
  const isBare = parts.length === 1 && !(site.isAsync && mayBeThenable(first, file));
  if (!isBare && !allowsParts) return undefined;
  const entries = parts.map((part, index): Code => {
    const key = keys[index] as string;
    return part.getText() === key ? keep(part) : [key, ": ", keep(part)];
  });
  if (
    parts.some(
      (part, index) => ts.isShorthandPropertyAssignment(part.parent) && (isBare || part.getText() !== keys[index]),
    )
  )
    return undefined;
  return {
    thunk: {
      block: blockOf(site, block.statements.length),
      only: isBare && block.statements.length === 1 ? { statement, expression: first, isValue: true } : undefined,
    },
    guarded: block.statements,
    edits: [replace(statement, printer.statement("return ", isBare ? keep(first) : printer.braces(entries)))],
    subject: isBare ? keys[0] : undefined,
    success(value) {
      const reads = parts.map((part, index) => readInPlace(part, isBare ? value : [value, `.${keys[index]}`]));
      const built = edited(printer.moved(rangeOf(literal)) ?? "", reads);
      return { jumps: [], statements: [printer.statement("return ", built)], exits: true };
    },
  };
}
