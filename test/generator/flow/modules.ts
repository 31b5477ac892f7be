import type { Dialect } from "../grammar/scope.js";
import { body, drawSignature, observedCall, type Callable } from "../objects/bodies.js";
import { Draft } from "../objects/draft.js";
import { modulesOf } from "../objects/files.js";
import type { Random } from "../random.js";
import { declareFamily } from "./families.js";
import { callerOf, declareFunction, useAsValue, type NamedFunction } from "./functions.js";

/** Errors that arise in functions and families, travel up through others, and reach a handler or `main`. */
export function flowModules(random: Random, dialect: Dialect, seed: number): Map<string, string> {
  const draft = new Draft(random, dialect, seed);
  const functions: NamedFunction[] = [];
  const uncalled: Callable[] = [];

  function addFunction(declared: NamedFunction): void {
    functions.push(declared);
    uncalled.push(declared);
  }

  function addCaller(count: number, handles: boolean): void {
    const callees = uncalled.splice(0, count);
    if (functions.length > 0 && random.chance(0.25)) callees.push(random.pick(functions));
    addFunction(declareFunction(draft, ...callerOf(draft, callees, handles)));
  }

  const hasFamily = random.chance(0.55);
  for (let left = random.between(1, 2) - Number(hasFamily); left > 0; left--) {
    const signature = drawSignature(draft);
    addFunction(declareFunction(draft, signature, body(draft, signature, true)));
  }
  if (hasFamily) uncalled.push(declareFamily(draft, uncalled.splice(0, random.between(0, 1)), functions));
  for (let left = random.between(0, hasFamily ? 1 : 2); left > 0; left--) addCaller(random.between(1, 2), false);
  if (random.chance(0.75)) addCaller(uncalled.length, true);
  if (random.chance(0.15)) addCaller(1, random.chance(0.5));

  const uses = functions.length > 0 ? random.pick([0, 0, 0, 1, 1, 2]) : 0;
  return modulesOf(draft, [
    ...uncalled.map((callee) => observedCall(draft, callee)),
    ...draft.times(uses, () => useAsValue(draft, random.pick(functions))),
  ]);
}
