// A call among other effects, where hoisting it would change the order of evaluation or make it unconditional.
import { isSync, sharesTally, type Body, type CallForm } from "./body.js";
import type { Callable } from "./graph.js";

const operandForms: CallForm[] = [
  { weight: 14, write: (b, f) => b.number(f) },
  { weight: 2, write: (b, f) => b.read(b.read(), b.call(f)) },
  { weight: 2, write: (b, f) => b.read(b.call(f), b.read()) },
  { weight: 1, write: (b, f) => b.read(`...items(${b.id()})`, b.call(f)) },
  { weight: 1, write: (b, f) => `${b.read()} + ${b.number(f)}` },
  { weight: 1, write: (b, f) => `${b.number(f)} + ${b.number(f)}` },
  { weight: 1, write: (b, f) => b.number(f, b.number(f)) },
  { weight: 25, when: sharesTally, write: (b, f) => `${b.module.tally} + ${b.number(f)}` },
  { weight: 1, write: (b, f) => `input + ${b.number(f, `(input = risky(${b.id()}))`)}` },
  { weight: 1, write: (b, f) => b.read("input++", b.call(f, "input")) },
  { weight: 1, write: (b, f) => `touchy(${b.id()}) * 2 + ${b.number(f)}` },
  { weight: 1, write: (b, f) => `box(${b.id()}).value + ${b.number(f)}` },
  { weight: 1, write: (b, f) => `unreliable(${b.id()}).method(${b.call(f)})` },
  { weight: 2, write: (b, f) => `(${b.read()} ${b.random.pick(["&&", "||"])} ${b.number(f)})` },
  { weight: 1, write: (b, f) => `(${b.number(f)} ${b.random.pick(["&&", "||"])} ${b.read()})` },
  { weight: 1, write: (b, f) => `(maybe(${b.id()}) ?? ${b.number(f)})` },
  { weight: 1, write: (b, f) => `(flip(${b.id()}) ? ${b.number(f)} : ${b.read()})` },
  { weight: 1, write: (b, f) => `(${b.number(f)} ? ${b.read()} : input)` },
  { weight: 1, write: (b, f) => `(${b.read()}, ${b.number(f)})` },
  {
    weight: 1,
    write: (b, f) => b.read(`\`\${${b.random.pick([b.read(), `touchy(${b.id()})`])}} \${${b.number(f)}}\``),
  },
  { weight: 2, write: (b, f) => `(perhaps(${b.id()})?.method(${b.call(f)}) ?? 0)` },
  { weight: 1, write: (b, f) => `(${b.number(f)})${b.random.pick([".", "?."])}valueOf()` },
  { weight: 1, write: (b, f) => b.read(`{ first: ${b.read()}, second: ${b.call(f)} }`) },
  { weight: 1, write: (b, f) => b.read(`[${b.call(f)}, ${b.read()}]`) },
  { weight: 1, when: isSync, write: (b, f) => b.read(`[1, 0].map((each) => ${b.start(f, "each")})`) },
  { weight: 1, when: isSync, write: (b, f) => `transaction(${b.id()}, () => ${b.callback("sync").number(f)})` },
  { weight: 1, when: (b) => b.canAwait, write: (b, f) => b.read(`await slow(${b.id()})`, b.call(f)) },
];

/** A number whose computation calls the callee. */
export function operand(b: Body, callee: Callable): string {
  return b.writeOneOf(operandForms, callee);
}
