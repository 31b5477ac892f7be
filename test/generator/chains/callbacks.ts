// What is passed to `.catch` and `.then`.
import { condition, fallibleNumber, hasNumbers, isAsync, plainNumber, someBox } from "../grammar/expressions.js";
import { block, lines, type Form, type Scope } from "../grammar/scope.js";
import { call, logSome } from "../grammar/simple.js";

/** Writes the parameter list, and makes what it binds visible. */
function parameters(s: Scope, isError: boolean): string {
  const { random } = s;
  if (random.chance(0.25)) return "()";
  const shadowing = hasNumbers(s) && random.chance(0.08);
  const name = random.pick(shadowing ? s.numbers : isError ? ["error", "error", "e", "result"] : ["value", "data"]);
  s.shadow(name);
  s.draft.names.add(name);
  if (random.chance(0.85)) s.visible.push(name, name);
  if (isError && random.chance(0.15))
    return random.pick([`({ message: ${name} })`, `({ code: ${name} = read(${s.id()}) })`, `([${name}])`]);
  if (random.chance(0.04)) return random.pick([`(${name} = read(${s.id()}))`, `(...${name})`]);
  return `(${name}${isError ? s.ts(random.pick(["", "", ": unknown", ": any"])) : ""})`;
}

const latest = (s: Scope) => s.visible.at(-1) ?? plainNumber(s);

/** Nothing here acts later unless it is awaited, so the callback may still fail after making it. */
const resultForms: Form[] = [
  { weight: 5, write: plainNumber },
  { weight: 5, write: fallibleNumber },
  { weight: 4, write: (s) => `read(${s.id()}, ${latest(s)})` },
  { weight: 4, write: (s) => `later(${s.id()}, ${latest(s)})` },
  { weight: 3, write: (s) => `thenable(${s.id()})` },
  { weight: 1, write: (s) => `${plainNumber(s)} || ${plainNumber(s)}` },
  { weight: 1, write: (s) => `flip(${s.id()}) ? later(${s.id()}) : ${plainNumber(s)}` },
  { weight: 1, write: (s) => `fail(${s.id()})` },
  { weight: 1, write: (s) => `anything(${s.id()})` },
  { weight: 0.5, write: (s) => `later(${s.id()}).catch(() => ${s.id()})` },
];

const looseForms: Form[] = [
  { weight: 3, write: latest },
  { weight: 2, write: (s) => `log(${s.id()}, ${latest(s)})` },
  { weight: 1, write: (s) => `({ ok: false, error: ${latest(s)} })` },
  { weight: 1, write: (s) => s.random.pick(["undefined", "null", "() => {}"]) },
];

function result(s: Scope): string {
  return s.writeOneOf(s.frame.returns === "number" || s.random.chance(0.7) ? resultForms : looseForms);
}

const finalResult = (s: Scope) => (s.random.chance(0.12) ? `slow(${s.id()}, ${latest(s)})` : result(s));

const middleForms: Form[] = [
  { weight: 6, write: () => "" },
  { weight: 8, write: logSome },
  { weight: 3, write: call },
  { weight: 3, write: (s) => lines(s.statements(1, 2)) },
  { weight: 1, write: (s) => `keep(() => ${latest(s)});` },
  { weight: 4, write: (s) => `if (${condition(s)}) return ${result(s)};` },
  { weight: 1, write: (s) => `if (${condition(s)}) throw ${latest(s)};` },
  { weight: 2, when: hasNumbers, write: (s) => `${s.random.pick(s.numbers)} = ${fallibleNumber(s)};` },
  // The chain waits for the returned promise only once these statements have been left.
  { weight: 1, write: (s) => `try ${block(`return ${result(s)};`)} catch ${block(logSome(s))}` },
  { weight: 0.5, write: (s) => `try ${block(`return ${result(s)};`)} finally ${block(logSome(s))}` },
  { weight: 0.5, write: (s) => `for (const each of items(${s.id()})) if (each) return ${result(s)};` },
  { weight: 3, when: (s) => isAsync(s) && s.depth < 4, write: (s) => s.writeOneOf(s.draft.singleForms) },
];

function body(s: Scope, first = ""): string {
  const middle = s.writeOneOf(middleForms);
  if (s.random.chance(0.25)) return block(first, middle, `throw ${s.random.pick([latest(s), `odd(${s.id()})`])};`);
  const completes = s.frame.returns !== "number" && s.random.chance(0.3);
  return block(first, middle, completes ? "" : `return ${finalResult(s)};`);
}

/** `returns` is `number` where the code around the chain computes with its value. */
export function callback(outer: Scope, isError: boolean, returns: "number" | "unknown"): string {
  const { random } = outer;
  if (random.chance(0.15))
    return random.pick(["recover", "recover", "report", "countArguments", "ignore", `${someBox(outer)}.method`]);

  const isArrow = random.chance(0.85);
  const { hasThis, hasArguments } = isArrow ? outer.frame : { hasThis: false, hasArguments: true };
  const s = outer.child([], {
    returns,
    isAsync: random.chance(0.2),
    hasThis,
    hasArguments: hasArguments && !outer.typed,
  });
  const [keyword, list] = [isAsync(s) ? "async " : "", parameters(s, isError)];
  if (isArrow) return `${keyword}${list} => ${random.chance(0.5) ? finalResult(s) : body(s)}`;
  const context = random.pick(["", "", "this", "arguments.length"]);
  const typedList =
    context === "this" && s.typed
      ? list.replace(/^\((?=(.))/, (_, next) => `(this: unknown${next === ")" ? "" : ", "}`)
      : list;
  return `${keyword}function ${typedList} ${body(s, context && `log(${s.id()}, ${context});`)}`;
}
