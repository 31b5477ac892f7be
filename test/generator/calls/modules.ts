import { lines, type Dialect } from "../grammar/scope.js";
import { probeImport } from "../probe-import.js";
import type { Random } from "../random.js";
import { declareCallable } from "./declarations.js";
import { writeFunction } from "./functions.js";
import { Graph } from "./graph.js";
import { barrelName } from "./imports.js";
import { Module } from "./module.js";

export const ENTRY_MODULE = "start";

/** Calls whatever has no caller yet. Nothing in the project calls it, so a migration leaves its signature alone. */
function declareMain(module: Module): void {
  const callees = module.graph.uncalled;
  const timing = callees.some((callee) => callee.timing !== "sync") ? "async" : "sync";
  const { modifier, head, body } = writeFunction(module, {
    callees,
    signature: { timing, returns: "unknown", isPure: false },
  });
  module.declare("main", `${modifier}function main${head} ${body}`).exportedAs = "main";
}

/** The unindented code of each module of a call graph, by its name. A module imports only from earlier ones. */
export function callGraphModules(random: Random, dialect: Dialect, seed: number): Map<string, string> {
  const graph = new Graph(random, dialect, seed);
  const libraries = ["store", "rules"].slice(0, random.pick([0, 1, 1, 1, 2])).map((name) => new Module(graph, name));
  const entry = new Module(graph, ENTRY_MODULE);
  for (const module of libraries) {
    for (let left = random.between(1, 3 - libraries.length); left > 0; left--) declareCallable(module);
  }
  for (let left = libraries.length > 0 ? random.between(0, 1) : 2; left > 0; left--) declareCallable(entry);
  declareMain(entry);

  const texts = new Map<string, string>();
  for (const module of [...libraries, entry]) {
    const code = module.code();
    const imports = lines(probeImport(code, dialect), module.imports);
    texts.set(module.name, imports ? `${imports}\n\n${code}` : code);
    if (module.barrel.size > 0) texts.set(barrelName(module), lines([...module.barrel]));
  }
  return texts;
}
