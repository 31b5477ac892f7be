import { readdirSync, realpathSync, statSync, type Dirent } from "node:fs";
import { hasSourceExtension } from "../0-base/file-kinds.js";
import { limits } from "../0-base/limits.js";
import { isInside, prefixOf, withSlashes } from "../0-base/paths.js";
import { startOf } from "../0-base/read.js";
import { isJournalName } from "../0-model/journal-name.js";
import {
  foreignFolders,
  installMarkers,
  isTsconfigName,
  outDirOf,
  outputFolders,
  toolFolders,
} from "./build-output.js";
import { isIgnored, rulesAround, rulesInside, type IgnoreRules } from "./gitignore.js";

const binary =
  /\.(png|jpe?g|gif|webp|avif|ico|bmp|woff2?|[ot]tf|eot|mp[34]|webm|wav|ogg|pdf|zip|t?gz|br|jar|wasm|node|so|dll|exe|sqlite3?|db)$/i;

/** Text that no tool runs or takes orders from: pictures, logs, and records of an install or a build. */
const inert =
  /\.(svg|jsonl|ndjson|log|map|snap|lock|lockb|tsbuildinfo|lcov|info|patch|diff|sarif)$|[-.](lock|shrinkwrap)\.(json|ya?ml)$|^\.pnp\./i;

/** A table up to this size may be one of routes or handlers. */
const LARGEST_TABLE = 64 * 1024;

/** How reports start, which name files and functions and call none: ours, and those of test and coverage runs. */
const reportStarts = [
  /^<!doctype html>[^]*<meta name="generator" content="try2result"/,
  /^\{\s*"version": 1,\s*"dryRun": /,
  /^(<\?xml[^>]*>\s*)?(<!DOCTYPE[^>]*>\s*)?<(testsuites?|testExecutions|unitTest|coverage)[\s>]/,
];

/** A text file of the project that is not source. It is never rewritten, and may call what is. */
export interface Outsider {
  path: string;
  /** By git. */
  isIgnored: boolean;
  /** The build folder that it lies in. */
  output: string | undefined;
  /** Whether a tsconfig says that the compiler writes there. */
  isInOutDir?: boolean;
  /** The real path, if it is a symlink. It may then be a folder, and has no text of its own. */
  linksTo?: string;
}

interface Place {
  rules: IgnoreRules;
  isIgnored: boolean;
  output?: string;
}

/** Reads only the start: a file of an unknown kind may be a large binary. */
function mayCall(file: string): boolean {
  // Settings and templates are small, and only a table of data grows so.
  const largest = /\.[ct]sv$/i.test(file) ? LARGEST_TABLE : limits.bytes;
  if (!hasSourceExtension(file) && (statSync(file, { throwIfNoEntry: false })?.size ?? 0) > largest) return false;
  const start = startOf(file, 512);
  const isUtf16 = start[0] === 0xff || start[0] === 0xfe;
  return (isUtf16 || !start.includes(0)) && !reportStarts.some((pattern) => pattern.test(start.toString()));
}

/** Undefined for a link that leads nowhere. */
function targetOf(link: string): string | undefined {
  try {
    return withSlashes(realpathSync(link));
  } catch {
    return undefined;
  }
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** Every text file of the projects that is not among their source, whether git ignores it or not. */
export function findOutsiders(roots: readonly string[], surrounding: readonly string[]): Outsider[] {
  const sources = new Set(surrounding);
  const outDirs = new Set<string>();
  const found: Outsider[] = [];

  function visit(folder: string, around: Place): void {
    const prefix = prefixOf(folder);
    const entries = entriesOf(folder);
    const names = new Set(entries.map(({ name }) => name));
    if (installMarkers.some((name) => names.has(name))) return;
    const rules = around.isIgnored ? [] : rulesInside(folder, around.rules, (name) => names.has(name));
    const isPackageRoot = roots.includes(folder) || names.has("package.json");
    for (const name of [...names].filter(isTsconfigName)) outDirs.add(outDirOf(prefix + name) ?? "");
    for (const entry of entries) {
      const { name } = entry;
      const path = prefix + name;
      if (entry.isDirectory()) {
        const isHidden = around.isIgnored || isIgnored(rules, `${path}/`);
        // A plain word such as `coverage` may also be the name of a folder of one's own.
        const isOfTool = isPackageRoot && toolFolders.has(name) && (isHidden || /\W/.test(name));
        // Some keep modules of their own in `src/node_modules`, to import them without a path.
        const isOwn = name === "node_modules" && !isPackageRoot && !isHidden && folder.endsWith("/src");
        if ((foreignFolders.has(name) && !isOwn) || isJournalName(name) || isOfTool) continue;
        const output = around.output ?? (isPackageRoot && outputFolders.has(name) ? path : undefined);
        visit(path, { rules, output, isIgnored: isHidden });
      } else if (entry.isSymbolicLink()) {
        const linksTo = foreignFolders.has(name) ? undefined : targetOf(path);
        if (linksTo) found.push({ path, output: around.output, isIgnored: around.isIgnored, linksTo });
      } else if (entry.isFile() && !sources.has(path) && !binary.test(name) && !inert.test(name) && mayCall(path)) {
        found.push({ path, output: around.output, isIgnored: around.isIgnored || isIgnored(rules, path) });
      }
    }
  }

  for (const root of roots.filter((root) => !roots.some((other) => other !== root && isInside(other, root))))
    visit(root, { rules: rulesAround(root, root), isIgnored: false });
  outDirs.delete("");
  // A tsconfig can name an outDir that the walk had passed already.
  return found.map((file) => {
    const outDir = [...outDirs].find((folder) => isInside(folder, file.path));
    return outDir === undefined ? file : { ...file, output: file.output ?? outDir, isInOutDir: true };
  });
}
