import type { ts } from "../2-load/compiler/ts.js";

/** One version of a file, in a program. */
export interface Version {
  source: ts.SourceFile;
  program: ts.Program;
}

/** Something that edits broke, at a position in the new text. */
export interface Fault {
  position: number;
  message: string;
  /** The whole chain of the compiler's reasons, of which `message` is the first. */
  details?: string;
}

export function versionIn(program: ts.Program, path: string): Version {
  const source = program.getSourceFile(path);
  if (!source) throw new Error(`the compiler did not load ${path}`);
  return { source, program };
}
