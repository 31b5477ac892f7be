import { controlForms } from "../grammar/control.js";
import { functionForms, someFrame } from "../grammar/functions.js";
import { exportedMain, moduleScope } from "../grammar/module.js";
import type { Dialect, Grammar } from "../grammar/scope.js";
import { simpleForms } from "../grammar/simple.js";
import { probeImport } from "../probe-import.js";
import type { Random } from "../random.js";
import { helpersFor } from "./helpers.js";
import { chainForms, singleChainForms } from "./statements.js";

const chainsGrammar: Grammar = {
  simpleForms,
  // Many inner functions are not async, and so have little use for a chain.
  compoundForms: [
    ...chainForms,
    ...controlForms,
    ...functionForms.map((form) => ({ ...form, weight: form.weight / 3 })),
  ],
  singleForms: singleChainForms,
};

/** The unindented code of a module that is all about `.catch` and `.then`. */
export function chainsModule(random: Random, dialect: Dialect): string {
  const s = moduleScope(random, dialect, chainsGrammar, random.pick([1, 2, 3, 4, 6]));
  const main = exportedMain(s, { ...someFrame(s), isAsync: true });
  const body = [...helpersFor(main, s), main].join("\n\n");
  return `${probeImport(body, dialect)}\n\n${body}`;
}
