import type { Package } from "../../0-base/packages.js";
import type { ts } from "../../2-load/compiler/ts.js";
import type { ImportGraph } from "../modules/import-graph.js";
import type { FileFacts } from "../semantics/file-facts.js";

/** The whole project, with the means to ask questions about it. Files are loaded when they are opened. */
export interface ProjectFacts {
  imports: ImportGraph;
  /** Undefined for a file that is not JavaScript or TypeScript, or that does not parse. */
  open(path: string): FileFacts | undefined;
  textOf(path: string): string | undefined;
  packageOf(path: string): Package;
  /** Those of the package that the file belongs to. */
  entryPointsOf(path: string): ReadonlySet<string>;
  /** The files that can hold a value made in this one. The same set for all files that are compiled together. */
  filesAround(path: string): ReadonlySet<string>;
  /** "at file:line" for a node, "in file" for a path. */
  describePlace(where: ts.Node | string): string;
}
