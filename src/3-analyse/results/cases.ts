import { ts } from "../../2-load/compiler/ts.js";
import { atRuntime, isPrimitiveLiteral, isUndefined } from "../syntax/expressions.js";

/** One of the two forms of a Result. In a tuple, the keys are "0" and "1". */
export interface Case {
  /** The property that holds the value, or the error. */
  key: string;
  /** The other properties, each with its one value as code. */
  constants: ReadonlyMap<string, string>;
}

export interface Cases {
  success: Case;
  failure: Case;
}

/** An expression that makes a case. */
export interface Built extends Case {
  held: ts.Expression;
}

export const isBlank = (constant: string | undefined): boolean => constant === "null" || constant === "undefined";

/** The property whose value tells the two cases apart. */
export function tagOf({ success, failure }: Cases): string | undefined {
  return [...success.constants].find(([key, own]) => (failure.constants.get(key) ?? own) !== own)?.[0];
}

export function fits(found: Case, wanted: Case): boolean {
  return found.key === wanted.key && [...wanted.constants].every(([key, own]) => found.constants.get(key) === own);
}

function fieldsOf(node: ts.Expression): (readonly [string, ts.Expression] | undefined)[] {
  if (ts.isArrayLiteralExpression(node))
    return node.elements.map((each, index) => (ts.isSpreadElement(each) ? undefined : [String(index), each]));
  if (!ts.isObjectLiteralExpression(node)) return [];
  return node.properties.map((each) => {
    // These two would give the object a behaviour.
    if (!each.name || !ts.isIdentifier(each.name) || /^(__proto__|then)$/.test(each.name.text)) return undefined;
    if (ts.isShorthandPropertyAssignment(each)) return [each.name.text, each.name];
    return ts.isPropertyAssignment(each) ? [each.name.text, each.initializer] : undefined;
  });
}

/** The case that a literal is, if all of its fields but one are constants. */
export function caseOfLiteral(expression: ts.Expression): Built | undefined {
  const node = atRuntime(expression);
  if (ts.isCallExpression(node) && node.expression.getText() === "Object.freeze" && node.arguments.length === 1)
    return caseOfLiteral(node.arguments[0] as ts.Expression);
  const constants = new Map<string, string>();
  const others: Built[] = [];
  for (const field of fieldsOf(node)) {
    if (!field) return undefined;
    const [key, held] = field;
    const value = atRuntime(held);
    if (ts.isStringLiteralLike(value)) constants.set(key, JSON.stringify(value.text));
    else if (isPrimitiveLiteral(value) || isUndefined(value)) constants.set(key, value.getText());
    else others.push({ key, held, constants });
  }
  return others.length === 1 ? others[0] : undefined;
}

/** Whether a test on one of them could tell which it is. */
export function arePair(cases: Cases): boolean {
  const { success, failure } = cases;
  return tagOf(cases) !== undefined || isBlank(success.constants.get(failure.key));
}
