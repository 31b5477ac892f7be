import { cachedPer } from "../../0-base/cached-per.js";
import { groupBy } from "../../0-base/group-by.js";
import { ts } from "../../2-load/compiler/ts.js";
import { atRuntime, calleeName, lastName, withWrappers } from "../../3-analyse/syntax/expressions.js";
import { findAll, findInOwnCode, ownerOf } from "../../3-analyse/syntax/tree.js";
import { camelCase } from "./names.js";

type Call = ts.CallExpression | ts.NewExpression;

/** Methods that say less about a step than what they are called on. */
const vagueMethods =
  /^(then|catch|finally|call|apply|bind|toString|trim|map|filter|forEach|join|split|slice|push|replace|includes|to(Lower|Upper)Case|toArray|sort|some|every|reduce|concat|get|set|keys|values|entries|default)$/;
/** Logs and assertions are about a step, and are none themselves. */
const remarks = /^(console|log(ger)?|debug(Log)?|assert|expect|this\.#?log(ger)?)\b/i;
const wrappers = /^(Promise\.(all|allSettled|race|resolve)|unwrap|tryCatch(Async)?|Boolean|String|Number)$/;
/** Named after their class, as `new` would be. */
const factories = /^(from|of|create)$/;

const longestHandyName = 28;

function isCall(node: ts.Node): node is Call {
  return ts.isCallExpression(node) || ts.isNewExpression(node);
}

function isTelling(call: Call): boolean {
  const callee = call.expression.getText();
  return !remarks.test(callee) && !wrappers.test(callee) && !vagueMethods.test(calleeName(call) ?? "");
}

/** The calls that some code is about, best first. Neither `isEmpty(…)` nor `String(…)` makes a name. */
function mainCalls(code: readonly ts.Node[]): Call[] {
  const calls = code
    .flatMap((node) => findInOwnCode(node, isCall))
    .filter(
      (call) =>
        !ts.isThrowStatement(call.parent) && !/^(is|has)[A-Z]|^(Boolean|String|Number)$/.test(calleeName(call) ?? ""),
    );
  const telling = calls.filter(isTelling);
  const awaited = telling.filter((call) => ts.isAwaitExpression(withWrappers(call).parent));
  return [...new Set([...awaited.toReversed(), ...telling, ...calls])];
}

/** Whether the code does so much that the name of any one step would mislead. */
function hasManySteps(code: readonly ts.Node[]): boolean {
  const statements = code.flatMap((node) =>
    findInOwnCode(node, (inner) => ts.isStatement(inner) && !ts.isBlock(inner)),
  );
  const steps = mainCalls(code).filter(isTelling).length;
  return steps > 1 ? statements.length > 1 : steps === 0 && statements.length > 3;
}

/** The variable that the code ends by returning or awaiting. */
function finalName(code: readonly ts.Node[]): string | undefined {
  const last = code.at(-1);
  const value = last && (ts.isReturnStatement(last) || ts.isExpressionStatement(last)) && last.expression;
  return value ? lastName(ts.isAwaitExpression(value) ? value.expression : value) : undefined;
}

const callsByName = cachedPer((owner: ts.Node) => groupBy(findAll(owner, isCall), (call) => calleeName(call)));

/** The calls of the same callee further up in the function. */
function earlierCalls(call: Call): Call[] {
  const [owner, callee] = [ownerOf(call), call.expression.getText()];
  return (callsByName(owner).get(calleeName(call)) ?? []).filter(
    (other) => other.end <= call.pos && other.expression.getText() === callee && ownerOf(other) === owner,
  );
}

function wordsFor(call: Call): string[] {
  const callee = atRuntime(call.expression);
  const action = (callee.kind === ts.SyntaxKind.ImportKeyword ? "import" : calleeName(call))?.replace(
    /(?<=.)(Sync|Async)$/,
    "",
  );
  const receiver = ts.isPropertyAccessExpression(callee) ? lastName(callee.expression) : undefined;
  const [first] = call.arguments ?? [];
  const object =
    first && (ts.isStringLiteralLike(first) ? /[A-Za-z]\w*(?=(\.\w+)?$)/.exec(first.text)?.[0] : lastName(first));
  if (!action) return [];
  if (receiver === "Promise" && object) return [camelCase(object)];
  if (vagueMethods.test(action) || factories.test(action))
    return receiver ? [camelCase(receiver), camelCase(receiver, action)] : vagueMethods.test(action) ? [] : [action];
  // A longer name has to say what sets this call apart.
  const earlier = earlierCalls(call);
  const isOwnObject = earlier.every((other) => other.arguments?.[0]?.getText() !== first?.getText());
  return [
    camelCase(action),
    ...(object && isOwnObject ? [camelCase(action, object)] : []),
    ...(receiver && earlier.length === 0 ? [camelCase(receiver, action)] : []),
  ];
}

/** The function whose body is nothing but the statement around the code. */
function wholeFunctionName([first]: readonly ts.Node[]): string[] {
  const owner = first && ownerOf(first);
  if (!owner || !(ts.isFunctionDeclaration(owner) || ts.isMethodDeclaration(owner))) return [];
  const isWhole = owner.body?.statements.length === 1;
  return isWhole && owner.name && ts.isIdentifier(owner.name) ? [camelCase(owner.name.text, "result")] : [];
}

/** Names for the Result of running `code`, best first. `subject` is the variable that its value is for. */
export function resultNames(subject: string | undefined, code: readonly ts.Node[]): string[] {
  const variable = subject ?? finalName(code);
  const fromVariable =
    variable && !/^(res|ret|result|retval|rv|out|undefined|.)$/i.test(variable) ? [camelCase(variable)] : [];
  const names = [...fromVariable, ...mainCalls(code).slice(0, 3).flatMap(wordsFor)]
    .filter((word) => word.length > 2 || (word !== "" && word === fromVariable[0]))
    .map((word) => camelCase(/result$/i.test(word) ? word.replace(/result$/i, "Outcome") : `${word}Result`));
  const handy = names.filter((name) => name.length <= longestHandyName);
  if (handy.length > 0 && (subject !== undefined || !hasManySteps(code))) return [...handy, ...names];
  return ["result", "outcome", ...wholeFunctionName(code), ...handy, ...names];
}
