import { exit } from "./exits.js";
import {
  anyValue,
  callArguments,
  condition,
  fallibleNumber,
  hasNumbers,
  isAsync,
  plainNumber,
  someBox,
} from "./expressions.js";
import { block, lines, type Form, type Scope } from "./scope.js";

const target = (s: Scope) => s.random.pick(s.numbers);

/** Shows some of the variables. Showing all of them would leave no site where a variable is dead. */
export function logSome(s: Scope): string {
  return `log(${[s.id(), ...s.visible.slice(-6).filter(() => s.random.chance(0.6))].join(", ")});`;
}

export function call(s: Scope): string {
  return s.random.chance(isAsync(s) ? 0.3 : 0.7) ? `step(${callArguments(s)});` : `${fallibleNumber(s)};`;
}

export function declareNumber(s: Scope): string {
  const [name, initial] = [s.name("count"), plainNumber(s)];
  s.addNumber(name);
  return `let ${name} = ${initial};`;
}

export function declareSlot(s: Scope): string {
  const name = s.name("slot");
  s.slots.push(name);
  s.visible.push(name);
  return `let ${name}${s.ts(": unknown")};`;
}

export function declareBox(s: Scope): string {
  const name = s.name("holder");
  s.boxes.push(name);
  return `const ${name} = box(${s.id()});`;
}

function declareConstant(s: Scope): string {
  const [name, initial] = [s.name("item"), fallibleNumber(s)];
  s.visible.push(name);
  return `const ${name} = ${initial};`;
}

function declareReader(s: Scope): string {
  const [name, variable] = [`peek${s.id()}`, target(s)];
  s.visible.push(`${name}()`);
  return s.random.chance(0.5)
    ? `const ${name} = () => ${variable};`
    : `function ${name}() ${block(`return ${variable};`)}`;
}

function declareWriter(s: Scope): string {
  const name = `bump${s.id()}`;
  s.callees.push({ call: name, isAsync: false });
  return `const ${name} = (by${s.ts(": number")}) => (${target(s)} += by);`;
}

/** Shaped like the statements that may move out of a thunk, though most of these can throw. */
function innocentLooking(s: Scope): string {
  const name = s.name("operand");
  const [source, use] = s.random.pick([
    ["touchy", `${target(s)} = ${name} + 1;`],
    ["touchy", `${target(s)} += ${name};`],
    ["touchy", `${target(s)} = -${name};`],
    ["touchy", `${target(s)} = \`\${${name}}\`.length;`],
    ["touchy", `if (${name} > 5) ${exit(s)}`],
    ["touchy", `if (${name} == 0) ${exit(s)}`],
    ["unreliable", `${target(s)} = ${name}.value;`],
    ["unreliable", `if (${name}?.inner) ${exit(s)}`],
    ["unreliable", `if ("value" in ${name}) ${exit(s)}`],
    ["frozen", `${name}.value = ${plainNumber(s)};`],
    ["pair", `[${target(s)}] = ${name};`],
    ["pair", `${target(s)} = [...${name}].length;`],
  ] as const);
  return lines(`const ${name} = ${source}(${s.id()});`, use);
}

function storedPromise(s: Scope): string {
  const name = s.name("pending");
  return lines(`const ${name} = later(${s.id()});`, call(s), `log(${s.id()}, await ${name});`);
}

export const simpleForms: Form[] = [
  { weight: 22, write: call },
  { weight: 6, write: logSome },
  { weight: 4, write: declareNumber },
  { weight: 1, write: declareSlot },
  { weight: 1, write: declareBox },
  { weight: 5, write: declareConstant },
  { weight: 8, write: (s) => `if (${condition(s)}) ${exit(s)}` },
  { weight: 3, write: (s) => `${someBox(s)}.value = ${s.random.pick([plainNumber, fallibleNumber])(s)};` },
  { weight: 1, write: (s) => `frozen(${s.id()}).value = ${fallibleNumber(s)};` },
  { weight: 1, write: (s) => `later(${s.id()});` },
  { weight: 1, write: (s) => `[${s.id()}, ${s.id()}].forEach((each) => step(each));` },
  { weight: 0.5, write: (s) => `\`\${${fallibleNumber(s)}}\`.trim();` },
  { weight: 1, when: isAsync, write: storedPromise },
  { weight: 4, when: (s) => s.slots.length > 0, write: (s) => `${s.random.pick(s.slots)} = ${anyValue(s)};` },
  { weight: 4, when: (s) => s.frame.hasThis === true, write: (s) => `this.count = ${fallibleNumber(s)};` },
  { weight: 4, when: (s) => s.frame.isGenerator === true, write: (s) => `yield ${anyValue(s)};` },
  ...[
    { weight: 10, write: (s: Scope) => `${target(s)} = ${fallibleNumber(s)};` },
    { weight: 3, write: (s: Scope) => `${target(s)} = ${plainNumber(s)};` },
    { weight: 3, write: (s: Scope) => `${target(s)} ${s.random.pick(["+=", "||=", "&&="])} ${fallibleNumber(s)};` },
    { weight: 1, write: (s: Scope) => `${target(s)}++;` },
    { weight: 1, write: (s: Scope) => `${target(s)} = ${target(s)} = ${fallibleNumber(s)};` },
    { weight: 1.5, write: (s: Scope) => `[${target(s)}, ${target(s)}] = pair(${s.id()});` },
    { weight: 1.5, write: (s: Scope) => `({ value: ${target(s)}, other: ${target(s)} } = ${someBox(s)});` },
    { weight: 1, write: (s: Scope) => `${s.random.pick(["watch", "keep"])}(() => ${target(s)});` },
    { weight: 1, write: declareReader },
    { weight: 1, write: declareWriter },
    { weight: 3, write: innocentLooking },
  ].map((form) => ({ ...form, when: hasNumbers })),
];
