import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { writeFiles, type Files } from "../project/sandbox.js";

export type CompilerOptions = Record<string, unknown>;

// The DOM library and Node's types take seconds to load, and the programs need little of either.
const globals = `declare const console: { log(...values: unknown[]): void };
declare function setTimeout(callback: () => void, milliseconds?: number): unknown;
`;

const defaults: CompilerOptions = {
  strict: true,
  target: "es2022",
  lib: ["es2022", "esnext.disposable"],
  module: "nodenext",
  jsx: "react",
  jsxFactory: "h",
  allowJs: true,
  types: [],
  skipLibCheck: true,
  rootDir: "src",
  outDir: "out",
};

/** What makes a strict ESM package of the files under `src`. */
export function projectFiles(compilerOptions: CompilerOptions = {}): Record<string, string> {
  return {
    "package.json": JSON.stringify({ name: "cases", private: true, type: "module" }),
    "tsconfig.json": JSON.stringify({ compilerOptions: { ...defaults, ...compilerOptions }, include: ["src"] }),
    "src/globals.d.ts": globals,
  };
}

/** Like `sandbox`, for a folder that several tests share: it lasts as long as `use` runs. */
export async function inTemporaryFolder<T>(files: Files, use: (root: string) => Promise<T>): Promise<T> {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "try2result-")));
  try {
    writeFiles(root, files);
    return await use(root);
  } finally {
    fs.rmSync(root, { recursive: true, force: true });
  }
}
