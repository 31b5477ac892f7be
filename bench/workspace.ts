import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const workFolder = fileURLToPath(new URL(".work", import.meta.url));

/** Exact versions, by package name. */
export type Pins = Record<string, string>;

export interface Subject {
  /** Its name on the command line, and its folder in the work folder. */
  name: string;
  package: string;
  pins: Pins;
  /** The files and folders of the package that a copy needs, besides package.json. */
  copied: string[];
  /** For a package that ships none. */
  tsconfig?: object;
}

function installedVersion(home: string, name: string): string | undefined {
  const manifest = join(home, "node_modules", name, "package.json");
  return existsSync(manifest) ? JSON.parse(readFileSync(manifest, "utf8")).version : undefined;
}

/** Installs the pins unless they are all there, and returns their folder. */
export function install(name: string, pins: Pins): string {
  const home = join(workFolder, name);
  if (Object.entries(pins).every(([pin, version]) => installedVersion(home, pin) === version)) return home;
  console.error(`Installing ${name}`);
  mkdirSync(home, { recursive: true });
  writeFileSync(join(home, "package.json"), JSON.stringify({ private: true, dependencies: pins }, null, 2));
  execFileSync("npm", ["install", "--ignore-scripts", "--omit=optional", "--no-audit", "--no-fund"], {
    cwd: home,
    stdio: ["ignore", "ignore", "inherit"],
  });
  return home;
}

function git(cwd: string, ...args: string[]): string {
  return execFileSync("git", ["-c", "core.autocrlf=false", ...args], { cwd, encoding: "utf8", maxBuffer: Infinity });
}

/** Returns an untouched copy of the subject, beside the node_modules that holds its dependencies. */
export function freshCopy(subject: Subject, folder: "original" | "migrated"): string {
  const home = install(subject.name, subject.pins);
  const installed = join(home, "node_modules", subject.package);
  const copy = join(home, folder);
  rmSync(copy, { recursive: true, force: true });
  for (const entry of ["package.json", ...subject.copied]) {
    cpSync(join(installed, entry), join(copy, entry), { recursive: true });
  }
  if (subject.tsconfig) writeFileSync(join(copy, "tsconfig.json"), JSON.stringify(subject.tsconfig, null, 2));

  // A repository of its own gives us the diff, and keeps our .gitignore from hiding the copy from the migration.
  git(copy, "init", "--quiet");
  git(copy, "add", "--all");
  const bundled = join(installed, "node_modules");
  symlinkSync(existsSync(bundled) ? bundled : join(home, "node_modules"), join(copy, "node_modules"), "junction");
  return copy;
}

/** Saves what changed in a copy as `<name>.diff` in the work folder. */
export function saveDiff(subject: Subject, copy: string): void {
  git(copy, "add", "--intent-to-add", "--", ".", ":!node_modules");
  writeFileSync(join(workFolder, `${subject.name}.diff`), git(copy, "diff", "--no-color", "--no-ext-diff"));
}

/** Measures the unmigrated subject once, and again only when the subject or the `method` changes. */
export function baseline<T>(subject: Subject, method: unknown, measure: (copy: string) => T): T {
  const file = join(workFolder, subject.name, "baseline.json");
  const key = JSON.stringify([subject, method, process.version]);
  if (existsSync(file)) {
    const cached: { key: string; value: T } = JSON.parse(readFileSync(file, "utf8"));
    if (cached.key === key) return cached.value;
  }
  const value = measure(freshCopy(subject, "original"));
  writeFileSync(file, JSON.stringify({ key, value }, null, 2));
  return value;
}
