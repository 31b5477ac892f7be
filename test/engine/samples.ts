import type { MigrateOptions } from "../../src/index.js";

export const tryCatchOnly: MigrateOptions = { transforms: ["try-catch"] };

export const site = 'try { JSON.parse(""); } catch {}\n';
export const converted = 'void tryCatch(() => JSON.parse(""));\n';
export const esmSite = `${site}export {};\n`;
export const commonJsSite = `${site}module.exports = {};\n`;

/** Without the DOM library and the search for types, a project loads several times faster. */
export function tsconfig(compilerOptions: Record<string, unknown>, rest: Record<string, unknown> = {}): string {
  return JSON.stringify({ compilerOptions: { strict: true, lib: ["es5"], types: [], ...compilerOptions }, ...rest });
}

export function firstLine(text: string | undefined): string | undefined {
  return text?.split("\n")[0];
}
