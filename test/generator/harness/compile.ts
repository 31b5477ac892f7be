import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { generateProgram, type Kind, type Program } from "../program.js";
import { libraryFolder, writeFile } from "./project.js";

const MAX_ATTEMPTS = 10;

/** The native compiler, which takes a fraction of the time. */
const COMPILER = join(libraryFolder("typescript-7"), "bin/tsc");

/** Emits TypeScript files into `out`, and returns the first error of each file that has any. */
export function compile(root: string, files: string[]): Map<string, string> {
  // In `node_modules`, the migration does not take it for one of the project's configs.
  const config = "node_modules/tsconfig.json";
  writeFile(
    root,
    config,
    JSON.stringify({ extends: "../tsconfig.json", include: [], files: files.map((file) => `../${file}`) }),
  );
  const flags = ["--project", config, "--pretty", "false", "--singleThreaded"];
  const { stdout, stderr, status } = spawnSync(process.execPath, [COMPILER, ...flags], {
    cwd: root,
    encoding: "utf8",
    maxBuffer: Infinity,
  });

  const errors = new Map<string, string>();
  for (const message of stdout.split(/\n(?=\S)/)) {
    const file = /^(src\/.+?)\(\d+,\d+\): error/.exec(message)?.[1];
    if (file && !errors.has(file)) errors.set(file, message.trim());
  }
  if (status !== 0 && errors.size === 0) throw new Error(`The compiler failed: ${stdout}${stderr}`);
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
