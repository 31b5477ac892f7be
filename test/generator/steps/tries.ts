import { controlForms } from "../grammar/control.js";
import { canReturn, exit, perhapsExit, returnStatement } from "../grammar/exits.js";
import { fallibleNumber, hasNumbers } from "../grammar/expressions.js";
import { functionForms } from "../grammar/functions.js";
import { finallyClause, opening } from "../grammar/handlers.js";
import { block, lines, type Form, type Grammar, type Scope } from "../grammar/scope.js";
import { logSome, simpleForms } from "../grammar/simple.js";
import { stepForms } from "./steps.js";

function shortHandler(outer: Scope): string {
  const s = outer.child();
  const [binding, first] = opening(s, []);
  // A handler that may complete must keep the block in one piece.
  return `catch ${binding}${block(first, s.random.chance(0.3) ? logSome(s) : "", perhapsExit(s, 0.95))}`;
}

/** Takes a name that the handler and the code after the statement know as another variable. */
function shadowingStep(s: Scope): string {
  const name = s.random.pick(s.numbers);
  s.shadow(name);
  const uses = Array.from({ length: s.random.between(0, 2) }, () => `step(${s.id()}, ${name});`);
  return lines(`const ${name} = ${fallibleNumber(s)};`, uses);
}

function stepsTry(s: Scope): string {
  const inner = s.child();
  const first = hasNumbers(s) && s.random.chance(0.12) ? shadowingStep(inner) : "";
  const steps = Array.from({ length: s.random.between(1, 3) }, () => inner.writeOneOf(stepForms));
  const returns = canReturn(s) && s.random.chance(0.35);
  const last = returns ? returnStatement(inner) : s.random.chance(0.1) ? exit(inner) : inner.writeOneOf(stepForms);
  return `try ${block(first, steps, last)} ${shortHandler(s)}${s.random.chance(0.1) ? ` ${finallyClause(s)}` : ""}`;
}

const stepsThenLog: Form = { weight: 70, write: (s) => lines(stepsTry(s), s.random.chance(0.5) ? logSome(s) : "") };

export const stepsGrammar: Grammar = {
  simpleForms,
  compoundForms: [stepsThenLog, ...controlForms, ...functionForms],
  singleForms: [{ weight: 1, write: stepsTry }],
};
