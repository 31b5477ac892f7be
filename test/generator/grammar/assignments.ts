// `let x; try { x = … }` in all its variations, and the places from which a half-done block can be seen.
import { exit } from "./exits.js";
import { anyValue, fallibleNumber, plainNumber, someBox } from "./expressions.js";
import { catchClause, finallyClause, guarded } from "./handlers.js";
import { block, lines, type Form, type Scope } from "./scope.js";
import { call } from "./simple.js";

const show = (s: Scope, names: string[]) => `log(${s.id()}, ${names.join(", ")});`;
const freshNames = (s: Scope) => Array.from({ length: s.random.pick([1, 1, 1, 2, 2, 3]) }, () => s.name("data"));

function declarations(s: Scope, names: string[], suffix: () => string): string {
  const declarators = names.map((name) => name + suffix());
  return s.random.chance(0.25) ? `let ${declarators.join(", ")};` : lines(declarators.map((each) => `let ${each};`));
}

/** Assigns every name, first, mid-block or last. */
function assignAll(outer: Scope, names: string[]): string[] {
  const s = outer.child();
  if (names.length === 2 && s.random.chance(0.3)) {
    const [first, second] = names;
    return [
      s.random.pick([
        `[${first}, ${second}] = pair(${s.id()});`,
        `({ value: ${first}, other: ${second} } = ${someBox(s)});`,
      ]),
    ];
  }
  const filler = () => (s.random.chance(0.25) ? s.statements(1, 1) : []);
  const body = names.flatMap((name) => {
    const statements = [...filler(), `${name} = ${fallibleNumber(s)};`];
    s.addNumber(name);
    return statements;
  });
  return [...body, ...filler()];
}

/** Definitely assigned afterwards, because the handler leaves or supplies a fallback. */
function assignedOnEveryPath(s: Scope): string {
  const names = freshNames(s);
  const fallback = (inner: Scope) => lines(names.map((name) => `${name} = ${plainNumber(inner)};`));
  const code = lines(
    declarations(s, names, () => s.ts(s.random.chance(0.8) ? ": number" : "")),
    s.random.chance(0.15) ? call(s) : "",
    guarded(s, assignAll(s, names), { ending: s.random.pick([exit, exit, fallback]), reserved: names }),
    show(s, names),
  );
  // Most stay unwritten from here on, so that they can become constants.
  if (s.random.chance(0.25)) names.forEach((name) => s.addNumber(name));
  return code;
}

const optional = (s: Scope) =>
  s.random.pick([s.ts(": number | undefined"), `${s.ts(": number | null")} = null`, " = 0"]);

/** Each of these lets exactly one kind of reader see a partial assignment. */
const observers: ((s: Scope, names: string[], body: string[]) => string)[] = [
  (s, names, body) => lines(guarded(s, body, { reserved: names }), show(s, names)),
  (s, names, body) => guarded(s, body, { ending: (inner) => lines(show(s, names), exit(inner)), reserved: names }),
  (s, names, body) => `try ${block(body)} ${catchClause(s, { ending: exit })} ${finallyClause(s, show(s, names))}`,
  (s, names, body) => lines(`watch(() => [${names.join(", ")}]);`, guarded(s, body, { ending: exit })),
  (s, names, body) => lines(`keep(() => [${names.join(", ")}]);`, guarded(s, body, { ending: exit })),
  (s, names, body) => {
    const reader = `peek${s.id()}`;
    return lines(
      guarded(s, body, { ending: (inner) => lines(show(s, [`${reader}()`]), exit(inner)) }),
      `function ${reader}() ${block(`return [${names.join(", ")}];`)}`,
    );
  },
  (s, names, body) => {
    const inner = guarded(s, body, { ending: () => `throw odd(${s.id()});` });
    return `try ${block(inner)} ${s.random.pick(["catch", "finally"])} ${block(show(s, names))}`;
  },
  (s, names, body) => {
    const inner = guarded(s, body, { ending: () => "continue;" });
    return `while (more(${s.id()})) ${block(show(s, names), inner)}`;
  },
  (s, names, body) => {
    const label = `leave${s.id()}`;
    return lines(`${label}: ${block(guarded(s, body, { ending: () => `break ${label};` }), call(s))}`, show(s, names));
  },
];

function partiallyAssigned(s: Scope): string {
  const names = freshNames(s);
  const body = [...assignAll(s, names), s.random.chance(0.5) ? call(s) : ""];
  return lines(
    declarations(s, names, () => optional(s)),
    s.random.pick(observers)(s, names, body),
  );
}

function assignedOnSomePaths(s: Scope): string {
  const name = s.name("data");
  const body = [call(s), `if (flip(${s.id()})) ${name} = ${fallibleNumber(s)};`];
  return lines(`let ${name}${optional(s)};`, guarded(s, body, { ending: exit }), show(s, [name]));
}

/** The value may be a promise, which must arrive unadopted. */
function storedValue(s: Scope): string {
  const name = s.name("stored");
  const body = [s.random.chance(0.6) ? call(s) : "", `${name} = ${anyValue(s)};`];
  return lines(
    `let ${name}${s.ts(s.random.pick([": unknown", ": any", ""]))};`,
    guarded(s, body, s.random.chance(0.7) ? { ending: exit } : {}),
    show(s, [name]),
    s.frame.isAsync ? show(s, [`await ${name}`]) : "",
  );
}

export const assignmentForms: Form[] = [
  { weight: 14, write: assignedOnEveryPath },
  { weight: 10, write: partiallyAssigned },
  { weight: 2, write: assignedOnSomePaths },
  { weight: 4, write: storedValue },
];
