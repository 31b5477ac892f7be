import { callGraphModules, ENTRY_MODULE } from "./calls/modules.js";
import { chainsModule } from "./chains/module.js";
import { withComments } from "./comments.js";
import { blocksModule } from "./grammar/module.js";
import type { Dialect } from "./grammar/scope.js";
import { layOut } from "./layout.js";
import { Random } from "./random.js";
import { stepsGrammar } from "./steps/tries.js";

/**
 * `blocks` is one file of try statements; `calls` is a call graph of throwing functions across files;
 * `steps` has try blocks of several steps with a handler that leaves; `chains` has `.catch` and `.then`.
 */
export type Kind = "blocks" | "calls" | "steps" | "chains";

export interface Program {
  seed: number;
  kind: Kind;
  dialect: Dialect;
  /** The text of each file, by its path in the project. */
  files: Map<string, string>;
  /** The file to run. */
  entry: string;
}

export const kinds: Kind[] = ["blocks", "calls", "steps", "chains"];
export const dialects: Dialect[] = ["esm", "commonjs", "typescript"];

/** The transform that a kind is made for, where that is not a default one. */
export const ownTransforms: Partial<Record<Kind, string>> = { steps: "split-steps", chains: "promise-catch" };

/** Comments rule out some short forms, so many programs have none. */
const SHARE_WITHOUT_COMMENTS = { blocks: 0.5, calls: 0.75, steps: 0.7, chains: 0.7 };

const singleModules = {
  blocks: blocksModule,
  steps: (random: Random, dialect: Dialect) => blocksModule(random, dialect, stepsGrammar),
  chains: chainsModule,
};

export function dialectOf(seed: number): Dialect {
  return dialects[seed % dialects.length] as Dialect;
}

/** In a mix, each kind in turn gets a seed in every dialect. */
export function mixedKindOf(seed: number): Kind {
  return kinds[Math.floor(seed / dialects.length) % kinds.length] as Kind;
}

/** The same arguments always give the same program. Later attempts replace one that does not compile. */
export function generateProgram(kind: Kind, seed: number, attempt = 0): Program {
  const random = new Random(seed + attempt * 1_000_003);
  const dialect = dialectOf(seed);
  const pathOf = (name: string) =>
    `src/${kind === "calls" ? `graph-${seed}/` : ""}${name}.${dialect === "typescript" ? "ts" : "js"}`;
  const entry = kind === "calls" ? ENTRY_MODULE : `program-${seed}`;
  const modules =
    kind === "calls"
      ? callGraphModules(random, dialect, seed)
      : [[entry, singleModules[kind](random, dialect)] as const];

  const files = new Map<string, string>();
  for (const [name, code] of modules) {
    const plain = layOut(code, random);
    const isPlain = random.chance(SHARE_WITHOUT_COMMENTS[kind]);
    files.set(pathOf(name), isPlain ? plain : withComments(plain, random, random.pick([0.05, 0.15, 0.5])));
  }
  return { seed, kind, dialect, files, entry: pathOf(entry) };
}
