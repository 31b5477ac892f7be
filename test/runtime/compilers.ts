import path from "node:path";
import { node, packageRoot } from "../cli/run.js";

export const compilers = ["typescript", "typescript-5.9"];
export const nodeTypes = { types: ["node"], typeRoots: [path.join(packageRoot, "node_modules/@types")] };

export const strictest = {
  strict: true,
  exactOptionalPropertyTypes: true,
  noUncheckedIndexedAccess: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  noPropertyAccessFromIndexSignature: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  skipDefaultLibCheck: true,
  module: "nodenext",
  target: "es2022",
  lib: ["es2018"],
  types: [],
};

/** Runs a compiler on the project in `root`. Returns its complaints, or "" for none. */
export function compile(root: string, compiler: string, ...flags: string[]): string {
  const { status, stdout, stderr } = node(root, path.join(packageRoot, "node_modules", compiler, "bin/tsc"), ...flags);
  return status === 0 ? "" : `Failed: ${stdout}${stderr}`;
}
