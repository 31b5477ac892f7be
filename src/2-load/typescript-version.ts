import { existsSync, readFileSync } from "node:fs";
import { declaredDependencies, installedManifest, readManifest } from "../0-base/packages.js";
import { foldersUpFrom, join } from "../0-base/paths.js";

/** Major and minor as one number that compares: 5.4 is 504. */
export type TypeScriptVersion = number;

const assumedVersion = 509;

function parseVersion(text: unknown): TypeScriptVersion | undefined {
  const match = typeof text === "string" ? /(\d+)(?:\.(\d+))?/.exec(text) : null;
  return match ? Number(match[1]) * 100 + Number(match[2] ?? 0) : undefined;
}

function versionAskedForIn(folder: string): TypeScriptVersion | undefined {
  const manifest = readManifest(join(folder, "package.json"));
  const { typescript, "@typescript/native-preview": native } = declaredDependencies({
    folder,
    manifest: manifest ?? {},
  });
  if (typescript === undefined && native !== undefined) return 700;
  if (typescript !== undefined && !String(typescript).startsWith("catalog:")) return parseVersion(typescript);
  const catalogue = join(folder, "pnpm-workspace.yaml");
  const entry = existsSync(catalogue) && /^\s+["']?typescript["']?:(.*)/m.exec(readFileSync(catalogue, "utf8"));
  return entry ? parseVersion(entry[1]) : undefined;
}

/** The version that the nearest package installs, or else asks for. */
export function typeScriptVersionAt(start: string): TypeScriptVersion {
  for (const folder of foldersUpFrom(start)) {
    const installed = readManifest(join(folder, "node_modules/typescript/package.json"));
    if (installed) return parseVersion(installed.version) ?? assumedVersion;
    const wanted = versionAskedForIn(folder);
    if (wanted === undefined) continue;
    const hoisted = parseVersion(installedManifest("typescript", folder)?.version) ?? 0;
    return Math.floor(hoisted / 100) === Math.floor(wanted / 100) ? Math.max(hoisted, wanted) : wanted;
  }
  return assumedVersion;
}
