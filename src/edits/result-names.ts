import { atRuntime, calleeName, lastName, withWrappers } from "../analysis/expressions.js";
import { findInOwnCode } from "../analysis/tree.js";
import { ts } from "../compiler/ts.js";
import { camelCase } from "./names.js";

type Call = ts.CallExpression | ts.NewExpression;

/** Methods that say less about a step than what they are called on. */
const vagueMethods =
  /^(then|catch|finally|call|apply|bind|toString|trim|map|filter|forEach|join|split|slice|push|replace|includes|toLowerCase|default)$/;
const logging = /^(console|log(ger)?|debug|this\.#?log(ger)?)\b/i;
const wrappers = /^(Promise\.(all|allSettled|race|resolve)|unwrap|tryCatch(Async)?|Boolean|String)$/;

function isCall(node: ts.Node): node is Call {
  return ts.isCallExpression(node) || ts.isNewExpression(node);
}

function isTelling(call: Call): boolean {
  const isThrown = ts.isThrowStatement(call.parent);
  const callee = call.expression.getText();
  return !isThrown && !logging.test(callee) && !wrappers.test(callee) && !vagueMethods.test(calleeName(call) ?? "");
}

/** The calls of some code, the one that it is most about first: the last awaited one, or else the first. */
function callsByWeight(code: readonly ts.Node[]): Call[] {
  const calls = code.flatMap((node) => findInOwnCode(node, isCall));
  const telling = calls.filter(isTelling);
  const awaited = telling.filter((call) => ts.isAwaitExpression(withWrappers(call).parent));
  return [
    ...new Set([...awaited.toReversed(), ...telling, ...calls.filter((call) => !ts.isThrowStatement(call.parent))]),
  ];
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
  if (vagueMethods.test(action) && receiver) return [camelCase(receiver), camelCase(receiver, action)];
  return [
    camelCase(action),
    ...(object ? [camelCase(action, object)] : []),
    ...(receiver ? [camelCase(receiver, action)] : []),
  ];
}

/** Names for the Result of running `code`, best first. `subject` is the variable that its value is for. */
export function resultNames(subject: string | undefined, code: readonly ts.Node[]): string[] {
  const calls = callsByWeight(code).slice(0, 3).map(wordsFor);
  const fromSubject = subject && !/^(res|ret|result|retval|rv|out|.)$/i.test(subject) ? [camelCase(subject)] : [];
  const words = [...fromSubject, ...calls.flat()].filter((word) => word !== "" && word.length <= 32);
  const names = words
    .map((word) => (/result$/i.test(word) ? word.replace(/result$/i, "Outcome") : `${word}Result`))
    .map((name) => camelCase(name));
  return names.length > 0 ? [...names, camelCase("next", names[0] as string)] : ["result", "outcome"];
}
