import { ts } from "../../2-load/compiler/ts.js";
import { atRuntime, calleeName, lastName, withWrappers } from "../../3-analyse/syntax/expressions.js";
import { findInOwnCode } from "../../3-analyse/syntax/tree.js";
import { camelCase } from "./names.js";

type Call = ts.CallExpression | ts.NewExpression;

/** Methods that say less about a step than what they are called on. */
const vagueMethods =
  /^(then|catch|finally|call|apply|bind|toString|trim|map|filter|forEach|join|split|slice|push|replace|includes|to(Lower|Upper)Case|default)$/;
const logging = /^(console|log(ger)?|debug|this\.#?log(ger)?)\b/i;
const wrappers = /^(Promise\.(all|allSettled|race|resolve)|unwrap|tryCatch(Async)?|Boolean|String|Number)$/;
/** Named after their class, as `new` would be. */
const factories = /^(from|of|create)$/;

const longestHandyName = 28;

function isCall(node: ts.Node): node is Call {
  return ts.isCallExpression(node) || ts.isNewExpression(node);
}

function isTelling(call: Call): boolean {
  const callee = call.expression.getText();
  const isCondition = ts.findAncestor(call, ts.isStatement)?.kind === ts.SyntaxKind.IfStatement;
  const isCheck = isCondition && /^(is|has)[A-Z]/.test(calleeName(call) ?? "");
  return !isCheck && !logging.test(callee) && !wrappers.test(callee) && !vagueMethods.test(calleeName(call) ?? "");
}

/** The calls that some code is about, best first. A long block with no awaited call to single out has none. */
function mainCalls(code: readonly ts.Node[]): Call[] {
  const calls = code.flatMap((node) => findInOwnCode(node, isCall)).filter((call) => !ts.isThrowStatement(call.parent));
  const telling = calls.filter(isTelling);
  const awaited = telling.filter((call) => ts.isAwaitExpression(withWrappers(call).parent));
  const statements = code.flatMap((node) =>
    findInOwnCode(node, (inner) => ts.isStatement(inner) && !ts.isBlock(inner)),
  );
  if (statements.length > 4 && telling.length !== 1 && awaited.length !== 1) return [];
  return [...new Set([...awaited.toReversed(), ...telling, ...calls])];
}

/** The variable that the code ends by returning or awaiting. */
function finalName(code: readonly ts.Node[]): string | undefined {
  const last = code.at(-1);
  const value = last && (ts.isReturnStatement(last) || ts.isExpressionStatement(last)) && last.expression;
  return value ? lastName(ts.isAwaitExpression(value) ? value.expression : value) : undefined;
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
  if ((vagueMethods.test(action) || factories.test(action)) && receiver)
    return [camelCase(receiver), camelCase(receiver, action)];
  return [
    camelCase(action),
    ...(object ? [camelCase(action, object)] : []),
    ...(receiver ? [camelCase(receiver, action)] : []),
  ];
}

/** Names for the Result of running `code`, best first. `subject` is the variable that its value is for. */
export function resultNames(subject: string | undefined, code: readonly ts.Node[]): string[] {
  const variable = subject ?? finalName(code);
  const fromVariable =
    variable && !/^(res|ret|result|retval|rv|out|undefined|.)$/i.test(variable) ? [camelCase(variable)] : [];
  const names = [...fromVariable, ...mainCalls(code).slice(0, 3).flatMap(wordsFor)]
    .filter((word) => word !== "")
    .map((word) => camelCase(/result$/i.test(word) ? word.replace(/result$/i, "Outcome") : `${word}Result`));
  const handy = names.filter((name) => name.length <= longestHandyName);
  return [...handy, ...(handy.length > 0 ? [] : ["result"]), ...names, ...(names.length > 0 ? [] : ["outcome"])];
}
