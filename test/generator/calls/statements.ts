import { block, lines } from "../grammar/scope.js";
import { isSync, returnsNumbers, sharesTally, type Body, type CallForm } from "./body.js";
import type { Callable } from "./graph.js";
import { operand } from "./operands.js";
import { newError } from "./throws.js";

/** Declares a variable in the way given, and then shows it. */
export function shown(b: Body, declare: (name: string) => string | string[]): string {
  const name = b.graph.name("amount");
  return lines(declare(name), b.log(name));
}

const straightForms: CallForm[] = [
  { weight: 10, write: (b, f) => shown(b, (name) => `const ${name} = ${operand(b, f)};`) },
  { weight: 4, write: (b, f) => shown(b, (name) => `const ${name} = ${b.call(f)};`) },
  { weight: 5, write: (b, f) => `${b.call(f)};` },
  { weight: 3, write: (b, f) => b.step(operand(b, f)) },
  { weight: 1, write: (b, f) => `void (${b.call(f)});` },
  { weight: 1, write: (b, f) => `flip(${b.id()}) && (${b.call(f)});` },
  { weight: 1, write: (b, f) => `box(${b.id()}).value = ${b.number(f)};` },
  {
    weight: 8,
    when: sharesTally,
    write: (b, f) => lines(`${b.module.tally} += ${b.number(f)};`, b.log(b.module.tally)),
  },
  { weight: 1, write: (b, f) => shown(b, (name) => `const first${b.id()} = ${b.read()}, ${name} = ${b.call(f)};`) },
  { weight: 1, write: (b, f) => shown(b, (name) => `const [${name} = ${b.number(f)}] = flip(${b.id()}) ? [1] : [];`) },
  {
    weight: 2,
    write: (b, f) =>
      shown(b, (name) => [
        `let ${name} = ${b.read()};`,
        `${name} ${b.random.pick(["=", "+=", "||="])} ${b.number(f)};`,
      ]),
  },
];

export const straightStatement = (b: Body, callee: Callable): string => b.writeOneOf(straightForms, callee);

const loopTest = (b: Body, f: Callable) => `${b.number(f)} > -9 && more(${b.id()})`;
const loopBody = (b: Body) => block(`if (flip(${b.id()})) continue;`, b.log());

const controlForms: CallForm[] = [
  { weight: 3, write: (b, f) => `if (${operand(b, f)} > 999) ${block(b.log())}` },
  { weight: 1, write: (b, f) => `if (flip(${b.id()})) ${block(b.log())} else if (${b.number(f)}) ${block(b.log())}` },
  { weight: 2, write: (b, f) => lines(`if (flip(${b.id()})) ${b.call(f)};`, `else ${b.step()}`) },
  { weight: 2, when: returnsNumbers, write: (b, f) => `if (flip(${b.id()})) return ${operand(b, f)};` },
  { weight: 1, write: (b, f) => `if (flip(${b.id()})) throw ${newError(b, b.call(f))};` },
  { weight: 1, write: (b, f) => `while (${loopTest(b, f)}) ${loopBody(b)}` },
  { weight: 1, write: (b, f) => `do ${loopBody(b)} while (${loopTest(b, f)});` },
  { weight: 1, write: (b, f) => `for (let each = ${b.number(f)}; more(${b.id()}); each++) ${block(b.log("each"))}` },
  { weight: 1, write: (b, f) => `for (; more(${b.id()}); ${b.call(f)}) ${loopBody(b)}` },
  { weight: 1, write: (b, f) => `for (const each of [${b.call(f)}, 1]) ${b.log("each")}` },
  { weight: 1, write: (b, f) => `for (const each of [1, 2]) ${b.call(f, "each")};` },
  {
    weight: 3,
    write: (b, f) => `for (const each of items(${b.id()})) ${block(b.log("each"), straightStatement(b, f))}`,
  },
  {
    weight: 1,
    write: (b, f) => `outer: for (const each of [${b.call(f)}]) ${block(b.log("each"), "continue outer;")}`,
  },
  { weight: 1, write: (b, f) => `switch (${b.number(f)}) ${block("case 0:", b.log(), "default:", `${b.call(f)};`)}` },
  { weight: 1, write: (b, f) => `switch (${b.read()}) ${block("case 0:", "break;", `case ${b.number(f)}:`, b.log())}` },
  {
    weight: 2,
    when: isSync,
    write: (b, f) => `transaction(${b.id()}, () => ${block(straightStatement(b.callback("sync"), f))});`,
  },
  {
    weight: 3,
    when: (b) => b.canAwait,
    write: (b, f) =>
      `await transactionAsync(${b.id()}, async () => ${block(straightStatement(b.callback("async"), f))});`,
  },
];

export const controlStatement = (b: Body, callee: Callable): string => b.writeOneOf(controlForms, callee);

/** Keeps the caller as provably harmless as its callee. */
export function pureStatement(b: Body, callee: Callable): string {
  const name = b.graph.name("amount");
  return b.random.pick([
    `${b.call(callee)};`,
    `input = ${b.number(callee)};`,
    `if (${b.number(callee)} === 1) ${b.exit()}`,
    lines(`const ${name} = ${b.number(callee)};`, `input += ${name};`),
  ]);
}
