import fs from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import type { MigrationReport } from "../../src/index.js";
import { project } from "../cli/run.js";
import { sandbox, snapshot, type Files } from "../project/sandbox.js";

export const parser = (name: string): string => `export function ${name}(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}
`;

/** A project with one site in each file, from `src/f0.ts` on. */
export function parsers(count: number): Files {
  return project(Object.fromEntries(Array.from({ length: count }, (_, at) => [`src/f${at}.ts`, parser(`f${at}`)])));
}

export interface Command {
  verify: string;
  /** A folder outside the project, which the script knows as `__dirname`. */
  folder: string;
  /** The files of `src` that each run saw. */
  runs(): Record<string, string>[];
}

/** A real command. Its script can use `run` (from 1), `read(file)`, `isRewritten(n)`, `failIf(condition)` and `hang()`. */
export function command(script = ""): Command {
  const folder = sandbox({
    "runs.log": "",
    "check.cjs": `const fs = require("node:fs");
      const read = (file) => (fs.existsSync(file) ? fs.readFileSync(file, "latin1") : "");
      const seen = Object.fromEntries(fs.readdirSync("src").map((name) => [name, read("src/" + name)]));
      fs.appendFileSync(__dirname + "/runs.log", JSON.stringify(seen) + "\\n");
      const run = read(__dirname + "/runs.log").trim().split("\\n").length;
      const isRewritten = (n) => read("src/f" + n + ".ts").includes("tryCatch");
      const failIf = (condition, words = "1 test failed") => {
        if (condition) { console.log(words); process.exitCode = 1; }
      };
      const hang = (prelude = "") => {
        const code = prelude + "; fs.writeFileSync(process.argv[1], '' + process.pid); setInterval(() => {}, 1000)";
        require("node:child_process").spawn(process.execPath, ["-e", code, __dirname + "/pid"], { stdio: "inherit" });
      };
      ${script}`,
  });
  const runs = () =>
    fs
      .readFileSync(`${folder}/runs.log`, "utf8")
      .split("\n")
      .filter(Boolean)
      .map((line) => JSON.parse(line));
  return { verify: `"${process.execPath}" "${folder}/check.cjs"`, folder, runs };
}

export const sourcesOf = (cwd: string): Record<string, string> => snapshot(`${cwd}/src`);

/** The name, or else the file, of each site that was taken back. */
export function takenBack({ sites }: Pick<MigrationReport, "sites">): string[] {
  return sites.flatMap((site) =>
    site.status === "skipped" && site.reason === "verify-failed" ? (site.name ?? site.file) : [],
  );
}

export async function until(isMet: () => boolean): Promise<void> {
  while (!isMet()) await pause(20);
}

/** The process that `hang()` starts, once it has. */
export async function hangingProcess({ folder }: Command): Promise<number> {
  const read = (): number => (fs.existsSync(`${folder}/pid`) ? Number(fs.readFileSync(`${folder}/pid`, "utf8")) : 0);
  await until(() => read() > 0);
  return read();
}

export function hasEnded(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // In a container, nobody may ever reap it.
    return fs.existsSync("/proc") && /^State:\s*Z/m.test(fs.readFileSync(`/proc/${pid}/status`, "utf8"));
  } catch {
    return true;
  }
}
