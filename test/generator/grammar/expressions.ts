import type { Form, Scope } from "./scope.js";

export const isAsync = (s: Scope): boolean => s.frame.isAsync === true;
export const isJavaScript = (s: Scope): boolean => !s.typed;
export const isSloppy = (s: Scope): boolean => s.draft.dialect === "commonjs" && !s.strict;
export const hasNumbers = (s: Scope): boolean => s.numbers.length > 0;

/** Stands for a line break inside a template literal, which the layout must not indent. */
export const RAW_NEWLINE = "¶";

export function someBox(s: Scope): string {
  return s.boxes.length > 0 && s.random.chance(0.7) ? s.random.pick(s.boxes) : `box(${s.id()})`;
}

/** An id, and sometimes a value to show with it. */
export function callArguments(s: Scope): string {
  return s.visible.length > 0 && s.random.chance(0.35) ? `${s.id()}, ${s.random.pick(s.visible)}` : `${s.id()}`;
}

/** A number that takes no effect to compute. */
export function plainNumber(s: Scope): string {
  return hasNumbers(s) && s.random.chance(0.4) ? s.random.pick(s.numbers) : `${s.id()}`;
}

const callable = (s: Scope) => s.callees.filter((callee) => isAsync(s) || !callee.isAsync);

const numberForms: Form[] = [
  { weight: 20, write: (s) => `read(${callArguments(s)})` },
  { weight: 3, write: (s) => `${someBox(s)}.value` },
  { weight: 2, write: (s) => `${someBox(s)}.method(${s.id()})` },
  { weight: 1, write: (s) => `unreliable(${s.id()}).value` },
  { weight: 2, write: (s) => `${fallibleNumber(s)} + ${fallibleNumber(s)}` },
  { weight: 1, write: (s) => `(maybe(${s.id()}) ?? ${fallibleNumber(s)})` },
  { weight: 1, write: (s) => `(flip(${s.id()}) ? ${fallibleNumber(s)} : ${plainNumber(s)})` },
  { weight: 1, write: (s) => `(step(${s.id()}), ${fallibleNumber(s)})` },
  { weight: 1, write: (s) => `read(${s.id()}, \`one;${RAW_NEWLINE}    two \${${plainNumber(s)}}${RAW_NEWLINE}\`)` },
  { weight: 1, write: (s) => `read(\n${s.id()},\n${fallibleNumber(s)}\n)` },
  { weight: 1, when: hasNumbers, write: (s) => `read(${s.id()}, ${s.random.pick(s.numbers)}++)` },
  { weight: 1, when: hasNumbers, write: (s) => `(${s.random.pick(s.numbers)} = ${fallibleNumber(s)})` },
  { weight: 4, when: (s) => s.frame.hasThis === true, write: (s) => `read(${s.id()}, this.count)` },
  { weight: 1, when: (s) => s.frame.hasArguments === true, write: (s) => `read(${s.id()}, arguments[0])` },
  { weight: 5, when: (s) => s.frame.isGenerator === true, write: (s) => `read(${s.id()}, yield ${plainNumber(s)})` },
  { weight: 12, when: isAsync, write: (s) => `await slow(${callArguments(s)})` },
  { weight: 10, when: isAsync, write: (s) => `await later(${callArguments(s)})` },
  { weight: 2, when: isAsync, write: (s) => `await thenable(${s.id()})` },
  { weight: 1, when: isAsync, write: (s) => `await read(${s.id()})` },
  { weight: 2, when: isAsync, write: (s) => `await later(${s.id()}, ${fallibleNumber(s)})` },
  { weight: 2, when: isAsync, write: (s) => `read(${s.id()}, await slow(${s.id()}))` },
  {
    weight: 10,
    when: (s) => callable(s).length > 0,
    write(s) {
      const callee = s.random.pick(callable(s));
      return `${callee.isAsync ? "await " : ""}${callee.call}(${plainNumber(s)})`;
    },
  },
];

export function fallibleNumber(s: Scope): string {
  return s.writeOneOf(numberForms);
}

const valueForms: Form[] = [
  { weight: 4, write: fallibleNumber },
  { weight: 4, write: (s) => `later(${s.id()})` },
  { weight: 3, write: (s) => `anything(${s.id()})` },
  { weight: 2, write: (s) => `thenable(${s.id()})` },
  { weight: 1, write: (s) => `{ ok: false, error: ${fallibleNumber(s)} }` },
  { weight: 1, write: (s) => `{ value: ${fallibleNumber(s)} }.value` },
  { weight: 1, write: (s) => `[${fallibleNumber(s)}, later(${s.id()})]` },
  { weight: 1, write: (s) => s.random.pick(["undefined", "null", "() => {}"]) },
  { weight: 1, write: (s) => `flip(${s.id()}) ? later(${s.id()}) : ${fallibleNumber(s)}` },
  { weight: 2, when: (s) => s.slots.length > 0, write: (s) => s.random.pick(s.slots) },
  { weight: 2, when: isAsync, write: (s) => `await anything(${s.id()})` },
  { weight: 2, when: isAsync, write: (s) => `later(${s.id()}, await slow(${s.id()}))` },
  { weight: 1, when: isAsync, write: (s) => `(await slow(${s.id()})) && later(${s.id()})` },
];

/** Often a promise that nothing awaits. */
export function anyValue(s: Scope): string {
  return s.writeOneOf(valueForms);
}

const conditionForms: Form[] = [
  { weight: 6, write: (s) => `flip(${s.id()})` },
  { weight: 2, write: (s) => `${fallibleNumber(s)} > 0` },
  { weight: 3, when: hasNumbers, write: (s) => `${s.random.pick(s.numbers)} ${s.random.pick(["> 999", "% 2 === 0"])}` },
];

export function condition(s: Scope): string {
  return s.writeOneOf(conditionForms);
}
