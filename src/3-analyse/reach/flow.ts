import type { ts } from "../../2-load/compiler/ts.js";
import type { ProjectFacts } from "./project-facts.js";
import type { Uses } from "./uses.js";

/** The property names that lead from a value to the function. Empty when the value is the function. */
export type Path = readonly string[];

/** A first step that may or may not be there, as the runtime or the build joins ES modules to CommonJS. */
export const interop = "module.exports";

/** The steps of a search for a function's uses. The rules for each module system call back into them. */
export interface Flow {
  readonly project: ProjectFacts;
  readonly uses: Uses;
  readonly visited: ts.Node[];
  binding(name: ts.Identifier, path: Path): void;
  value(node: ts.Node, path: Path): void;
  held(where: ts.Node, path: Path): void;
  export(source: ts.SourceFile, path: Path): void;
}
