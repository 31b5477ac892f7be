import path from "node:path";
import { isInside, resolvePath } from "../0-base/paths.js";
import { asRecord, asStrings, readLenientJson } from "../0-base/read.js";

/** Never the project's own source, wherever they are. */
export const foreignFolders: ReadonlySet<string> = new Set([
  ...["node_modules", "bower_components", "jspm_packages", ".yarn", ".pnpm-store"],
  ...[".git", ".hg", ".svn"],
]);

/** A folder that holds one of these is another language's installed packages, or a cache. */
export const installMarkers: readonly string[] = ["pyvenv.cfg", "CACHEDIR.TAG"];

/** Each of these is written afresh by one tool, and holds nothing of anyone's own. */
export const toolFolders: ReadonlySet<string> = new Set([
  ...["coverage", "storybook-static"],
  ...[".next", ".output", ".svelte-kit", ".astro", ".angular", ".docusaurus", ".expo"],
  ...[".parcel-cache", ".turbo", ".nyc_output", ".vercel", ".netlify", ".serverless", ".wrangler"],
]);

/** Build output only directly under a package's root: `src/build` is source. */
export const outputFolders: ReadonlySet<string> = new Set(["dist", "build", "out", ".nuxt", ".cache", ...toolFolders]);

export function isGeneratedName(name: string): boolean {
  return /[.-]min\.[cm]?js$|\.bundle\.[cm]?js$|^\.pnp\./.test(name);
}

export function isTsconfigName(name: string): boolean {
  return /^tsconfig(\..+)?\.json$/.test(name);
}

/** A tsconfig's `outDir`, unless sources live there too. Read as plain data, so as not to load the compiler. */
export function outDirOf(tsconfig: string): string | undefined {
  const folder = path.dirname(tsconfig);
  const chain = extendsChain(tsconfig, new Set());
  const paths = (key: string): string[] => {
    const owner = chain.find(({ settings }) => key in settings);
    if (!owner) return [];
    return asStrings(owner.settings[key]).map((each) =>
      resolvePath(
        owner.folder,
        each.replace("${configDir}", () => folder),
      ),
    );
  };
  const [outDir] = paths("outDir");
  const inputs = [folder, ...["rootDir", "include", "files"].flatMap(paths)];
  return outDir === undefined || inputs.some((input) => isInside(outDir, input)) ? undefined : outDir;
}

interface Config {
  folder: string;
  settings: Record<string, unknown>;
}

/** The config and the local ones that it extends, strongest first. */
function extendsChain(tsconfig: string, seen: Set<string>): Config[] {
  if (seen.has(tsconfig)) return [];
  seen.add(tsconfig);
  const folder = path.dirname(tsconfig);
  const json = readLenientJson(tsconfig);
  const bases = asStrings(json.extends)
    .filter((base) => base.startsWith("."))
    .map((base) => resolvePath(folder, base.endsWith(".json") ? base : `${base}.json`))
    .reverse();
  const own: Config = { folder, settings: { ...json, ...asRecord(json.compilerOptions) } };
  return [own, ...bases.flatMap((base) => extendsChain(base, seen))];
}
