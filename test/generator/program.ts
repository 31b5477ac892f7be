import { withComments } from "./comments.js";
import { assignmentForms } from "./grammar/assignments.js";
import { controlForms } from "./grammar/control.js";
import {
  asyncKeyword,
  bodyStatements,
  declareFunction,
  functionForms,
  functionTail,
  someFrame,
} from "./grammar/functions.js";
import { hazardForms } from "./grammar/hazards.js";
import { lines, Scope, type Dialect } from "./grammar/scope.js";
import { simpleForms } from "./grammar/simple.js";
import { tryForms } from "./grammar/tries.js";
import { typeForms } from "./grammar/types.js";
import { layOut } from "./layout.js";
import * as probe from "./probe/index.js";
import { Random } from "./random.js";

export interface Program {
  seed: number;
  dialect: Dialect;
  /** Relative to the project. */
  file: string;
  text: string;
}

export const dialects: Dialect[] = ["esm", "commonjs", "typescript"];

const compoundForms = [tryForms, assignmentForms, controlForms, typeForms, hazardForms, functionForms].flat();

export function dialectOf(seed: number): Dialect {
  return dialects[seed % dialects.length] as Dialect;
}

function probeImport(body: string, dialect: Dialect): string {
  const names = Object.keys(probe).filter((name) => new RegExp(`\\b${name}\\(`).test(body));
  const types = ["Mode", "Shape"].filter((name) => new RegExp(`\\b${name}\\b`).test(body));
  const list = [...names.sort(), ...types.map((name) => `type ${name}`)].join(", ");
  return dialect === "commonjs" ? `const { ${list} } = require("probe");` : `import { ${list} } from "probe";`;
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
  const main = `${asyncKeyword(frame)}function main${functionTail(s, { ...frame, hasArguments: true })}`;
  const exported = s.draft.dialect === "commonjs" ? lines(main, "module.exports = { main };") : `export ${main}`;
  return [lines(constants.map((name) => `const ${name} = ${s.id()};`)), ...callees, exported]
    .filter(Boolean)
    .join("\n\n");
}

/** The same seed and attempt always give the same program. Later attempts replace one that does not compile. */
export function generateProgram(seed: number, attempt = 0): Program {
  const random = new Random(seed + attempt * 1_000_003);
  const dialect = dialectOf(seed);
  const budget = random.pick([1, 2, 3, 4, 6, 9]);
  const scope = new Scope({ random, dialect, simpleForms, compoundForms, budget, lastId: 0, names: new Set() }, {});
  const body = random.chance(0.06) ? script(scope) : library(scope);
  const plain = layOut(`${probeImport(body, dialect)}\n\n${body}`, random);
  // Comments rule out some short forms, so half of the programs have none.
  const text = random.chance(0.5) ? plain : withComments(plain, random, random.pick([0.05, 0.15, 0.5]));
  return { seed, dialect, file: `src/program-${seed}.${dialect === "typescript" ? "ts" : "js"}`, text };
}
