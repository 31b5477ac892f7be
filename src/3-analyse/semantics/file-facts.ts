import { isTypeScriptFile } from "../../0-base/file-kinds.js";
import { isTypeChecked } from "../../2-load/compiler/options.js";
import type { ts } from "../../2-load/compiler/ts.js";
import type { TypeScriptVersion } from "../../2-load/typescript-version.js";
import { variablesOf, type Variables } from "./variables.js";

/** One version of one file, with the means to ask questions about it. */
export interface FileFacts {
  source: ts.SourceFile;
  program: ts.Program;
  checker: ts.TypeChecker;
  options: ts.CompilerOptions;
  version: TypeScriptVersion;
  variables: Variables;
  isTypeScript: boolean;
  isChecked: boolean;
}

export function factsOf(source: ts.SourceFile, program: ts.Program, version: TypeScriptVersion): FileFacts {
  const checker = program.getTypeChecker();
  const options = program.getCompilerOptions();
  return {
    source,
    program,
    checker,
    options,
    version,
    variables: variablesOf(checker),
    isTypeScript: isTypeScriptFile(source.fileName),
    isChecked: isTypeChecked(source, options),
  };
}
