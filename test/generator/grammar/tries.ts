import { canReturn, exit, perhapsExit, returnStatement } from "./exits.js";
import { condition, fallibleNumber, hasNumbers, plainNumber, someBox } from "./expressions.js";
import { finallyClause, guarded } from "./handlers.js";
import { block, lines, type Form, type Scope } from "./scope.js";
import { call, logSome } from "./simple.js";

export function generalTry(s: Scope): string {
  const inner = s.child();
  return guarded(s, [...inner.statements(s.random.chance(0.02) ? 0 : 1, 4), perhapsExit(inner, 0.25)]);
}

/** Returns on every path, so it can be the last statement of a function. */
export function returningTry(s: Scope): string {
  const inner = s.child();
  const before = s.random.chance(0.5) ? [] : inner.statements(1, 3);
  const ending = s.random.chance(0.8)
    ? returnStatement(inner)
    : `if (${condition(inner)}) ${block(returnStatement(inner))} else ${block(returnStatement(inner))}`;
  return guarded(s, [...before, ending], { ending: returnStatement });
}

/** A value, then a tail that only tests it, stores it or jumps. */
function tryWithTail(s: Scope): string {
  const inner = s.child();
  const name = s.name("found");
  const start = `const ${name} = ${s.frame.isAsync ? "await " : ""}maybe(${s.id()});`;
  const test = s.random.pick([`${name} === null`, `!${name}`, `typeof ${name} !== "number"`]);
  const tails = ["", `log(${s.id()}, ${name});`, exit(inner)];
  if (hasNumbers(s)) tails.push(`${s.random.pick(s.numbers)} = ${name};`, `${s.random.pick(s.numbers)} += ${name};`);
  if (s.frame.returns === "number" || s.frame.returns === "unknown") tails.push(`return ${name};`);
  return guarded(s, [start, `if (${test}) ${exit(inner)}`, s.random.pick(tails)]);
}

function flagSetLast(s: Scope): string {
  const flag = s.name("done");
  const body = s.random.pick([
    [call(s), `${flag} = true;`],
    [`${flag} = true;`, call(s)],
    [call(s), `${flag} = true;`, call(s)],
  ]);
  return lines(`let ${flag} = false;`, guarded(s, body), `log(${s.id()}, ${flag});`);
}

/** The block or the handler declares a name that the other, and the code after, mean differently. */
function shadowingTry(s: Scope): string {
  const name = s.random.pick(s.numbers);
  const inner = s.child();
  inner.shadow(name);
  const show = () => `log(${s.id()}, ${name});`;
  const declaration = `const ${name} = ${fallibleNumber(inner)};`;
  const statement = s.random.chance(0.6)
    ? guarded(s, [declaration, s.random.pick([show(), `if (${name}) ${exit(inner)}`])], { ending: show })
    : `try ${block(call(s), perhapsExit(s, 0.5))} catch ${block(declaration, show(), perhapsExit(inner, 0.5))}`;
  return lines(statement, show());
}

function retryLoop(s: Scope): string {
  const inner = s.child(["break"]);
  const giveUp = () => `if (!more(${s.id()})) throw odd(${s.id()});`;
  // An unlabelled `continue` from further out would spin this loop instead.
  inner.jumps = inner.jumps.filter((jump) => jump !== "continue");
  const body = [
    ...inner.child().statements(1, 2),
    canReturn(s) && s.random.chance(0.5) ? returnStatement(s) : "break;",
  ];
  return `${s.random.pick(["while (true)", "for (;;)"])} ${block(guarded(inner, body, { ending: giveUp }))}`;
}

const oneCall = (s: Scope) => guarded(s, call(s));
const oneAssignment = (s: Scope) => guarded(s, `${s.random.pick(s.numbers)} = ${fallibleNumber(s)};`);

export const singleTryForms: Form[] = [
  { weight: 22, write: generalTry },
  { weight: 8, write: oneCall },
  { weight: 3, write: (s) => `try ${block(call(s))} catch {}` },
  { weight: 5, when: hasNumbers, write: oneAssignment },
  { weight: 2, write: (s) => guarded(s, `${someBox(s)}.value = ${fallibleNumber(s)};`) },
  { weight: 4, when: canReturn, write: (s) => guarded(s, returnStatement(s)) },
  { weight: 2, when: canReturn, write: returningTry },
  { weight: 7, write: tryWithTail },
  { weight: 2, write: (s) => guarded(s, [call(s), exit(s)]) },
  { weight: 2, write: (s) => `try ${block(s.child().statements(1, 3))} ${finallyClause(s)}` },
  { weight: 2, write: (s) => guarded(s, s.child().writeOneOf(singleTryForms)) },
];

function oneLiner(s: Scope): string {
  const name = s.random.pick(s.numbers);
  return `try { ${name} = read(${s.id()}) } catch { ${name} = ${plainNumber(s)} }`;
}

export const tryForms: Form[] = [
  ...singleTryForms.map((form) => ({
    ...form,
    write: (s: Scope) => lines(form.write(s), s.random.chance(0.5) ? logSome(s) : ""),
  })),
  { weight: 2, write: flagSetLast },
  { weight: 3, when: hasNumbers, write: shadowingTry },
  { weight: 2, write: retryLoop },
  { weight: 1, when: hasNumbers, write: (s) => lines(oneLiner(s), logSome(s)) },
];
