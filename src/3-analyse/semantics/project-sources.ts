import { cachedPer } from "../../0-base/cached-per.js";
import type { ts } from "../../2-load/compiler/ts.js";

/** The files of a program that the project has written. */
export const projectSources = cachedPer((program: ts.Program): ts.SourceFile[] =>
  program
    .getSourceFiles()
    .filter((source) => !source.isDeclarationFile && !program.isSourceFileFromExternalLibrary(source)),
);
