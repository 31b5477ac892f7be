import { probeImport } from "../probe-import.js";
import type { Random } from "../random.js";
import { assignmentForms } from "./assignments.js";
import { controlForms } from "./control.js";
import { asyncKeyword, bodyStatements, declareFunction, functionForms, functionTail, someFrame } from "./functions.js";
import { hazardForms } from "./hazards.js";
import { lines, Scope, type Dialect, type Frame, type Grammar } from "./scope.js";
import { simpleForms } from "./simple.js";
import { singleTryForms, tryForms } from "./tries.js";
import { typeForms } from "./types.js";

const blocksGrammar: Grammar = {
  simpleForms,
  compoundForms: [tryForms, assignmentForms, controlForms, typeForms, hazardForms, functionForms].flat(),
  singleForms: singleTryForms,
};

export function moduleScope(random: Random, dialect: Dialect, grammar: Grammar, budget: number): Scope {
  return new Scope({ ...grammar, random, dialect, budget, lastId: 0, names: new Set() }, {});
}

export function exportedMain(s: Scope, frame: Frame): string {
  const main = `${asyncKeyword(frame)}function main${functionTail(s, { ...frame, hasArguments: true })}`;
  return s.draft.dialect === "commonjs" ? lines(main, "module.exports = { main };") : `export ${main}`;
}

/** Does its work as it loads, with top-level `await` or, in CommonJS, a top-level `return`. */
function script(s: Scope): string {
  const frame = s.draft.dialect === "commonjs" ? { returns: "void" as const } : { isAsync: s.random.chance(0.5) };
  return bodyStatements(s.child([], frame));
}

function library(s: Scope): string {
  const constants = Array.from({ length: s.random.pick([0, 0, 1, 3]) }, () => s.name("limit"));
  s.visible.push(...constants);
  const frame = someFrame(s, true);
  const callees = Array.from({ length: s.random.pick([0, 0, 0, 1, 1, 2]) }, () =>
    declareFunction(s, { ...someFrame(s, frame.isAsync), returns: "number" }),
  );
  const exported = exportedMain(s, frame);
  return [lines(constants.map((name) => `const ${name} = ${s.id()};`)), ...callees, exported]
    .filter(Boolean)
    .join("\n\n");
}

/** The unindented code of a module that is all about try statements. */
export function blocksModule(random: Random, dialect: Dialect, grammar = blocksGrammar): string {
  const scope = moduleScope(random, dialect, grammar, random.pick([1, 2, 3, 4, 6, 9]));
  const body = random.chance(0.06) ? script(scope) : library(scope);
  return `${probeImport(body, dialect)}\n\n${body}`;
}
