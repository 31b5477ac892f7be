import { execFile } from "node:child_process";
import { createRequire } from "node:module";
import { foldersUpFrom, holds, join } from "../../0-base/paths.js";
import type { Formatter } from "./formatter.js";

const configNames = ["biome.json", "biome.jsonc", ".biome.json", ".biome.jsonc"];
const millisecondsAllowed = 60_000;

export function biomeConfigFolderOf(folder: string): string | undefined {
  return [...foldersUpFrom(folder)].find((each) => configNames.some((name) => holds(each, name)));
}

/** The launcher costs several times what formatting a file does, so it is used only to choose between two builds. */
function commandOf(installed: string): [string, ...string[]] {
  const { platform, arch } = process;
  const builds = ["", "-musl"].flatMap((libc) => {
    const name = `@biomejs/cli-${platform}-${arch}${libc}/biome${platform === "win32" ? ".exe" : ""}`;
    try {
      return createRequire(join(installed, "package.json")).resolve(name);
    } catch {
      return [];
    }
  });
  return builds[0] && builds.length === 1 ? [builds[0]] : [process.execPath, join(installed, "bin/biome")];
}

/** Biome reads its own settings, which are data, from the folder that it runs in. */
export function biomeFormatter(installed: string, cwd: string, file: string): Formatter {
  const [program, ...launcher] = commandOf(installed);
  const words = [...launcher, "format", `--stdin-file-path=${file}`];
  const limits = { timeout: millisecondsAllowed, maxBuffer: Infinity };
  return {
    name: "Biome",
    ignoreComment: (reason) => `// biome-ignore format: ${reason}`,
    format: (text) =>
      new Promise((resolve, reject) => {
        const { stdin } = execFile(program, words, { cwd, ...limits }, (error, stdout, stderr) => {
          if (/^The content was not formatted because/m.test(stderr)) resolve(text);
          else if (error) reject(new Error(/^\s*[×✖] (.+)/m.exec(stderr)?.[1] ?? (stderr.trim() || error.message)));
          else resolve(stdout);
        });
        // It may exit before it has read its input, and the exit code tells why.
        stdin?.on("error", () => {}).end(text);
      }),
  };
}
