// The statements of a try block. Each form may be several, such as a constant and what uses it.
import { exit } from "../grammar/exits.js";
import { anyValue, fallibleNumber, hasNumbers, isAsync, plainNumber, someBox } from "../grammar/expressions.js";
import { lines, type Form, type Scope } from "../grammar/scope.js";
import { call } from "../grammar/simple.js";

/** Often a plain await, as only a step that ends there can be split off. */
function value(s: Scope): string {
  const isPlain = isAsync(s) && s.random.chance(0.5);
  return isPlain ? `await ${s.random.pick(["slow", "later"])}(${s.id()}, ${plainNumber(s)})` : fallibleNumber(s);
}

function usesOf(name: string): Form[] {
  return [
    { weight: 3, write: () => "" },
    { weight: 6, write: (s) => `step(${s.id()}, ${name});` },
    { weight: 3, write: (s) => lines(`step(${s.id()}, ${name});`, `log(${s.id()}, ${name} + ${name});`) },
    { weight: 1, write: (s) => `step(${s.id()}, { ${name} });` },
    { weight: 2, write: (s) => `${s.random.pick(["keep", "watch"])}(() => ${name});` },
    { weight: 1, write: (s) => `apply(${s.id()}, (${name}Result) => read(${s.id()}, ${name}Result, ${name}));` },
    { weight: 4, write: (s) => `if (${s.random.pick([`!${name}`, `${name} === 0`])}) ${exit(s)}` },
    { weight: 0.5, write: (s) => `if (read(${s.id()}, ${name}) > 0) ${exit(s)}` },
    { weight: 2, when: hasNumbers, write: (s) => `${s.random.pick(s.numbers)} = ${name};` },
    { weight: 3, write: (s) => (s.visible.push(name), "") },
  ];
}

function constant(s: Scope): string {
  const [name, type] = [s.name("item"), s.random.chance(0.15) ? s.ts(": number") : ""];
  return lines(`const ${name}${type} = ${value(s)};`, s.writeOneOf(usesOf(name)));
}

function variable(s: Scope): string {
  const [name, initial] = [s.name("count"), value(s)];
  s.addNumber(name);
  return lines(`let ${name} = ${initial};`, s.writeOneOf(usesOf(name)));
}

/** Called as a member of its Result, the function would get a `this`. */
function callee(s: Scope): string {
  const name = s.name("action");
  const use = s.random.pick([`${name}(${s.id()});`, `${name}?.(${s.id()});`, `step(${s.id()}, ${name}\`text\`);`]);
  return lines(`const ${name} = ${someBox(s)}.method;`, use);
}

function destructuring(s: Scope): string {
  const [first, second] = [s.name("part"), s.name("rest")];
  const wait = isAsync(s) && s.random.chance(0.5) ? "await " : "";
  const declaration = s.random.pick([
    `const { value: ${first}, other: ${second} } = ${wait}unreliable(${s.id()});`,
    `const [${first}, ${second} = read(${s.id()})] = ${wait}pair(${s.id()});`,
    `const ${first} = ${value(s)}, ${second} = read(${s.id()}, ${first});`,
  ]);
  const use = s.writeOneOf(usesOf(first));
  s.visible.push(second);
  return lines(s.random.chance(0.2) ? declaration.replace("const", "let") : declaration, use);
}

/** The closure is made first, and sees the constant only once that has its value. */
function readFromAbove(s: Scope): string {
  const [name, peek] = [s.name("item"), `peek${s.id()}`];
  const more = s.random.chance(0.4) ? `, ${s.name("copy")} = ${peek}()` : "";
  return lines(
    `const ${peek} = ()${s.ts(": number")} => ${name};`,
    s.random.pick(["", "", `watch(${peek});`, `keep(${peek});`]),
    `const ${name} = read(${s.id()})${more};`,
    `step(${s.id()}, ${peek}());`,
  );
}

/** It may reject, and the handler must not hear of that before the await. */
function storedPromise(s: Scope): string {
  const name = s.name("pending");
  const argument = isAsync(s) && s.random.chance(0.15) ? `, await slow(${s.id()})` : "";
  const source = s.random.pick([`later(${s.id()}${argument})`, `thenable(${s.id()})`, `anything(${s.id()})`]);
  const use = isAsync(s) && s.random.chance(0.7) ? `await ${name};` : `log(${s.id()}, ${name});`;
  return lines(`const ${name} = ${source};`, s.random.chance(0.5) ? call(s) : "", use);
}

function narrowed(s: Scope): string {
  const name = s.name("found");
  return lines(
    `${s.random.pick(["const", "const", "let"])} ${name} = ${isAsync(s) ? "await " : ""}maybe(${s.id()});`,
    `if (${name} === null) ${exit(s)}`,
    `step(${s.id()}, ${name} + 1);`,
  );
}

export const stepForms: Form[] = [
  { weight: 24, write: constant },
  { weight: 5, write: variable },
  { weight: 3, write: callee },
  { weight: 5, write: destructuring },
  { weight: 2, write: readFromAbove },
  { weight: 4, write: storedPromise },
  { weight: 3, write: narrowed },
  { weight: 10, write: (s) => `${value(s)};` },
  { weight: 2, write: (s) => `${someBox(s)}.value = ${value(s)};` },
  { weight: 8, when: hasNumbers, write: (s) => `${s.random.pick(s.numbers)} = ${value(s)};` },
  { weight: 2, when: hasNumbers, write: (s) => `${s.random.pick(s.numbers)} += ${value(s)};` },
  { weight: 3, when: (s) => s.slots.length > 0, write: (s) => `${s.random.pick(s.slots)} = ${anyValue(s)};` },
  { weight: 5, write: (s) => lines(s.statements(1, 1)) },
];
