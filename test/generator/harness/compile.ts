import { rmSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { generateProgram, type Kind, type Program } from "../program.js";
import { compilerOptions, writeFile } from "./project.js";

const MAX_ATTEMPTS = 10;

/** Parsing the standard library costs more than checking a batch. */
const libraryFiles = new Map<string, ts.SourceFile | undefined>();

/** Emits TypeScript files into `out`, and returns the first error of each file that has any. */
export function compile(root: string, files: string[]): Map<string, string> {
  const { options } = ts.convertCompilerOptionsFromJson(compilerOptions, root);
  const host = ts.createCompilerHost(options);
  const parse = host.getSourceFile;
  host.getSourceFile = (path, ...rest) => {
    if (!/\/lib\.[\w.]+\.d\.ts$/.test(path)) return parse(path, ...rest);
    if (!libraryFiles.has(path)) libraryFiles.set(path, parse(path, ...rest));
    return libraryFiles.get(path);
  };
  const paths = files.map((file) => join(root, file));
  const program = ts.createProgram(paths, options, host);

  const errors = new Map<string, string>();
  for (const file of files) {
    const source = program.getSourceFile(join(root, file));
    const [first] = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
    if (first) errors.set(file, ts.formatDiagnostic(first, { ...host, getCurrentDirectory: () => root }).trim());
  }
  program.emit();
  return errors;
}

/** Writes a program for each seed. Random code can trip over flow analysis, so what does not compile is redrawn. */
export function writePrograms(root: string, kind: Kind, seeds: number[]): Program[] {
  const programs = new Map<number, Program>();
  for (let attempt = 0, wanted = seeds; wanted.length > 0; attempt++) {
    const drawn = wanted.map((seed) => generateProgram(kind, seed, attempt));
    for (const program of drawn) {
      for (const file of programs.get(program.seed)?.files.keys() ?? []) rmSync(join(root, file));
      programs.set(program.seed, program);
      for (const [file, text] of program.files) writeFile(root, file, text);
    }
    const typed = drawn.filter(({ dialect }) => dialect === "typescript").flatMap(({ files }) => [...files.keys()]);
    const errors = typed.length > 0 ? compile(root, typed) : new Map<string, string>();
    if (errors.size > 0 && attempt === MAX_ATTEMPTS) throw new Error([...errors.values()].join("\n"));
    wanted = drawn.filter(({ files }) => [...files.keys()].some((file) => errors.has(file))).map(({ seed }) => seed);
  }
  return [...programs.values()];
}
