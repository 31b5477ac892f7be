import { ts } from "../../../src/2-load/compiler/ts.js";
import { alternativesOf, withoutParentheses } from "../../../src/3-analyse/syntax/expressions.js";
import type { Code } from "../../../src/4-plan/edits/code.js";
import type { Choices, TrySite } from "../site.js";

/** The keys of an object literal that holds only data, with `...` for a spread. */
function keysOf(node: ts.Expression): string[] | undefined {
  if (!ts.isObjectLiteralExpression(node)) return undefined;
  const keys = node.properties.map((property) => {
    if (ts.isSpreadAssignment(property)) return "...";
    const isData = ts.isShorthandPropertyAssignment(property) || ts.isPropertyAssignment(property);
    return isData && ts.isIdentifier(property.name) && property.name.text !== "__proto__" ? property.name.text : "";
  });
  return keys.includes("") ? undefined : keys;
}

/**
 * The thunk's value, as its function returns it. The literals that one function returns get each other's properties as
 * optional ones, and a copy counts as a literal. Nobody has seen the original.
 */
export function asReturned(value: Code, values: readonly ts.Expression[], site: TrySite, choices: Choices): Code {
  if (choices.returnType !== "copied" || (site.owner as ts.SignatureDeclaration).type) return value;
  const shapes = values.flatMap((each) => alternativesOf(each, withoutParentheses)).map(keysOf);
  const [keys] = shapes;
  if (!keys || shapes.includes(undefined)) return value;
  // A spread takes the others' properties, but gives them none of its own.
  const isUniform = keys.length > 0 && !keys.includes("...") && shapes.every((other) => other?.join() === keys.join());
  return site.printer.braces(isUniform ? keys.map((key) => [key, ": ", value, ".", key]) : [["...", value]]);
}
