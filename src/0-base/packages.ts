import { existsSync, readFileSync } from "node:fs";
import { cachedPer } from "./cached-per.js";
import { dirname, foldersUpFrom, isInside, join } from "./paths.js";

export interface Manifest {
  name?: string;
  version?: string;
  type?: string;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
  [field: string]: unknown;
}

export interface Package {
  folder: string;
  manifest: Manifest;
}

export function readManifest(file: string): Manifest | undefined {
  if (!existsSync(file)) return undefined;
  try {
    const parsed: unknown = JSON.parse(readFileSync(file, "utf8").replace(/^\uFEFF/, ""));
    return typeof parsed === "object" && parsed !== null ? (parsed as Manifest) : {};
  } catch {
    // Test folders hold broken manifests on purpose; such a file still marks a package boundary.
    return {};
  }
}

export function installedManifest(name: string, from: string): Manifest | undefined {
  for (const folder of foldersUpFrom(from)) {
    const manifest = readManifest(join(folder, "node_modules", name, "package.json"));
    if (manifest) return manifest;
  }
  return undefined;
}

const dependenciesIn = cachedPer((manifest: Manifest) => ({
  ...manifest.peerDependencies,
  ...manifest.devDependencies,
  ...manifest.dependencies,
}));

export function declaredDependencies({ manifest }: Package): Readonly<Record<string, string>> {
  return dependenciesIn(manifest);
}

/** Finds the package that a file belongs to. Without any package.json, that is the working folder. */
export class Packages {
  private readonly byFolder = new Map<string, Package | undefined>();
  private readonly fallback: Package;

  constructor(cwd: string) {
    this.fallback = { folder: cwd, manifest: {} };
  }

  of(file: string): Package {
    const found = this.nearest(dirname(file));
    if (found) return found;
    return isInside(this.fallback.folder, file) ? this.fallback : { folder: dirname(file), manifest: {} };
  }

  private nearest(folder: string): Package | undefined {
    if (!this.byFolder.has(folder)) {
      const manifest = readManifest(join(folder, "package.json"));
      const above = dirname(folder);
      this.byFolder.set(folder, manifest ? { folder, manifest } : above === folder ? undefined : this.nearest(above));
    }
    return this.byFolder.get(folder);
  }
}
