import { spawnSync } from "node:child_process";
import path from "node:path";
import type { Files } from "../project/sandbox.js";

export const packageRoot = path.resolve(import.meta.dirname, "../..");
export const bin = path.join(packageRoot, "bin/try2result.js");
export const env = { ...process.env, FORCE_COLOR: undefined, NO_COLOR: undefined };

/** A run that a busy machine stretches past half a minute logs its progress. */
const progressLines = /^[\w-]+ \d+\/\d+.* \(\d+ s\)\n/gm;

export function node(cwd: string, ...args: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, env, maxBuffer: Infinity });
  return { status, stdout: stdout.toString(), stderr: stderr.toString().replace(progressLines, ""), bytes: stdout };
}

/** Runs the built command. */
export function cli(cwd: string, ...args: string[]) {
  return node(cwd, bin, ...args);
}

export const convertible = `export function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}
`;

export function project(files: Files = { "src/a.ts": convertible }): Files {
  const compilerOptions = { strict: true, module: "nodenext", lib: ["es2022"], types: [] };
  return {
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify({ compilerOptions, include: ["src"] }),
    ...files,
  };
}
