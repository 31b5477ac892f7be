import { callGraphModules, ENTRY_MODULE } from "./calls/modules.js";
import { chainsModule } from "./chains/module.js";
import { classesModules } from "./classes/modules.js";
import { withComments } from "./comments.js";
import { flowModules } from "./flow/modules.js";
import { blocksModule } from "./grammar/module.js";
import type { Dialect } from "./grammar/scope.js";
import { layOut } from "./layout.js";
import { Random } from "./random.js";
import { reflectionModules } from "./reflection/modules.js";
import { shapesModules } from "./shapes/modules.js";
import { stepsGrammar } from "./steps/tries.js";
import { tasksModule } from "./tasks/module.js";

export const dialects: Dialect[] = ["esm", "commonjs", "typescript"];

interface Grammar {
  /** The unindented code of the one file, or of each module by its name. */
  write(random: Random, dialect: Dialect, seed: number): string | Map<string, string>;
  /** Comments rule out some short forms, so many programs have none. */
  shareWithoutComments: number;
  /** The dialects that consecutive seeds take in turn. */
  dialects?: Dialect[];
  /** Each program is a package. Otherwise a computed key in one would keep the methods of a whole batch throwing. */
  isPackage?: boolean;
}

const aboutObjects: Omit<Grammar, "write"> = {
  shareWithoutComments: 0.9,
  dialects: ["typescript", "esm", "typescript", "commonjs"],
  isPackage: true,
};

const grammars = {
  /** One file of try statements. */
  blocks: { write: (random, dialect) => blocksModule(random, dialect), shareWithoutComments: 0.5 },
  /** A call graph of throwing functions across files. */
  calls: { write: callGraphModules, shareWithoutComments: 0.75 },
  /** Try blocks of several steps, with a handler that leaves. */
  steps: { write: (random, dialect) => blocksModule(random, dialect, stepsGrammar), shareWithoutComments: 0.7 },
  /** `.catch` and `.then`. */
  chains: { write: chainsModule, shareWithoutComments: 0.7 },
  /** Methods, inheritance, mixins and collaborators. */
  classes: { ...aboutObjects, write: classesModules },
  /** Interfaces and structural types. */
  shapes: { ...aboutObjects, write: shapesModules, dialects: ["typescript"] },
  /** Objects that lose their types, and the reflection that reaches their methods. */
  reflection: { ...aboutObjects, write: reflectionModules },
  /** Families, twins, errors that travel up, and their handlers. */
  flow: { ...aboutObjects, write: flowModules, shareWithoutComments: 0.75 },
  /** Two async tasks that share state. */
  tasks: { write: tasksModule, shareWithoutComments: 0.8 },
} satisfies Record<string, Grammar>;

export type Kind = keyof typeof grammars;

export interface Program {
  seed: number;
  kind: Kind;
  dialect: Dialect;
  /** The text of each file, by its path in the project. */
  files: Map<string, string>;
  /** The file to run. */
  entry: string;
}

export const kinds = Object.keys(grammars) as Kind[];

/** The transform that a kind is made for, where that is not a default one. */
export const ownTransforms: Partial<Record<Kind, string>> = { steps: "split-steps", chains: "promise-catch" };

/** So many consecutive seeds meet the same transforms, in every dialect. */
export const SEEDS_PER_ROUND = 12;

export function dialectOf(kind: Kind, seed: number): Dialect {
  const grammar: Grammar = grammars[kind];
  const inTurn = grammar.dialects ?? dialects;
  return inTurn[seed % inTurn.length] as Dialect;
}

export function makesPackages(kind: Kind): boolean {
  const grammar: Grammar = grammars[kind];
  return grammar.isPackage ?? false;
}

/** In a mix, each kind in turn gets two rounds of seeds. */
export function mixedKindOf(seed: number): Kind {
  return kinds[Math.floor(seed / (2 * SEEDS_PER_ROUND)) % kinds.length] as Kind;
}

/** The same arguments always give the same program. Later attempts replace one that does not compile. */
export function generateProgram(kind: Kind, seed: number, attempt = 0): Program {
  const random = new Random(seed + attempt * 1_000_003);
  const dialect = dialectOf(kind, seed);
  const grammar: Grammar = grammars[kind];
  const written = grammar.write(random, dialect, seed);
  const isOneFile = typeof written === "string";
  const pathOf = (name: string) =>
    `src/${isOneFile ? "" : `graph-${seed}/`}${name}.${dialect === "typescript" ? "ts" : "js"}`;
  const entry = isOneFile ? `program-${seed}` : ENTRY_MODULE;

  const files = new Map<string, string>();
  for (const [name, code] of isOneFile ? new Map([[entry, written]]) : written) {
    const plain = layOut(code, random);
    const isPlain = random.chance(grammar.shareWithoutComments);
    files.set(pathOf(name), isPlain ? plain : withComments(plain, random, random.pick([0.05, 0.15, 0.5])));
  }
  return { seed, kind, dialect, files, entry: pathOf(entry) };
}
