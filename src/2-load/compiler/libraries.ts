import { Project } from "ts-morph";

/** Where ts-morph keeps `lib.*.d.ts`. The folder exists only in memory. */
export const libraryFolder = "/node_modules/typescript/lib";

const libraryHost = new Project({ useInMemoryFileSystem: true }).getModuleResolutionHost();

export function isLibraryFile(path: string): boolean {
  return path.startsWith(`${libraryFolder}/lib.`);
}

export function readLibraryFile(path: string): string | undefined {
  return libraryHost.fileExists(path) ? libraryHost.readFile(path) : undefined;
}
