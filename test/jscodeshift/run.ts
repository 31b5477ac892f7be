import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { env } from "../cli/run.js";

const require = createRequire(import.meta.url);

export const entry = require.resolve("try2result/jscodeshift");

/** Runs the real jscodeshift with the built entry. */
export function jscodeshift(cwd: string, args: string[], extraEnv: NodeJS.ProcessEnv = {}) {
  const command = [require.resolve("jscodeshift/bin/jscodeshift.js"), "-t", entry, "--fail-on-error", ...args];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, {
    cwd,
    env: { ...env, NO_COLOR: "1", BABEL_DISABLE_CACHE: "1", ...extraEnv },
    encoding: "utf8",
  });
  return { status, output: stdout + stderr };
}
