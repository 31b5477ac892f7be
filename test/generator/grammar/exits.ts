import { anyValue, fallibleNumber, isAsync, plainNumber } from "./expressions.js";
import type { Form, Scope } from "./scope.js";

export const canReturn = (s: Scope): boolean => s.frame.returns !== undefined;

export function returnStatement(s: Scope): string {
  const { random } = s;
  switch (s.frame.returns) {
    case "number":
      if (isAsync(s) && random.chance(0.2)) return `return later(${s.id()});`;
      return `return ${random.chance(0.65) ? fallibleNumber(s) : plainNumber(s)};`;
    case "unknown":
      return `return ${anyValue(s)};`;
    case "Mode":
      return `return ${random.pick(['"on"', '"off"', `mode(${s.id()})`, `${fallibleNumber(s)} ? "on" : "off"`])};`;
    default:
      return random.chance(0.8) ? "return;" : `return step(${s.id()});`;
  }
}

const exitForms: Form[] = [
  { weight: 6, when: canReturn, write: returnStatement },
  { weight: 9, when: (s) => s.jumps.length > 0, write: (s) => `${s.random.pick(s.jumps)};` },
  { weight: 1, write: (s) => `throw odd(${s.id()});` },
  { weight: 0.5, write: (s) => `throw new RangeError("${s.id()}");` },
];

/** A statement that leaves the block. */
export function exit(s: Scope): string {
  return s.writeOneOf(exitForms);
}

export function perhapsExit(s: Scope, probability: number): string {
  return s.random.chance(probability) ? exit(s) : "";
}
