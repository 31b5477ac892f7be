import { perhapsExit } from "./exits.js";
import { condition, isAsync } from "./expressions.js";
import { block, lines, type Form, type Scope } from "./scope.js";
import { call } from "./simple.js";

/** Control flow is here to hold sites, so each body has one or leads to one. */
function contents(s: Scope): string {
  return lines(
    s.statements(0, 1),
    s.draft.budget > 0 ? s.compound() : s.writeOneOf(s.draft.singleForms),
    s.statements(0, 1),
  );
}

function body(s: Scope): string {
  return s.random.chance(0.2) ? s.writeOneOf(s.draft.singleForms) : block(contents(s));
}

function loop(outer: Scope, header: (variable: string) => string, footer = ""): string {
  const label = outer.random.chance(0.3) ? `loop${outer.id()}` : "";
  const s = outer.child(["break", "continue", ...(label ? [`break ${label}`, `continue ${label}`] : [])]);
  const variable = s.name("index");
  const head = header(variable);
  if (head.includes(` ${variable} `)) s.visible.push(variable);
  return `${label ? `${label}: ` : ""}${head} ${body(s)}${footer}`;
}

function switchStatement(outer: Scope): string {
  const clauses = ["case 0:", "case 1:", "default:"].map((head) => {
    const s = outer.child(["break"]);
    const statement = outer.random.chance(0.6) ? s.writeOneOf(s.draft.singleForms) : call(s);
    return lines(head, statement, perhapsExit(s, 0.6));
  });
  return `switch (read(${outer.id()}) % 3) ${block(clauses)}`;
}

function labelled(outer: Scope): string {
  const label = `section${outer.id()}`;
  return `${label}: ${body(outer.child([`break ${label}`]))}`;
}

function branch(s: Scope): string {
  const start = `if (${condition(s)}) ${body(s.child())}`;
  if (s.random.chance(0.5)) return start;
  return `${start} else ${s.random.chance(0.5) ? call(s) : body(s.child())}`;
}

export const controlForms: Form[] = [
  { weight: 7, write: (s) => loop(s, (index) => `for (let ${index} = 0; ${index} < 2; ${index}++)`) },
  { weight: 5, write: (s) => loop(s, (item) => `for (const ${item} of items(${s.id()}))`) },
  { weight: 1, write: (s) => loop(s, (key) => `for (const ${key} in { a: 1, b: 2 })`) },
  { weight: 3, write: (s) => loop(s, () => `while (more(${s.id()}))`) },
  { weight: 2, write: (s) => loop(s, () => "do", ` while (more(${s.id()}));`) },
  { weight: 5, when: isAsync, write: (s) => loop(s, (item) => `for await (const ${item} of stream(${s.id()}))`) },
  { weight: 4, write: switchStatement },
  { weight: 3, write: labelled },
  { weight: 7, write: branch },
];
