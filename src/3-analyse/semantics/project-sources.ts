import { cachedPer } from "../../0-base/cached-per.js";
import type { ts } from "../../2-load/compiler/ts.js";
import { identifiersNamed, namesInFile } from "../syntax/identifiers.js";

/** The files of a program that the project has written. */
export const projectSources = cachedPer((program: ts.Program): ts.SourceFile[] =>
  program
    .getSourceFiles()
    .filter((source) => !source.isDeclarationFile && !program.isSourceFileFromExternalLibrary(source)),
);

const sourcesByName = cachedPer((program: ts.Program): Map<string, ts.SourceFile[]> => {
  const byName = new Map<string, ts.SourceFile[]>();
  for (const source of projectSources(program))
    for (const name of namesInFile(source)) if (!byName.get(name)?.push(source)) byName.set(name, [source]);
  return byName;
});

/** Every declaration and use of a name in the project, whichever variable it means. */
export function identifiersInProject(name: string, program: ts.Program): ts.Identifier[] {
  return (sourcesByName(program).get(name) ?? []).flatMap((source) => identifiersNamed(name, source));
}
