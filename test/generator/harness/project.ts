import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import type { Dialect } from "../grammar/scope.js";

export const compilerOptions = {
  strict: true,
  target: "es2022",
  lib: ["es2022"],
  module: "nodenext",
  types: [],
  skipLibCheck: true,
  rootDir: "src",
  outDir: "out",
};

export function writeFile(root: string, file: string, text: string): void {
  mkdirSync(dirname(join(root, file)), { recursive: true });
  writeFileSync(join(root, file), text);
}

export function moduleType(dialect: Dialect): "module" | "commonjs" {
  return dialect === "commonjs" ? "commonjs" : "module";
}

function compileProbe(): Map<string, string> {
  const folder = fileURLToPath(new URL("../probe", import.meta.url));
  const target = ts.ScriptTarget.ES2022;
  const files = new Map([["package.json", JSON.stringify({ name: "probe", version: "1.0.0", main: "index.js" })]]);
  for (const file of readdirSync(folder)) {
    const [source, name] = [readFileSync(join(folder, file), "utf8"), basename(file, ".ts")];
    // CommonJS, so that programs of every dialect can load it; only the runner needs top-level await.
    const [module, extension] = name === "runner" ? [ts.ModuleKind.ES2022, "mjs"] : [ts.ModuleKind.CommonJS, "js"];
    files.set(`${name}.${extension}`, ts.transpile(source, { target, module }));
    files.set(`${name}.d.ts`, ts.transpileDeclaration(source, { compilerOptions: { target } }).outputText);
  }
  return files;
}

let probeFiles: Map<string, string> | undefined;

/** Where a Result library is among our own development dependencies. */
export function libraryFolder(library: string): string {
  return fileURLToPath(new URL(`../../../node_modules/${library}`, import.meta.url));
}

function linkLibrary(root: string, library: string): void {
  const link = join(root, "node_modules", library);
  mkdirSync(dirname(link), { recursive: true });
  symlinkSync(libraryFolder(library), link, "junction");
}

function manifestOf(name: string, dialect: Dialect, library?: string): string {
  const dependencies = { probe: "1.0.0", ...(library && { [library]: "*" }) };
  return JSON.stringify({ name, private: true, type: moduleType(dialect), dependencies });
}

/** Makes each folder a package. They share one compiler and one runtime file, which halves the time. */
export function makePackages(root: string, folders: string[], dialect: Dialect, library?: string): void {
  for (const folder of folders)
    writeFile(root, `${folder}/package.json`, manifestOf(basename(folder), dialect, library));
  const isTyped = dialect === "typescript";
  writeFile(
    root,
    "try2result.config.json",
    JSON.stringify({ version: 1, runtime: `src/result.${isTyped ? "ts" : "js"}` }),
  );
  if (isTyped) return;
  // Strict, as the migration reads JavaScript that has no config.
  const { strict, target, lib, module, types } = compilerOptions;
  writeFile(
    root,
    "jsconfig.json",
    JSON.stringify({ compilerOptions: { strict, target, lib, module, types }, include: ["src"] }),
  );
}

/** Makes a temporary project with the probe and any library installed, and no programs yet. */
export function createProject(dialect: Dialect, library?: string): string {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "try2result-programs-")));
  writeFile(root, "package.json", manifestOf("programs", dialect, library));
  if (dialect === "typescript") writeFile(root, "tsconfig.json", JSON.stringify({ compilerOptions, include: ["src"] }));
  probeFiles ??= compileProbe();
  for (const [file, text] of probeFiles) writeFile(root, `node_modules/probe/${file}`, text);
  if (library) linkLibrary(root, library);
  return root;
}

/** The text of each file under src, by its path in the project. */
export function readSources(root: string): Map<string, string> {
  const files = readdirSync(join(root, "src"), { recursive: true, encoding: "utf8" })
    .filter((file) => /\.[cm]?[jt]s$/.test(file))
    .map((file) => `src/${file.replaceAll("\\", "/")}`);
  return new Map(files.map((file) => [file, readFileSync(join(root, file), "utf8")]));
}
