import { block, lines } from "../grammar/scope.js";
import { returnsNumbers, yieldsNumber, type Body, type CallForm } from "./body.js";
import type { Callable } from "./graph.js";
import { controlStatement, shown, straightStatement } from "./statements.js";
import { errorClass, guard, newError } from "./throws.js";

const handlerForms: CallForm[] = [
  { weight: 4, write: (b) => `(error) ${block(b.log("error"))}` },
  { weight: 3, write: (b) => `(error) ${block(b.log("error"), b.exit())}` },
  { weight: 2, write: (b) => block(b.random.pick(["", b.exit()])) },
  { weight: 2, write: (b) => `(error) ${block(b.step("error"), "throw error;")}` },
  { weight: 2, write: (b) => `(error) ${block(`throw ${newError(b, "error")};`)}` },
  {
    weight: 2,
    write: (b) => `(error) ${block(`if (!(error instanceof ${errorClass(b)})) throw error;`, b.log("error.message"))}`,
  },
  { weight: 1, write: (b, f) => `(error) ${block(b.log("error"), straightStatement(b, f))}` },
];

export function tryCatch(b: Body, callee: Callable, ...guarded: string[]): string {
  return `try ${block(guarded)} catch ${b.writeOneOf(handlerForms, callee)}`;
}

function finallyClause(b: Body): string {
  return ` finally ${block(b.random.pick([b.step(), b.step(), b.log(), `if (flip(${b.id()})) ${b.exit()}`]))}`;
}

function tryStatement(b: Body, callee: Callable, ...guarded: string[]): string {
  return tryCatch(b, callee, ...guarded) + (b.random.chance(0.2) ? finallyClause(b) : "");
}

/** With the argument computed beforehand, nothing in the block but the callee can throw. */
function oneCall(b: Body, callee: Callable, write: (call: string) => string): string {
  if (b.random.chance(0.35)) return write(b.call(callee));
  const name = b.graph.name("candidate");
  return lines(`const ${name} = risky(${b.id()});`, write(b.call(callee, name)));
}

const catchForms: CallForm[] = [
  { weight: 3, write: (b, f) => oneCall(b, f, (call) => tryStatement(b, f, `${call};`)) },
  {
    weight: 4,
    write: (b, f) =>
      shown(b, (name) => [
        `let ${name}${yieldsNumber(f) ? " = 0" : b.graph.ts(": unknown")};`,
        oneCall(b, f, (call) => tryStatement(b, f, `${name} = ${call};`)),
      ]),
  },
  {
    weight: 3,
    when: (b, f) => returnsNumbers(b) && yieldsNumber(f),
    write: (b, f) => oneCall(b, f, (call) => tryStatement(b, f, `return ${call};`)),
  },
  { weight: 3, write: (b, f) => tryStatement(b, f, b.step(), straightStatement(b, f), b.step()) },
  { weight: 1, write: (b, f) => tryStatement(b, f, straightStatement(b, f), guard(b)) },
  { weight: 1, write: (b, f) => tryStatement(b, f, controlStatement(b, f)) },
  { weight: 1, write: (b, f) => tryStatement(b, f, tryStatement(b, f, `${b.call(f)};`), b.step()) },
  { weight: 2, write: (b, f) => `try ${block(straightStatement(b, f))}${finallyClause(b)}` },
  { weight: 1, write: (b, f) => `try ${block(b.step())} finally ${block(straightStatement(b, f))}` },
];

export const catchingStatement = (b: Body, callee: Callable): string => b.writeOneOf(catchForms, callee);
