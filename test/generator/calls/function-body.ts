import { returnsNumbers, yieldsNumber, type Body } from "./body.js";
import { catchingStatement } from "./catches.js";
import { escapingStatement } from "./escapes.js";
import type { Callable } from "./graph.js";
import { operand } from "./operands.js";
import { promiseStatement, returnedPromise, unawaitedStatement } from "./promises.js";
import { controlStatement, pureStatement, straightStatement } from "./statements.js";
import { guard, throwStatement } from "./throws.js";

function statementCalling(b: Body, callee: Callable): string {
  if (b.signature.isPure) return pureStatement(b, callee);
  const returnsPromise = callee.timing !== "sync";
  if (returnsPromise && !b.canAwait) return unawaitedStatement(b, callee);
  const { write } = b.random.weighted([
    { weight: 7, write: straightStatement },
    { weight: 4, write: controlStatement },
    { weight: 6, write: catchingStatement },
    { weight: returnsPromise ? 6 : 0, write: promiseStatement },
    { weight: callee.returns === "T" ? 0 : callee.isMethod ? 3 : 1, write: escapingStatement },
  ]);
  return write(b, callee);
}

/** A last statement that returns what the callee gives, if the two signatures allow one. */
function tailCall(b: Body, callee: Callable): string | undefined {
  const { timing, returns, isPure } = b.signature;
  const fits =
    returns === "unknown" ||
    (returns === "number" ? yieldsNumber(callee) : returns === "void" && callee.returns === "void");
  if (callee.timing !== "sync") {
    if (timing === "forwarding") return returnedPromise(b, callee);
    if (!b.canAwait) return undefined;
    if (fits && b.random.chance(0.5)) return isPure ? `return ${b.start(callee)};` : returnedPromise(b, callee);
  }
  if (returnsNumbers(b) && !isPure && b.random.chance(0.5)) return `return ${operand(b, callee)};`;
  // A prompt function must not adopt a promise, and `unknown` may be one.
  const mayAdopt = timing === "prompt" && callee.returns === "unknown";
  return fits && timing !== "forwarding" && !mayAdopt ? `return ${b.call(callee)};` : undefined;
}

function ending(b: Body): string[] {
  const { timing, returns, isPure } = b.signature;
  if (!isPure && b.random.chance(0.08)) return [`if (!due(${b.id()})) ${b.exit()}`, throwStatement(b)];
  if (returns === "void") return isPure || b.random.chance(0.8) ? [] : [`return ${b.step()}`];
  if (isPure || !returnsNumbers(b)) return [b.exit()];
  if (returns === "unknown" && timing !== "prompt") return [`return anything(${b.id()});`];
  return [b.random.pick([b.exit(), `return ${b.read("input")};`, b.canAwait ? `return later(${b.id()});` : b.exit()])];
}

function recursion(b: Body, self: Callable): string {
  const call = b.canAwait ? b.call(self, "input % 3") : b.start(self, "input % 3");
  const isReturned = self.returns !== "T" && (self.timing === "forwarding" || b.random.chance(0.5));
  return `if (${self.isPure ? "input > 999" : `more(${b.id()})`}) ${isReturned ? "return " : ""}${call};`;
}

export interface BodyPlan {
  callees: Callable[];
  throwsItself: boolean;
  /** The function itself, if it is to recurse. */
  self?: Callable;
}

/** A forwarding function returns the promise of its last callee, if that has one. */
export function bodyStatements(b: Body, { callees, throwsItself, self }: BodyPlan): string[] {
  const last = callees.at(-1);
  const wantsTail = b.signature.timing === "forwarding" || b.random.chance(0.35);
  const tail = last && wantsTail ? tailCall(b, last) : undefined;
  const statements = (tail ? callees.slice(0, -1) : callees).map((callee) => statementCalling(b, callee));
  const insert = (statement: string) => statements.splice(b.random.between(0, statements.length), 0, statement);
  if (throwsItself) insert(guard(b));
  if (throwsItself && b.random.chance(0.2)) insert(guard(b));
  // A pure function's recursion ends because its input shrinks, so it comes before anything assigns that.
  if (self?.isPure) statements.unshift(recursion(b, self));
  else if (self) insert(recursion(b, self));
  if (b.signature.tallies) insert(`${b.module.tally} = input % 97;`);
  if (!b.signature.isPure && b.random.chance(0.4)) insert(b.canAwait ? `await slow(${b.id()});` : b.step("input"));
  return [...statements, ...(tail ? [tail] : ending(b))];
}
