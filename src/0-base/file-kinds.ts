export const sourceExtensions: readonly string[] = [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs"];

export function hasSourceExtension(file: string): boolean {
  return sourceExtensions.some((extension) => file.endsWith(extension));
}

/** The components whose scripts can be cut out and parsed. */
export function isComponentWithScripts(file: string): boolean {
  return /\.(vue|svelte|astro)$/.test(file);
}

/** The name of the module that a component's scripts make. It is only ever in memory. */
export function scriptPathOf(component: string, extension: string): string {
  return `${component}?script.${extension}`;
}

/** The component that the path is the scripts of, if it is. */
export function componentOf(path: string): string | undefined {
  return path.includes("?") ? /^(.*\.(?:vue|svelte|astro))\?script\.\w+$/s.exec(path)?.[1] : undefined;
}

export function isTypeScriptFile(file: string): boolean {
  return /\.[cm]?tsx?$/.test(file);
}

export function isDeclarationFile(file: string): boolean {
  return /\.d\.([^./]+\.)?[cm]?ts$/.test(file);
}

export const sourceExtension = /\.[cm]?[jt]sx?$/;

export function withoutExtension(path: string): string {
  return path.replace(sourceExtension, "");
}

/** Whether a test runner loads the file, or it serves only tests. */
export function isTestFile(pathWithinPackage: string): boolean {
  return /(^|\/)(tests?|__tests__|__mocks__|specs?|e2e|cypress)\/|\.(test|spec|e2e-spec|cy|stories)\.\w+$/.test(
    pathWithinPackage,
  );
}
