import fs from "node:fs";
import path from "node:path";
import ts from "typescript";

/** Parsing the standard library costs more than checking the cases. */
const libraries = new Map<string, ts.SourceFile | undefined>();

function hostFor(options: ts.CompilerOptions): ts.CompilerHost {
  const host = ts.createCompilerHost(options);
  const parse = host.getSourceFile;
  host.getSourceFile = (file, ...rest) => {
    if (!/\/lib\.[\w.]+\.d\.ts$/.test(file)) return parse(file, ...rest);
    if (!libraries.has(file)) libraries.set(file, parse(file, ...rest));
    return libraries.get(file);
  };
  return host;
}

/** Where `build` puts a file of `src`. */
export function outputOf(file: string): string {
  return file.replace(/^src/, "out").replace(/\.([cm]?)tsx?$/, ".$1js");
}

/** Compiles `src` into `out`. Returns the type errors, each starting with its file's path in the project. */
export function build(root: string): string[] {
  const config: unknown = JSON.parse(fs.readFileSync(path.join(root, "tsconfig.json"), "utf8"));
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const host = hostFor(options);
  const program = ts.createProgram(fileNames, options, host);
  const errors = ts.getPreEmitDiagnostics(program);
  fs.rmSync(path.join(root, "out"), { recursive: true, force: true });
  program.emit();
  // The compiler would make sloppy JavaScript strict.
  for (const { fileName } of program.getSourceFiles().filter(({ fileName }) => /\.[cm]?js$/.test(fileName))) {
    fs.cpSync(fileName, path.join(root, outputOf(path.relative(root, fileName))));
  }
  return errors.map((error) => ts.formatDiagnostic(error, { ...host, getCurrentDirectory: () => root }).trim());
}
