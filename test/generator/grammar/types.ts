// Code whose types rest on control flow or context, both of which a closure loses.
import { exit } from "./exits.js";
import { fallibleNumber } from "./expressions.js";
import { guarded } from "./handlers.js";
import { block, lines, type Form, type Scope } from "./scope.js";
import { call } from "./simple.js";

const use = (s: Scope, number: string) => `step(${s.id()}, ${number} + 1);`;

function narrowedLet(s: Scope): string {
  const [name, reset] = [s.name("amount"), `reset${s.id()}`];
  const [setUp, change] = s.random.pick([
    ["", ""],
    ["", `${name} = ${fallibleNumber(s)};`],
    // TypeScript keeps the narrowing across this call, but a captured copy would go stale.
    [`const ${reset} = () => (${name} = ${s.id()});`, `${reset}();`],
  ]);
  const statement = guarded(s, [use(s, name), change, call(s), use(s, name)]);
  return lines(
    `let ${name} = maybe(${s.id()});`,
    setUp,
    `if (${name} !== null) ${block(statement)}`,
    `log(${s.id()}, ${name});`,
    `${name} = null;`,
  );
}

function narrowedProperty(s: Scope): string {
  const name = s.name("owner");
  const isPlain = s.random.chance(0.5);
  const change = s.random.pick(["", `Object.assign(${name}, { inner: ${s.id()} });`]);
  return lines(
    `const ${name} = ${isPlain ? `{ inner: maybe(${s.id()}) }` : `box(${s.id()})`};`,
    `if (${name}.inner !== null) ${block(guarded(s, [call(s), change, use(s, `${name}.inner`)]))}`,
  );
}

function narrowedUnion(s: Scope): string {
  const name = s.name("figure");
  return lines(
    `let ${name} = shape(${s.id()});`,
    `if (${name}.kind === "circle") ${block(guarded(s, use(s, `${name}.radius`)))}`,
    `${name} = shape(${s.id()});`,
  );
}

/** The block narrows a variable for the code after it. */
function narrowedInside(s: Scope): string {
  const name = s.name("amount");
  const check = s.random.pick([`throw odd(${s.id()});`, `fail(${s.id()});`, exit(s)]);
  return lines(
    `const ${name} = maybe(${s.id()});`,
    guarded(s, [call(s), `if (${name} === null) ${check}`], { ending: exit }),
    use(s, name),
  );
}

function contextuallyTyped(s: Scope): string {
  const name = s.name("typed");
  const [type, value, reading] = s.random.pick([
    ["Mode", `${fallibleNumber(s)} ? "on" : "off"`, name],
    ["Shape", `{ kind: "circle", radius: ${fallibleNumber(s)} }`, name],
    ["[number, string]", `[${fallibleNumber(s)}, "a"]`, `${name}[0] + 1`],
    ["number[]", `${fallibleNumber(s)} ? [] : [1]`, name],
    ["(input: number) => number", "(input) => input + 1", `${name}(1), ${name}`],
  ]);
  return lines(
    `let ${name}${s.ts(`: ${type}`)};`,
    guarded(s, [s.random.chance(0.4) ? call(s) : "", `${name} = ${value};`], { ending: exit }),
    `log(${s.id()}, ${reading});`,
  );
}

export const typeForms: Form[] = [
  { weight: 2, write: narrowedLet },
  { weight: 2, write: narrowedProperty },
  { weight: 1, write: narrowedUnion },
  { weight: 1, write: narrowedInside },
  { weight: 3, write: contextuallyTyped },
];
